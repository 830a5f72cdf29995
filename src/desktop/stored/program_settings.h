/* What the window remembers of each program, in programs.ini. A program is known by its bytes, so
 * it can be renamed or moved. */
#ifndef DESKTOP_STORED_PROGRAM_SETTINGS_H
#define DESKTOP_STORED_PROGRAM_SETTINGS_H

#include "chip8/inspect.h"
#include "desktop/devices/keymap.h"
#include "player/request.h"

typedef struct {
    MachineConfig machine; /* its variant is NULL if the user has chosen none */
    FlagRegisters flags;
    bool has_keys;
    Keymap keymap;     /* the usual keys, with those in which the program differs */
    uint32_t own_keys; /* a bit for each entry that it has */
} ProgramSettings;

/* Adds a note for each of the program's lines that it has to skip. */
ProgramSettings program_settings_parse(Span text, const OpenRequest *request, Notes *notes);
ProgramSettings program_settings_load(const OpenRequest *request, Notes *notes);

/* Lays the program's own keys over `keymap`. */
void program_settings_apply_keys(const ProgramSettings *saved, Keymap *keymap);

/* Each does nothing for a recipe with no program. `variant` is NULL for no choice. */
bool program_settings_save_machine(const OpenRequest *request, const Variant *variant,
                                   Error *error);

/* Keeps the entries in which `keymap` differs from `common`. */
bool program_settings_save_keys(const OpenRequest *request, const Keymap *keymap,
                                const Keymap *common, Error *error);
bool program_settings_save_flags(const OpenRequest *request, const FlagRegisters *flags,
                                 Error *error);

#endif
