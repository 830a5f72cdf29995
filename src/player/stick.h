/* The arrows and the space bar, or a gamepad: which of the machine's keys each works. */
#ifndef PLAYER_STICK_H
#define PLAYER_STICK_H

#include "player/input.h"

typedef enum { STICK_UP, STICK_DOWN, STICK_LEFT, STICK_RIGHT, STICK_FIRE, STICK_WAYS } Way;

typedef struct {
    int8_t chosen[STICK_WAYS]; /* by the user: a hex key, or NO_KEY to follow the program */
    int8_t keys[STICK_WAYS];   /* what each presses now */
    uint16_t aimed_for;        /* the polled keys from which those came */
} Stick;

Stick stick_start(void);

/* Takes the common layout that best fits the keys being polled; with none, the last that were. */
void stick_aim(Stick *stick, uint16_t polled);

#endif
