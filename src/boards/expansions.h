/* The boards that plug into a VIP. */
#ifndef BOARDS_EXPANSIONS_H
#define BOARDS_EXPANSIONS_H

#include "base/problem.h"
#include "base/span.h"

/* A set of these bits. */
typedef uint8_t Expansions;
enum {
    FIT_COLOUR = 1 << 0,
    FIT_SOUND = 1 << 1,
    FIT_KEYPAD = 1 << 2,
    FIT_CHIP10 = 1 << 3,
    FIT_ALL = (1 << 4) - 1,
};

/* The CHIP-10 board works on the black-and-white picture, which the colour board replaces. */
static inline bool expansions_clash(Expansions fitted) {
    return fitted & FIT_COLOUR && fitted & FIT_CHIP10;
}

/* Changes from a variant's own; {0} is none. */
typedef struct {
    Expansions added, removed;
} Refit;

static inline Expansions expansions_after(Expansions fitted, Refit refit) {
    return (Expansions)((fitted | refit.added) & ~refit.removed);
}

/* A list such as "vp590,-vp580". */
bool refit_read(Span list, Refit *refit, Error *error);
Phrase refit_list(Refit refit);

#endif
