/* What can be chosen about the turbo interpreter: its speed and its quirks. */
#ifndef CHIP8_TUNING_H
#define CHIP8_TUNING_H

#include "base/switches.h"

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

extern const Switch quirk_table[QUIRK_COUNT];

typedef struct {
    uint32_t speed; /* instructions a frame */
    Quirks quirks;
} Tuning;

/* Changes from a variant's own tuning; {0} is none. */
typedef struct {
    uint32_t speed;
    Quirks added, removed;
} TuningChanges;

static inline bool retuning_is_empty(TuningChanges changes) {
    return !changes.speed && !changes.added && !changes.removed;
}

static inline bool retuning_is_same(TuningChanges a, TuningChanges b) {
    return a.speed == b.speed && a.added == b.added && a.removed == b.removed;
}

Tuning tuning_changed(Tuning tuning, TuningChanges changes);
TuningChanges tuning_difference(Tuning from, Tuning to);

/* Where both speak of the same thing, `over` wins. */
TuningChanges retuning_laid_over(TuningChanges under, TuningChanges over);

/* Turns one quirk on or off. The two about I exclude each other. */
void retuning_set_quirk(TuningChanges *changes, Quirks bit, bool on);

/* A list such as "shift,-wrap". */
bool retuning_read_quirks(Span list, TuningChanges *changes, Error *error);
Phrase retuning_list_quirks(TuningChanges changes);

#endif
