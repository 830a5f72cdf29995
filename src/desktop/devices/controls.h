/* The player's hands: keyboard, mouse and gamepads, merged into presses of the machine's keys. */
#ifndef DESKTOP_DEVICES_CONTROLS_H
#define DESKTOP_DEVICES_CONTROLS_H

#include "desktop/devices/keymap.h"
#include "desktop/game.h"

enum { IN_BUTTON = HEX_KEYS }; /* counts as a seventeenth key */

/* Whatever can hold a key down. Each holds one at most. */
enum {
    FINGER_MOUSE = SDL_NUM_SCANCODES, /* those below are the keyboard's */
    FINGER_PAD,                       /* one for each Stick */
    FINGER_AXIS = FINGER_PAD + STICK_COUNT,
    FINGER_COUNT = FINGER_AXIS + STICK_COUNT,
};

typedef struct {
    Keymap keymap;
    bool own_keymap;               /* the program's, not everyone's */
    int8_t stick[STICK_COUNT];     /* the hex key that each direction presses now */
    uint16_t aimed_for;            /* the polled keys from which that was chosen */
    uint8_t holding[FINGER_COUNT]; /* the key plus one, or 0 */
} Hands;

/* `key` is NO_KEY to let go. `game` may be NULL. */
void hands_hold(Hands *hands, Game *game, size_t finger, int key);

/* The same; but on an Elf in LOAD, or if `shifted`, a digit only goes into the switches. */
void hands_press(Hands *hands, Game *game, size_t finger, int key, bool shifted);
void hands_let_go(Hands *hands, Game *game);

/* After a jump in time, makes the machine's keys agree with the fingers again. */
void hands_reconcile(const Hands *hands, Game *game);

/* Keeps the last aim while the program asks about no key. */
void hands_aim(Hands *hands, uint16_t polled);

/* Each returns true if the event was for the machine. */
bool hands_on_key(Hands *hands, Game *game, const SDL_KeyboardEvent *event);
bool hands_on_gamepad(Hands *hands, Game *game, const SDL_Event *event);

#endif
