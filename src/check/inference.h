/* Which CHIP-8 did the author have in mind? The later ones shift VX and not VY, and leave I alone
 * after FX55 and FX65. No instruction shows that by itself, but the way values flow through it
 * does: nobody works out a value only to throw it away. */
#ifndef CHECK_INFERENCE_H
#define CHECK_INFERENCE_H

#include "base/common.h"
#include "chip8/instruction.h"

/* What an instruction has shown: a set of these bits. */
typedef uint8_t Clues;
enum {
    CLUE_VIP_SHIFT = 1 << 0,
    CLUE_LATER_SHIFT = 1 << 1,
    CLUE_VIP_I = 1 << 2,
    CLUE_LATER_I = 1 << 3,
};

typedef struct {
    Clues at[CHIP8_ADDRESSES];
} ClueMap;

/* Start from {0}. */
typedef struct {
    uint64_t count;                      /* of instructions */
    uint64_t written[16];                /* the count when each variable was last set, or 0 */
    uint16_t unread;                     /* a bit for each that has not been used since */
    uint16_t transfer, transfer_address; /* an FX55 or FX65 since which I has not been set, or 0 */
    uint64_t transfer_count;             /* the count at that one */
    ClueMap clues;
} QuirkTracker;

/* Call before each instruction, with V0 to VF. */
Clues quirks_observe(QuirkTracker *quirks, uint16_t address, uint16_t opcode,
                     const uint8_t *variables);

void clues_add(ClueMap *all, const ClueMap *more);

typedef enum { LEANS_NOWHERE, VOTE_VIP, LEANS_LATER } Leaning;

/* Each goes by the number of places that show one habit or the other. */
Leaning leaning_on_shifts(const ClueMap *clues);
Leaning leaning_on_i(const ClueMap *clues);

/* How fast a machine does a program want? Many pace themselves: they set the delay timer, do a
 * turn's work, and wait for the timer to run out. That tells how long a turn is meant to take. */

enum { SPEED_STEPS = 7 };

typedef struct {
    uint32_t turns;
    uint32_t needs[SPEED_STEPS];         /* how many turns want each speed */
    uint64_t frames_meant, frames_taken; /* by all of them */
    uint16_t address, opcode;            /* of the last FX15 that began one */
} Turns;

/* Start from {0}. */
typedef struct {
    uint32_t allowed; /* frames, for the turn in hand; 0 if there is none */
    uint32_t work;    /* its instructions so far */
    uint64_t began;
    uint16_t address, opcode;
    Turns turns;
} LoopTimer;

/* Call before each instruction, with its VX. `waits` is whether it opens a loop on the timer. */
void loop_timer_observe(LoopTimer *timer, uint64_t frame, uint16_t address, uint16_t opcode,
                        uint8_t vx, bool waits);

void loops_add(Turns *all, const Turns *more);

/* The instructions a frame at which most turns are on time, or 0 if too few were seen. */
uint32_t turns_wanted_speed(const Turns *turns);

/* How many times too long they took, rounded down; or 0 if too few were seen. */
uint32_t turns_slowness(const Turns *turns);

#endif
