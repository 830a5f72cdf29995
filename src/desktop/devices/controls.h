/* The keyboard, the mouse and gamepads, as fingers on the machine's keys. */
#ifndef DESKTOP_DEVICES_CONTROLS_H
#define DESKTOP_DEVICES_CONTROLS_H

#include "desktop/devices/keymap.h"
#include "player/player.h"

enum {
    FINGER_MOUSE = SDL_NUM_SCANCODES, /* those below are the keyboard's */
    FINGER_PAD,                       /* one for each Way */
    FINGER_AXIS = FINGER_PAD + JOY_BUTTONS,
    FINGERS_OF_A_PAD = 2 * JOY_BUTTONS, /* the second gamepad's follow the first's */
};
_Static_assert(FINGER_PAD + 2 * FINGERS_OF_A_PAD <= FINGERS,
               "the player must have a finger for each");

/* Each returns true if the event was for the machine. */
bool controls_on_key(Player *player, const Keymap *keymap, const SDL_KeyboardEvent *event);
bool controls_on_gamepad(Player *player, const SDL_Event *event);

#endif
