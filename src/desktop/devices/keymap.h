/* Which key of the PC works which key of the machine. */
#ifndef DESKTOP_DEVICES_KEYMAP_H
#define DESKTOP_DEVICES_KEYMAP_H

#include "base/problem.h"
#include "base/span.h"
#include "player/captions.h"
#include "player/joystick.h"

#include <SDL.h>

enum { KEYMAP_ENTRIES = HEX_KEYS + JOY_BUTTONS };

typedef struct {
    SDL_Scancode keys[HEX_KEYS];  /* by position, so that any keyboard layout works */
    int8_t joystick[JOY_BUTTONS]; /* a hex key, or NO_KEY to follow the program */
} Keymap;

/* For a second keypad: the same block at the right, from 7 to /. */
extern const Keymap keymap_second;

Keymap keymap_default(void);
int keymap_hex_key(const Keymap *keymap, SDL_Scancode scancode);

/* The key as shortcuts name it: by its label, or where that is no Latin letter, by its place. */
SDL_Keycode keymap_shortcut_key(const SDL_Keysym *keysym);

static inline bool keymap_is_printing(SDL_Keycode key) {
    return key >= SDLK_SPACE && key != SDLK_DELETE && !(key & SDLK_SCANCODE_MASK);
}

/* The hex digit that is printed on the key, or NO_KEY. */
int keymap_literal_digit(const SDL_Keysym *keysym);

/* Gives `keymap` whatever differs between `before` and `after`. */
void keymap_apply_changes(Keymap *keymap, const Keymap *before, const Keymap *after);
bool keymap_entry_differs(const Keymap *a, const Keymap *b, size_t entry);

bool keymap_may_use(SDL_Scancode scancode);

/* Gives `key` this PC key. A hex key that had it gets `key`'s old one. */
void keymap_assign(Keymap *keymap, uint8_t key, SDL_Scancode scancode);

/* What is printed on the PC key in the user's layout. */
const char *keymap_label(const Keymap *keymap, uint8_t key);
KeyLabels keymap_labels(const Keymap *keymap);

/* As settings: "5 = W", "up = auto". */
const char *keymap_entry_name(size_t entry);
const char *keymap_entry_value(const Keymap *keymap, size_t entry);
bool keymap_read_entry(Keymap *keymap, Span name, const char *value, Error *error);

#endif
