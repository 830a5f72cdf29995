/* What the window remembers of each program, in programs.ini. A program is known by its bytes, so
 * it can be renamed or moved. */
#ifndef DESKTOP_STORED_PROGRAM_SETTINGS_H
#define DESKTOP_STORED_PROGRAM_SETTINGS_H

#include "chip8/inspect.h"
#include "desktop/devices/keymap.h"
#include "player/request.h"

typedef struct {
    const Variant *variant; /* NULL if the user has chosen none */
    uint32_t ram_size;      /* or 0 */
    Retuning retuning;
    Refit refit;
    Flags flags;
    bool has_keys;
    Keymap keymap;     /* the usual keys, with those in which the program differs */
    uint32_t own_keys; /* a bit for each entry that it has */
} Choices;

/* Adds a note for each of the program's lines that it has to skip. */
Choices choices_parse(Span text, const Recipe *recipe, Notes *notes);
Choices choices_load(const Recipe *recipe, Notes *notes);

/* Lays the program's own keys over `keymap`. */
void choices_apply_keys(const Choices *choices, Keymap *keymap);

/* Each does nothing for a recipe with no program. `variant` is NULL for no choice. */
bool choices_save_machine(const Recipe *recipe, const Variant *variant, Error *error);

/* Keeps the entries in which `keymap` differs from `common`. */
bool choices_save_keys(const Recipe *recipe, const Keymap *keymap, const Keymap *common,
                       Error *error);
bool choices_save_flags(const Recipe *recipe, const Flags *flags, Error *error);

#endif
