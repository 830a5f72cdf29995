/* A cassette recorder playing into a machine's tape input. */
#ifndef MACHINE_DECK_H
#define MACHINE_DECK_H

#include "base/problem.h"

/* A tape as the input comparator sees it: how many cycles each level lasts, a byte each, starting
 * with the negative one. TAPE_HOLD is that many cycles with no edge after them. The cycles are
 * those of the plain VIP, of which TAPE_RATE make a second. */
enum { TAPE_HOLD = 255, TAPE_RATE = COSMAC_CYCLES_PER_SECOND };

typedef struct {
    Buffer spans;
    uint64_t length; /* in cycles */
    bool damaged;    /* some of its file could not be read */
} Tape;

/* Adds a stretch at one level; the next is at the other. */
void tape_append(Tape *tape, uint64_t cycles);
void tape_free(Tape *tape);

typedef struct {
    const Tape *tape; /* borrowed, and never changed; NULL with none in */
    uint32_t hertz;   /* of the machine, which is never slower than the plain VIP */
    bool playing;
    uint64_t position; /* how far in the tape was... */
    uint64_t since;    /* ...at this machine cycle */

    /* The span last looked at, to save searching. */
    size_t index;
    uint64_t span_start;
    bool positive;
} Deck;

void deck_insert(Deck *deck, const Tape *tape);
void deck_play(Deck *deck, uint64_t cycle, bool playing);
void deck_rewind(Deck *deck, uint64_t cycle);
uint64_t deck_position(const Deck *deck, uint64_t cycle);

/* Whether signal is still to come from the tape. */
bool deck_is_rolling(const Deck *deck, uint64_t cycle);

/* Whether the signal is negative at `cycle`, which makes EF2 true. Lowers `*steady` to the number
 * of cycles for which that is sure to hold. */
bool deck_signal(Deck *deck, uint64_t cycle, uint32_t *steady);

#endif
