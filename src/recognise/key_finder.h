/* Finds a game's keys by trying them. Each test copies the machine, holds each key that the program
 * polls, and records what moves. Play then continues from one of the copies. The work is done in
 * slices, so that it never delays the picture. */
#ifndef RECOGNISE_KEY_FINDER_H
#define RECOGNISE_KEY_FINDER_H

#include "cosmac/machine.h"
#include "recognise/keys.h"

typedef struct KeyFinder KeyFinder;

/* Copies the machine. Returns a finder for free(), or NULL. */
KeyFinder *key_finder_new(const CosmacMachine *machine);

/* Runs about that many machine cycles. Returns true once the search has finished. */
bool key_finder_work(KeyFinder *finder, uint64_t cycles);

GameKeys key_finder_keys(const KeyFinder *finder);

/* Returns a bit for each key that the program has polled, except as one of all sixteen. */
uint16_t key_finder_tried(const KeyFinder *finder);

/* Runs a whole search in one call. */
GameKeys find_keys(const CosmacMachine *machine);

#endif
