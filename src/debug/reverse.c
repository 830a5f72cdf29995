/* Runs backwards. The history is replayed from each checkpoint, latest first, to find the last
 * moment at which a move forwards would have stopped. */
#include "chip8/inspect.h"
#include "debug/activity.h"
#include "debug/debugger.h"

enum {
    RECENT = 64,
    HOP = 512,                          /* frames between tests for a key wait */
    SHORT_RANGE = 2 * TIMELINE_SPACING, /* frames */
};

typedef struct {
    uint64_t arrivals;       /* at the goal */
    uint64_t cycles[RECENT]; /* of the latest arrivals, as a ring */
    bool hit;                /* A breakpoint or watchpoint was hit. */
    Stop stop;
} ScanResult;

/* Replays from `from` until cycle `end`, or until the goal has been met `most` times. */
static ScanResult scan(Debugger *debugger, const CosmacMachine *from, uint64_t end, uint64_t most) {
    CosmacMachine past = *from;
    ScanResult found = {0};
    points_reset(debugger, &past);
    debugger_set_traps(debugger, &debugger->traps, true);
    while (past.cycle < end && found.arrivals < most) {
        const uint64_t before = past.cycle;
        if (goal_met(&debugger->goal, &past, &debugger->layout))
            found.cycles[found.arrivals++ % RECENT] = before;
        found.hit |= points_break_here(debugger, &past, &found.stop);
        debugger_advance(debugger, &past, &debugger->traps, end);
        found.hit |= points_changed(debugger, &past, before, past.cycle >= end, &found.stop);
    }
    debugger_set_traps(debugger, &debugger->traps, false);
    return found;
}

/* Returns true if the move ends between `from` and `end`, with the moment in `debugger->stop`. */
static bool search_steps(Debugger *debugger, const CosmacMachine *from, uint64_t end) {
    Goal *goal = &debugger->goal;
    const ScanResult found = scan(debugger, from, end, UINT64_MAX);
    const bool arrived = found.arrivals >= goal->count;
    if (arrived) {
        const uint64_t index = found.arrivals - goal->count;
        const ScanResult near =
            goal->count <= RECENT ? found : scan(debugger, from, end, index + 1);
        debugger->stop = (Stop){.kind = STOP_ARRIVED, .cycle = near.cycles[index % RECENT]};
    } else {
        goal->count -= found.arrivals;
    }
    if (found.hit && (!arrived || found.stop.cycle >= debugger->stop.cycle))
        debugger->stop = found.stop;
    return arrived || found.hit;
}

static bool only_chip8_matters(const Debugger *debugger) {
    for (size_t i = 0; i < debugger->point_count; i++)
        if (debugger->points[i].watches || debugger->points[i].level != LEVEL_CHIP8)
            return false;
    return debugger->goal.move <= MOVE_FINISH;
}

/* No CHIP-8 instruction can start while the interpreter waits for a key that never comes. */
static bool waits_throughout(const Debugger *debugger, const CosmacMachine *from, uint64_t end) {
    const Script *script = &debugger->timeline->script;
    const Board *board = &from->board;
    const size_t next = script_next(script, from);
    const uint64_t shortest_frame = machine_frame_cycles(from) / VIDEO_LINE * (VIDEO_LINE - 1);
    const uint64_t last_frame = from->frame + 1 + (end - from->cycle) / shortest_frame;
    const bool input_comes =
        next < script_count(script) && script_events(script)[next].frame <= last_frame;
    const bool debouncing =
        board->type->key_wait_flag && (board->cpu.q || machine_register(from, R_TIMERS) & 0xFF);
    const bool in_machine_call =
        machine_read_word(from, (uint16_t)(machine_register(from, R_CHIP8_PC) - 2)) < 0x1000;
    if (!only_chip8_matters(debugger) || input_comes || board->controls.keys ||
        board->controls.second_keys || board_is_starting(board) || board->controls.in ||
        debouncing || in_machine_call)
        return false;
    return activity_wants_key(activity_of(from, &debugger->layout).kind);
}

/* Plain running is faster than scanning, so a long range is halved, later half first. */
static bool search(Debugger *debugger, const CosmacMachine *from, uint64_t end) {
    if (debugger->interrupted && debugger->interrupted()) {
        debugger->stop = (Stop){.kind = STOP_INTERRUPTED, .cycle = end};
        return true;
    }
    if (waits_throughout(debugger, from, end))
        return false;
    if (end - from->cycle <= SHORT_RANGE * machine_frame_cycles(from))
        return search_steps(debugger, from, end);
    CosmacMachine middle = *from;
    const uint64_t halfway = from->frame + (end - from->cycle) / machine_frame_cycles(from) / 2;
    do
        script_run_to_frame(&debugger->timeline->script, &middle, MIN(middle.frame + HOP, halfway));
    while (middle.frame < halfway && !waits_throughout(debugger, &middle, end));
    return search(debugger, &middle, end) || search(debugger, from, middle.cycle);
}

static void go_to(Debugger *debugger, uint64_t cycle) {
    timeline_seek_cycle(debugger->timeline, cycle);
    debugger_halt(debugger, debugger->stop.kind);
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
    }
    go_to(debugger, debugger->stop.cycle);
    /* A `watch` stops before the CHIP-8 instruction that wrote, not in the middle of it. */
    const Point *point = points_numbered(debugger, debugger->stop.point);
    debugger->stop.writer = debugger->current.address;
    if (debugger->stop.kind == STOP_POINT && point->watches && point->level == LEVEL_CHIP8 &&
        debugger->current.exact)
        go_to(debugger, debugger->current.cycle);
}
