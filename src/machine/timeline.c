#include "machine/timeline.h"

static const CosmacMachine *latest(const Timeline *timeline) {
    return timeline->checkpoints[timeline->count - 1].machine;
}

static void drop(Timeline *timeline, size_t index) {
    Checkpoint *checkpoints = timeline->checkpoints;
    cosmac_free(checkpoints[index].machine);
    timeline->count--;
    memmove(&checkpoints[index], &checkpoints[index + 1],
            (timeline->count - index) * sizeof *checkpoints);
}

/* Returns the checkpoint that would leave the smallest gap for its age, or the oldest checkpoint if
 * all the others are edits. */
static size_t cheapest_to_drop(const Timeline *timeline) {
    const Checkpoint *checkpoints = timeline->checkpoints;
    size_t best = 0;
    double best_loss = 0;
    for (size_t i = 1; i + 1 < timeline->count; i++) {
        const uint64_t before = checkpoints[i - 1].machine->cycle;
        const double loss = (double)(checkpoints[i + 1].machine->cycle - before) /
                            (double)(latest(timeline)->cycle - before);
        if (!checkpoints[i].edited && (best == 0 || loss < best_loss)) {
            best = i;
            best_loss = loss;
        }
    }
    return best;
}

static void add_checkpoint(Timeline *timeline, bool edited) {
    CosmacMachine *copy = cosmac_clone(timeline->machine);
    if (!copy)
        return;
    if (timeline->count && latest(timeline)->cycle == copy->cycle)
        drop(timeline, timeline->count - 1);
    timeline->checkpoints[timeline->count++] = (Checkpoint){copy, edited};
    if (timeline->count > TIMELINE_CHECKPOINTS)
        drop(timeline, cheapest_to_drop(timeline));
}

bool timeline_start(Timeline *timeline, CosmacMachine *machine, Script script) {
    *timeline = (Timeline){.machine = machine, .script = script};
    add_checkpoint(timeline, true);
    return timeline->count > 0;
}

void timeline_free(Timeline *timeline) {
    while (timeline->count)
        drop(timeline, timeline->count - 1);
    cosmac_free(timeline->machine);
    timeline->machine = NULL;
    script_free(&timeline->script);
}

void timeline_note_frame(Timeline *timeline) {
    if (timeline->machine->frame >= latest(timeline)->frame + TIMELINE_SPACING)
        add_checkpoint(timeline, false);
}

void timeline_note_edit(Timeline *timeline) {
    add_checkpoint(timeline, true);
}

void timeline_forget_past(Timeline *timeline) {
    add_checkpoint(timeline, true);
    while (timeline->count > 1)
        drop(timeline, 0);
}

/* Adds a checkpoint at each half of the remaining way, so that further rewinding stays cheap. */
static void replay(Timeline *timeline, uint64_t frame) {
    CosmacMachine *machine = timeline->machine;
    *machine = *latest(timeline);
    while (machine->frame + 2 * (uint64_t)TIMELINE_SPACING < frame) {
        script_run_to_frame(&timeline->script, machine, (machine->frame + frame) / 2);
        add_checkpoint(timeline, false);
    }
}

void timeline_seek_cycle(Timeline *timeline, uint64_t cycle) {
    while (timeline->count > 1 && latest(timeline)->cycle > cycle)
        drop(timeline, timeline->count - 1);
    const CosmacMachine *from = latest(timeline);
    const uint64_t longest_frame =
        machine_frame_cycles(from) + VIDEO_LINE; /* a reset adds a little */
    const uint64_t frames = (MAX(cycle, from->cycle) - from->cycle) / longest_frame;
    replay(timeline, from->frame + frames);
    script_run_to_cycle(&timeline->script, timeline->machine, cycle);
}

void timeline_seek_frame(Timeline *timeline, uint64_t frame) {
    while (timeline->count > 1 && (latest(timeline)->frame > frame ||
                                   (latest(timeline)->frame == frame &&
                                    latest(timeline)->cycle > latest(timeline)->frame_cycle)))
        drop(timeline, timeline->count - 1);
    replay(timeline, frame);
    script_run_to_frame(&timeline->script, timeline->machine, frame);
}
