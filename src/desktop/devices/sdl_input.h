/* Turns keyboard and gamepad events into presses of the machine's keys. */
#ifndef DESKTOP_DEVICES_SDL_INPUT_H
#define DESKTOP_DEVICES_SDL_INPUT_H

#include "desktop/devices/keymap.h"
#include "player/player.h"

enum {
    FINGER_MOUSE = SDL_NUM_SCANCODES, /* Lower numbers are scancodes. */
    FINGER_PAD,                       /* one for each JoyButton */
    FINGER_AXIS = FINGER_PAD + JOY_BUTTONS,
    FINGERS_OF_A_PAD = 2 * JOY_BUTTONS, /* The second gamepad's follow the first's. */
};
_Static_assert(FINGER_PAD + 2 * FINGERS_OF_A_PAD <= INPUT_SOURCES,
               "the player must have a finger for each");

/* Each returns true if the event was for the machine. */
bool sdl_input_on_key(Player *player, const Keymap *keymap, const SDL_KeyboardEvent *event);
bool sdl_input_on_gamepad(Player *player, const SDL_Event *event);

#endif
