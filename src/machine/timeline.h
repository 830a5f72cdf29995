/* A machine with a past. Any earlier moment is reached by replaying the input from a copy made
 * before it. The copies are few and thin out with age, so memory stays flat however long the run,
 * and every moment back to the start stays within reach. */
#ifndef MACHINE_TIMELINE_H
#define MACHINE_TIMELINE_H

#include "machine/script.h"

enum { TIMELINE_CHECKPOINTS = 128, TIMELINE_SPACING = 30 /* frames */ };

typedef struct {
    CosmacMachine *machine;
    bool edited; /* replay cannot produce it, so it must be kept */
} Checkpoint;

typedef struct {
    CosmacMachine *machine;
    Script script;
    Checkpoint checkpoints[TIMELINE_CHECKPOINTS + 1]; /* oldest first, none after the present */
    size_t count;
} Timeline;

/* Takes over the machine and the script, even if memory is short and it returns false. */
bool timeline_start(Timeline *timeline, CosmacMachine *machine, Script script);
void timeline_free(Timeline *timeline);

/* Call at each new frame when running forwards. */
void timeline_note_frame(Timeline *timeline);

/* Call after changing the machine by any means but its script. */
void timeline_note_edit(Timeline *timeline);

/* Makes the present the earliest moment. */
void timeline_forget_past(Timeline *timeline);

/* Each goes back as far as asked, or to the earliest moment. */
void timeline_seek_cycle(Timeline *timeline, uint64_t cycle);
void timeline_seek_frame(Timeline *timeline, uint64_t frame);

static inline const CosmacMachine *timeline_earliest(const Timeline *timeline) {
    return timeline->checkpoints[0].machine;
}

#endif
