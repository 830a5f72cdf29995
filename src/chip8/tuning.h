/* What can be chosen about the turbo interpreter: its speed and its quirks. */
#ifndef CHIP8_TUNING_H
#define CHIP8_TUNING_H

#include "base/named_bits.h"

/* A set of these bits, as roms/interpreters/turbo.asm has them. */
typedef uint8_t Quirks;
enum {
    QUIRK_SHIFT = 1 << 0,
    QUIRK_I_BY_X = 1 << 1,
    QUIRK_I_STAYS = 1 << 2,
    QUIRK_WRAP = 1 << 3,
    QUIRK_JUMP = 1 << 4,
    QUIRK_VBLANK = 1 << 5,
    QUIRK_LOGIC = 1 << 6,
    QUIRK_HP48 = 1 << 7,
};

enum { QUIRK_COUNT = 8, FASTEST_SPEED = 10000 };

extern const NamedBit quirk_table[QUIRK_COUNT];
extern const BitNames quirk_names;

typedef struct {
    uint32_t speed; /* instructions a frame */
    Quirks quirks;
} Tuning;

/* The difference from a variant's default tuning. {0} changes nothing. */
typedef struct {
    uint32_t speed;
    BitChanges quirks;
} TuningChanges;

static inline bool tuning_changes_equal(TuningChanges a, TuningChanges b) {
    return a.speed == b.speed && a.quirks.added == b.quirks.added &&
           a.quirks.removed == b.quirks.removed;
}

Tuning tuning_changed(Tuning tuning, TuningChanges changes);
TuningChanges tuning_difference(Tuning from, Tuning to);

/* Returns the effect of making the `first` changes and then the `second`. */
TuningChanges tuning_changes_merge(TuningChanges first, TuningChanges second);

#endif
