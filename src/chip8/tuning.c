#include "chip8/tuning.h"

/* All but the last are named as in the CHIP-8 community's database. */
const Switch quirk_table[QUIRK_COUNT] = {
    {QUIRK_SHIFT, "shift", "8XY6 and 8XYE shift VX, and ignore VY"},
    {QUIRK_I_BY_X, "memoryIncrementByX", "FX55 and FX65 add X to I, not X + 1"},
    {QUIRK_I_STAYS, "memoryLeaveIUnchanged", "FX55 and FX65 leave I alone"},
    {QUIRK_WRAP, "wrap", "Sprites come round the edges"},
    {QUIRK_JUMP, "jump", "BXNN adds VX, not V0"},
    {QUIRK_VBLANK, "vblank", "One sprite a frame"},
    {QUIRK_LOGIC, "logic", "8XY1, 8XY2 and 8XY3 clear VF"},
    {QUIRK_HP48, "hp48", "The calculator's scrolls and collisions"},
};

static const SwitchSet quirks = {"quirk", quirk_table, QUIRK_COUNT};

Tuning tuning_changed(Tuning tuning, TuningChanges changes) {
    return (Tuning){changes.speed ? changes.speed : tuning.speed,
                    (Quirks)((tuning.quirks | changes.added) & ~changes.removed)};
}

TuningChanges tuning_difference(Tuning from, Tuning to) {
    return (TuningChanges){to.speed == from.speed ? 0 : to.speed,
                           (Quirks)(to.quirks & ~from.quirks), (Quirks)(from.quirks & ~to.quirks)};
}

TuningChanges retuning_laid_over(TuningChanges under, TuningChanges over) {
    const Quirks settled = over.added | over.removed;
    return (TuningChanges){over.speed ? over.speed : under.speed,
                           (Quirks)((under.added & ~settled) | over.added),
                           (Quirks)((under.removed & ~settled) | over.removed)};
}

void retuning_set_quirk(TuningChanges *changes, Quirks bit, bool on) {
    const Quirks about_i = QUIRK_I_BY_X | QUIRK_I_STAYS;
    const Quirks affected = on && bit & about_i ? about_i : bit;
    const Quirks wanted = on ? bit : 0;
    changes->added = (Quirks)((changes->added & ~affected) | wanted);
    changes->removed = (Quirks)((changes->removed | affected) & ~wanted);
}

bool retuning_read_quirks(Span list, TuningChanges *changes, Error *error) {
    while (list.length) {
        Quirks bit = 0;
        bool on = false;
        if (!switches_take(&quirks, &list, &bit, &on, error))
            return false;
        retuning_set_quirk(changes, bit, on);
    }
    return true;
}

Phrase retuning_list_quirks(TuningChanges changes) {
    return switches_list(&quirks, changes.added, changes.removed);
}
