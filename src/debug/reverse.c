/* Running backwards. The past is replayed a stretch at a time, latest first, noting where a move
 * forwards would have stopped; the machine is then put at the last such moment. */
#include "debug/points.h"

enum { RECENT = 64 };

typedef struct {
    uint64_t arrivals;       /* at the goal */
    uint64_t cycles[RECENT]; /* of the latest arrivals, as a ring */
    bool hit;                /* a breakpoint or watchpoint */
    Stop stop;
} Findings;

/* Looks at each moment from a checkpoint until `end`, or until `most` arrivals have been seen. */
static Findings scan(Debugger *debugger, const CosmacMachine *from, uint64_t end, uint64_t most) {
    CosmacMachine past = *from;
    Findings found = {0};
    points_arm(debugger, &past);
    while (past.cycle < end && found.arrivals < most) {
        const uint64_t before = past.cycle;
        if (goal_met(&debugger->goal, &past, &debugger->layout))
            found.cycles[found.arrivals++ % RECENT] = before;
        found.hit |= points_break_here(debugger, &past, &found.stop);
        script_step(&debugger->timeline->script, &past);
        found.hit |= points_changed(debugger, &past, before, past.cycle >= end, &found.stop);
    }
    return found;
}

/* Returns true if the move ends between `from` and `end`, with the moment in `debugger->stop`. */
static bool search(Debugger *debugger, const CosmacMachine *from, uint64_t end) {
    Goal *goal = &debugger->goal;
    const Findings found = scan(debugger, from, end, UINT64_MAX);
    const bool arrived = found.arrivals >= goal->count;
    if (arrived) {
        const uint64_t index = found.arrivals - goal->count;
        const Findings near = goal->count <= RECENT ? found : scan(debugger, from, end, index + 1);
        debugger->stop = (Stop){.kind = STOP_ARRIVED, .cycle = near.cycles[index % RECENT]};
    } else {
        goal->count -= found.arrivals;
    }
    if (found.hit && (!arrived || found.stop.cycle >= debugger->stop.cycle))
        debugger->stop = found.stop;
    return arrived || found.hit;
}

static void go_to(Debugger *debugger, uint64_t cycle) {
    timeline_seek_cycle(debugger->timeline, cycle);
    debugger_halt(debugger, debugger->stop.kind);
}

/* A `watch` stops before the CHIP-8 instruction that wrote, not in the middle of it. */
static void back_to_writer(Debugger *debugger) {
    const Point *point = points_numbered(debugger, debugger->stop.point);
    const Current *current = &debugger->current;
    debugger->stop.writer = current->address;
    if (debugger->stop.kind == STOP_POINT && point->watches && point->level == LEVEL_CHIP8 &&
        current->exact)
        go_to(debugger, current->cycle);
}

void debugger_reverse(Debugger *debugger, Move move, uint64_t count) {
    const Timeline *timeline = debugger->timeline;
    debugger->goal = goal_from_here(debugger, move, count);
    debugger->stop = (Stop){.kind = STOP_EARLIEST, .cycle = timeline_earliest(timeline)->cycle};
    uint64_t end = timeline->machine->cycle;
    for (size_t i = timeline->count; i-- > 0 && (move != MOVE_CONTINUE || debugger->point_count);) {
        const CosmacMachine *from = timeline->checkpoints[i].machine;
        if (search(debugger, from, end))
            break;
        end = from->cycle;
        if (debugger->interrupted && debugger->interrupted()) {
            debugger->stop = (Stop){.kind = STOP_INTERRUPTED, .cycle = end};
            break;
        }
    }
    go_to(debugger, debugger->stop.cycle);
    back_to_writer(debugger);
}
