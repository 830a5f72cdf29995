/* The arrows and the space bar, or a gamepad: which of the machine's keys each works. */
#ifndef PLAYER_JOYSTICK_H
#define PLAYER_JOYSTICK_H

#include "check/checker.h"
#include "recognise/key_finder.h"

typedef struct {
    int8_t chosen[WAYS]; /* by the user: a hex key, or NO_KEY to follow the program */
    GameKeys known;      /* from the database and from trials; a direction never changes */
    int8_t keys[WAYS];   /* what each of the first player's presses now */
    uint16_t aimed_for;  /* the polled keys from which any guesses came */

    KeyFinder *finder; /* at work, or NULL */
    uint16_t tried;
    uint32_t searches;
    uint64_t next_search; /* a frame */
} Stick;

/* Starts to look for the keys. Call stick_free(). */
Stick stick_start(const CosmacMachine *machine);
void stick_free(Stick *stick);

/* Call at each tick. It does a few milliseconds of looking, and looks again when the game asks
 * about keys that are new. */
void stick_follow(Stick *stick, const CosmacMachine *machine, const Watch *watch);

/* Call after changing `chosen` or `known`. */
void stick_aim(Stick *stick, const Watch *watch, uint64_t frame);

/* The key for a finger that comes down now. It ends the first search, if that is still going. */
int stick_key(Stick *stick, const Watch *watch, uint64_t frame, size_t player, Way way);

/* Whether that is more than a guess from the usual layouts. */
bool stick_is_sure(const Stick *stick, Way way);

#endif
