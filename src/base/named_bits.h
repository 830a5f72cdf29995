/* Sets of named bits, such as quirks and expansion boards, and lists like "shift,-wrap" that turn
 * some of the bits on or off. */
#ifndef BASE_NAMED_BITS_H
#define BASE_NAMED_BITS_H

#include "base/problem.h"
#include "base/span.h"

typedef struct {
    uint8_t bit;
    const char *name, *description;
    uint8_t excludes; /* the bits that go off when this bit is turned on */
} NamedBit;

typedef struct {
    const char *noun; /* what messages call one of the bits */
    const NamedBit *items;
    size_t count;
} BitNames;

/* The difference from a default set of bits. {0} changes nothing. */
typedef struct {
    uint8_t added, removed;
} BitChanges;

static inline bool bit_changes_any(BitChanges changes) {
    return changes.added || changes.removed;
}

static inline uint8_t bit_changes_apply(BitChanges changes, uint8_t bits) {
    return (uint8_t)((bits | changes.added) & ~changes.removed);
}

static inline BitChanges bit_changes_between(uint8_t from, uint8_t to) {
    return (BitChanges){(uint8_t)(to & ~from), (uint8_t)(from & ~to)};
}

/* Returns the effect of making the `first` changes and then the `second`. */
BitChanges bit_changes_merge(BitChanges first, BitChanges second);

void bit_changes_set(BitChanges *changes, const BitNames *names, uint8_t bit, bool on);

/* Adds a list such as "shift,-wrap" to `changes`. */
bool bit_changes_read(BitChanges *changes, const BitNames *names, Span list, Error *error);
Phrase bit_changes_list(BitChanges changes, const BitNames *names);

#endif
