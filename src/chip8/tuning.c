#include "chip8/tuning.h"

/* All but the last are named as in the CHIP-8 community's database. */
const Quirk quirk_table[QUIRK_COUNT] = {
    {QUIRK_SHIFT, "shift", "8XY6 and 8XYE shift VX, and ignore VY"},
    {QUIRK_I_BY_X, "memoryIncrementByX", "FX55 and FX65 add X to I, not X + 1"},
    {QUIRK_I_STAYS, "memoryLeaveIUnchanged", "FX55 and FX65 leave I alone"},
    {QUIRK_WRAP, "wrap", "Sprites come round the edges"},
    {QUIRK_JUMP, "jump", "BXNN adds VX, not V0"},
    {QUIRK_VBLANK, "vblank", "One sprite a frame"},
    {QUIRK_LOGIC, "logic", "8XY1, 8XY2 and 8XY3 clear VF"},
    {QUIRK_HP48, "hp48", "The calculator's scrolls and collisions"},
};

Tuning tuning_changed(Tuning tuning, Retuning changes) {
    return (Tuning){changes.speed ? changes.speed : tuning.speed,
                    (Quirks)((tuning.quirks | changes.added) & ~changes.removed)};
}

Retuning tuning_difference(Tuning from, Tuning to) {
    return (Retuning){to.speed == from.speed ? 0 : to.speed, (Quirks)(to.quirks & ~from.quirks),
                      (Quirks)(from.quirks & ~to.quirks)};
}

void retuning_set_quirk(Retuning *changes, Quirks bit, bool on) {
    const Quirks about_i = QUIRK_I_BY_X | QUIRK_I_STAYS;
    const Quirks affected = on && bit & about_i ? about_i : bit;
    const Quirks wanted = on ? bit : 0;
    changes->added = (Quirks)((changes->added & ~affected) | wanted);
    changes->removed = (Quirks)((changes->removed | affected) & ~wanted);
}

static bool read_quirk(Span word, Retuning *changes, Error *error) {
    const bool on = span_skip(&word, "+") || !span_skip(&word, "-");
    for (const Quirk *quirk = quirk_table; quirk < quirk_table + QUIRK_COUNT; quirk++) {
        if (span_is(word, quirk->name)) {
            retuning_set_quirk(changes, quirk->bit, on);
            return true;
        }
    }
    (void)FAIL(error, "there is no quirk \"%.*s\"; choose from", SPAN_QUOTE(word));
    for (size_t i = 0; i < QUIRK_COUNT; i++)
        APPEND(error->message, "%s %s", i ? "," : "", quirk_table[i].name);
    APPEND(error->message, ", with - before one to turn it off");
    return false;
}

bool retuning_read_quirks(Span list, Retuning *changes, Error *error) {
    for (size_t start = 0, end = 0; start < list.length; start = ++end) {
        while (end < list.length && list.start[end] != ',')
            end++;
        const Span word = span_trim((Span){list.start + start, end - start});
        if (word.length && !read_quirk(word, changes, error))
            return false;
    }
    return true;
}

Phrase retuning_list_quirks(Retuning changes) {
    Phrase list = {""};
    for (const Quirk *quirk = quirk_table; quirk < quirk_table + QUIRK_COUNT; quirk++)
        if ((changes.added | changes.removed) & quirk->bit)
            APPEND(list.text, "%s%s%s", list.text[0] ? "," : "",
                   changes.removed & quirk->bit ? "-" : "", quirk->name);
    return list;
}
