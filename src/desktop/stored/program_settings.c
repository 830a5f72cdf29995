#include "desktop/stored/program_settings.h"

#include "desktop/stored/ini_file.h"

#include <inttypes.h>

static const char key_prefix[] = "key-";

/* Returns the section's name, which is empty if there is no program. The hash is FNV-1a. */
static Phrase section_of(const OpenRequest *request) {
    const Buffer *bytes = &request->program.bytes;
    uint64_t hash = 0xCBF29CE484222325;
    for (size_t i = 0; i < bytes->size; i++)
        hash = (hash ^ bytes->data[i]) * 0x100000001B3;
    Phrase section = {""};
    if (request->example)
        FORMAT(section.text, "example %s", request->example->name);
    else if (request->program.given)
        FORMAT(section.text, "%016" PRIX64, hash);
    return section;
}

static bool read_flags(Span digits, FlagRegisters *flags, Error *error) {
    FlagRegisters read;
    bool whole = digits.length == 2 * sizeof read.values && span_is_hex(digits);
    for (size_t i = 0; whole && i < sizeof read.values; i++) {
        uint32_t value = 0;
        whole = span_hex((Span){digits.start + 2 * i, 2}, UINT8_MAX, &value);
        read.values[i] = (uint8_t)value;
    }
    if (whole)
        *flags = read;
    return whole || FAIL(error, "flags must be 32 hex digits");
}

static bool read_speed(Span digits, TuningChanges *changes, Error *error) {
    uint64_t speed = 0;
    if (digits.length && !(span_number(digits, 10, FASTEST_SPEED, &speed) && speed))
        return FAIL(error, "speed must be a whole number from 1 to %d", FASTEST_SPEED);
    changes->speed = (uint32_t)speed;
    return true;
}

static bool read_key(Span name, const char *value, ProgramSettings *saved, Error *error) {
    for (size_t entry = 0; entry < KEYMAP_ENTRIES; entry++)
        saved->own_keys |= (uint32_t)span_is(name, keymap_entry_name(entry)) << entry;
    saved->has_keys = true;
    return keymap_read_entry(&saved->keymap, name, value, error);
}

void program_settings_apply_keys(const ProgramSettings *saved, Keymap *keymap) {
    for (size_t entry = 0; entry < KEYMAP_ENTRIES; entry++)
        if (saved->own_keys >> entry & 1)
            keymap_read_entry(keymap, span_of(keymap_entry_name(entry)),
                              keymap_entry_value(&saved->keymap, entry), &(Error){0});
}

static bool read_line(const IniLine *line, ProgramSettings *saved, Error *error) {
    Span name = span_of(line->name);
    const Span value = span_of(line->value);
    ProgramSettings changed = *saved;
    bool read = true;
    if (line->kind != INI_SETTING) {
        read = FAIL(error, "the line is too long, or is not name = value");
    } else if (span_is(name, "variant")) {
        changed.machine.variant = span_is(value, "auto") ? NULL : variant_named(value, error);
        read = changed.machine.variant || span_is(value, "auto");
    } else if (span_is(name, "ram")) {
        read = !value.length || ram_size_read(value, &changed.machine.ram_size, error);
    } else if (span_is(name, "speed")) {
        read = read_speed(value, &changed.machine.tuning_changes, error);
    } else if (span_is(name, "quirks")) {
        read = bit_changes_read(&changed.machine.tuning_changes.quirks, &quirk_names, value, error);
    } else if (span_is(name, "fit")) {
        read = bit_changes_read(&changed.machine.expansions, &expansion_names, value, error);
    } else if (span_is(name, "flags")) {
        read = read_flags(value, &changed.flags, error);
    } else if (span_is(name, "keys")) {
        changed.has_keys = true;
    } else if (span_skip(&name, key_prefix)) {
        read = read_key(name, line->value, &changed, error);
    } else if (!span_is(name, "name")) {
        read = FAIL(error, "there is no setting \"%.*s\"", SPAN_QUOTE(name));
    }
    if (read)
        *saved = changed;
    return read;
}

ProgramSettings program_settings_parse(Span text, const OpenRequest *request, Notes *notes) {
    const Phrase section = section_of(request);
    ProgramSettings saved = {.keymap = keymap_default()};
    Lines lines = {text, 0};
    Error error;
    for (IniLine line = {0}; section.text[0] && ini_next_line(&lines, &line);)
        if (line.kind >= INI_SETTING && ini_line_is_in(&line, section.text) &&
            !read_line(&line, &saved, &error))
            notes_add(notes, "line %u: %s; it was skipped", line.number, error.message);
    return saved;
}

ProgramSettings program_settings_load(const OpenRequest *request, Notes *notes) {
    const Path path = stored_path(false, "programs.ini");
    Buffer text = {0};
    Error error;
    if (!ini_file_read(path.text, &text, &error))
        notes_add(notes, "%s", error.message);
    const size_t first = notes_count(notes);
    const ProgramSettings saved = program_settings_parse(buffer_span(&text), request, notes);
    notes_set_file(notes, first, path.text);
    buffer_free(&text);
    return saved;
}

typedef struct {
    const char *name, *value;
} IniPair;

/* First removes the settings whose names start with `dropped`, unless that is NULL. */
static bool save(const OpenRequest *request, const char *dropped, const IniPair *pairs,
                 size_t count, Error *error) {
    const Phrase section = section_of(request);
    const Path path = stored_path(false, "programs.ini");
    if (!section.text[0])
        return true;
    if (!path.text[0])
        return FAIL(error, "this program's settings cannot be saved, as HOME is not set");
    Buffer text = {0};
    const bool read = ini_file_read(path.text, &text, error);
    if (!text.size)
        buffer_printf(&text, "; What cosmac's window remembers of each program.\n");
    if (!ini_has(buffer_span(&text), "cosmac", "version"))
        ini_put(&text, "cosmac", "version", "1");
    if (!request->example)
        ini_put(&text, section.text, "name",
                ini_plain_name(path_name(input_file_name(&request->program))).text);
    if (dropped)
        ini_remove(&text, section.text, dropped);
    for (size_t i = 0; i < count; i++)
        ini_put(&text, section.text, pairs[i].name, pairs[i].value);
    const bool written = read && stored_write(path.text, &text, error);
    buffer_free(&text);
    return written;
}

bool program_settings_save_machine(const OpenRequest *request, const Variant *variant,
                                   Error *error) {
    const TuningChanges changes = request->config.tuning_changes;
    const Phrase boards = bit_changes_list(request->config.expansions, &expansion_names);
    const Phrase quirks = bit_changes_list(changes.quirks, &quirk_names);
    const Phrase ram =
        request->config.ram_size ? describe_ram_size(request->config.ram_size) : (Phrase){""};
    Phrase speed = {""};
    if (changes.speed)
        FORMAT(speed.text, "%u", changes.speed);
    const IniPair pairs[] = {{"variant", variant ? variant->name : "auto"},
                             {"ram", ram.text},
                             {"speed", speed.text},
                             {"quirks", quirks.text},
                             {"fit", boards.text}};
    return save(request, NULL, pairs, COUNT(pairs), error);
}

bool program_settings_save_keys(const OpenRequest *request, const Keymap *keymap,
                                const Keymap *common, Error *error) {
    Phrase names[KEYMAP_ENTRIES];
    IniPair pairs[KEYMAP_ENTRIES + 1] = {{"keys", "own"}};
    size_t count = 1;
    for (size_t entry = 0; entry < KEYMAP_ENTRIES; entry++) {
        FORMAT(names[entry].text, "%s%s", key_prefix, keymap_entry_name(entry));
        if (keymap_entry_differs(keymap, common, entry))
            pairs[count++] = (IniPair){names[entry].text, keymap_entry_value(keymap, entry)};
    }
    return save(request, key_prefix, pairs, count, error);
}

bool program_settings_save_flags(const OpenRequest *request, const FlagRegisters *flags,
                                 Error *error) {
    Phrase digits = {""};
    for (size_t i = 0; i < sizeof flags->values; i++)
        APPEND(digits.text, "%02X", flags->values[i]);
    return save(request, NULL, &(IniPair){"flags", digits.text}, 1, error);
}
