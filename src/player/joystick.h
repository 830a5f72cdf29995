/* The arrows and the space bar, or a gamepad: which of the machine's keys each works. */
#ifndef PLAYER_JOYSTICK_H
#define PLAYER_JOYSTICK_H

#include "check/checker.h"
#include "recognise/key_finder.h"

typedef struct {
    int8_t chosen[JOY_BUTTONS]; /* by the user: a hex key, or NO_KEY to follow the program */
    GameKeys known;             /* from the database and from trials; a direction never changes */
    int8_t keys[JOY_BUTTONS];   /* what each of the first player's presses now */
    uint16_t guessed_from;      /* the polled keys from which any guesses came */

    KeyFinder *finder; /* at work, or NULL */
    uint16_t tried;
    uint32_t searches;
    uint64_t next_search; /* a frame */
} Joystick;

/* Starts to look for the keys. Call joystick_free(). */
Joystick joystick_start(const CosmacMachine *machine);
void joystick_free(Joystick *joystick);

/* Call at each tick. It does a few milliseconds of looking, and looks again when the game asks
 * about keys that are new. */
void joystick_tick(Joystick *joystick, const CosmacMachine *machine, const Checker *checker);

/* Call after changing `chosen` or `known`. */
void joystick_assign(Joystick *joystick, const Checker *checker, uint64_t frame);

/* The key for a finger that comes down now. It ends the first search, if that is still going. */
int joystick_key(Joystick *joystick, const Checker *checker, uint64_t frame, size_t player,
                 JoyButton button);

/* Whether that is more than a guess from the usual layouts. */
bool joystick_is_sure(const Joystick *joystick, JoyButton button);

#endif
