/* From what each key did at many moments of a game, to which key is which. */
#ifndef RECOGNISE_KEY_VOTES_H
#define RECOGNISE_KEY_VOTES_H

#include "recognise/sprite_recorder.h"

/* What each key did at one moment. */
typedef struct {
    uint16_t tried;
    bool takes_any_key;
    uint16_t matter; /* the program ran otherwise with each than with none, or with most others */
    Movement movements[HEX_KEYS];
} Moment;

/* A thing on the screen is known by the two variables that place it. */
enum { THINGS = 256 };

/* Start from {0}. */
typedef struct {
    int32_t ways[HEX_KEYS][THINGS][JOY_FIRE];
    uint32_t spawns[HEX_KEYS], acts[HEX_KEYS]; /* while keys move things */
    uint32_t starts[HEX_KEYS];                 /* at other moments */
    int32_t kinship[HEX_KEYS][HEX_KEYS]; /* above 0 for keys that move things from one place */
    uint16_t heeded_in_play;
    uint16_t named; /* asked about by themselves, not along with all the others */
    uint32_t moments_in_play;
} KeyVotes;

void key_votes_add(KeyVotes *votes, const Moment *whole);
GameKeys key_votes_count(const KeyVotes *votes);

#endif
