/* Maps the arrows and the space bar, or a gamepad, to the hex keys that the game uses. */
#ifndef PLAYER_JOYSTICK_H
#define PLAYER_JOYSTICK_H

#include "check/checker.h"
#include "recognise/key_finder.h"

typedef struct {
    int8_t chosen[JOY_BUTTONS]; /* the user's keys, or NO_KEY for automatic */
    GameKeys known;             /* from the database and trials; directions never change */
    int8_t keys[JOY_BUTTONS];   /* the first player's current keys */
    uint16_t guessed_from;      /* the polled keys from which any guesses came */

    KeyFinder *finder; /* the search in progress, or NULL */
    uint16_t tried;
    uint32_t searches;
    uint64_t next_search; /* a frame */
} Joystick;

/* Starts the search for the keys. Call joystick_free() afterwards. */
Joystick joystick_start(const CosmacMachine *machine);
void joystick_free(Joystick *joystick);

/* Searches for a few milliseconds, and starts a new search when the game polls new keys. */
void joystick_tick(Joystick *joystick, const CosmacMachine *machine, const Checker *checker);

/* Updates `keys`. Call it after changing `chosen` or `known`. */
void joystick_assign(Joystick *joystick, const Checker *checker, uint64_t frame);

/* Returns the key for a button that is pressed now. Finishes the first search if necessary. */
int joystick_key(Joystick *joystick, const Checker *checker, uint64_t frame, size_t player,
                 JoyButton button);

/* Returns whether the button's key is more than a guess from the usual layouts. */
bool joystick_is_sure(const Joystick *joystick, JoyButton button);

#endif
