/* Turns keyboard and gamepad events into presses of the machine's keys. */
#ifndef DESKTOP_DEVICES_SDL_INPUT_H
#define DESKTOP_DEVICES_SDL_INPUT_H

#include "desktop/devices/keymap.h"
#include "player/player.h"

enum {
    SOURCE_MOUSE = SDL_NUM_SCANCODES, /* Lower numbers are scancodes. */
    SOURCE_PAD,                       /* one for each JoyButton */
    SOURCE_AXIS = SOURCE_PAD + JOY_BUTTONS,
    SOURCES_PER_PAD = 2 * JOY_BUTTONS, /* The second gamepad's follow the first's. */
};
_Static_assert(SOURCE_PAD + 2 * SOURCES_PER_PAD <= INPUT_SOURCES,
               "the player must have a finger for each");

/* Each returns true if the event was for the machine. */
bool sdl_input_on_key(Player *player, const Keymap *keymap, const SDL_KeyboardEvent *event);
bool sdl_input_on_gamepad(Player *player, const SDL_Event *event);

#endif
