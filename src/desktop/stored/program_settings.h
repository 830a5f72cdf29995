/* Per-program settings, in programs.ini. A program is identified by its bytes, so it can be renamed
 * or moved. */
#ifndef DESKTOP_STORED_PROGRAM_SETTINGS_H
#define DESKTOP_STORED_PROGRAM_SETTINGS_H

#include "chip8/inspect.h"
#include "desktop/devices/keymap.h"
#include "player/request.h"

typedef struct {
    MachineConfig machine; /* Its variant is NULL if the user has chosen none. */
    FlagRegisters flags;
    bool has_keys;
    Keymap keymap;     /* the default keys, with the program's own applied */
    uint32_t own_keys; /* a bit for each entry that the program overrides */
} ProgramSettings;

/* Both add a note for each line that they skip. */
ProgramSettings program_settings_parse(Span text, const OpenRequest *request, Notes *notes);
ProgramSettings program_settings_load(const OpenRequest *request, Notes *notes);

void program_settings_apply_keys(const ProgramSettings *saved, Keymap *keymap);

/* Saving does nothing if the request has no program. `variant` is NULL for automatic. */
bool program_settings_save_machine(const OpenRequest *request, const Variant *variant,
                                   Error *error);

/* Saves the entries in which `keymap` differs from `common`. */
bool program_settings_save_keys(const OpenRequest *request, const Keymap *keymap,
                                const Keymap *common, Error *error);
bool program_settings_save_flags(const OpenRequest *request, const FlagRegisters *flags,
                                 Error *error);

#endif
