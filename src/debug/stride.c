#include "debug/stride.h"

#include "debug/access.h"

static void mark(const Debugger *debugger, Traps *traps, uint16_t address, Marks marks, bool set) {
    Marks *cell = machine_marks(debugger->timeline->machine, traps, address);
    *cell = (Marks)(set ? *cell | marks : *cell & ~marks);
}

void stride_set_traps(const Debugger *debugger, Traps *traps, bool set) {
    if (debugger->layout.has_interpreter)
        mark(debugger, traps, debugger->layout.fetch_loop, MARK_BREAK, set);
    for (const Point *point = debugger->points; point < debugger->points + debugger->point_count;
         point++)
        if (point->watches || point->level == LEVEL_1802)
            mark(debugger, traps, point->address, point->watches ? MARK_WATCHED : MARK_BREAK, set);
}

/* A watched byte can also change with a switch, or as the ROM overlay lifts. */
static bool watched_byte_may_change(const CosmacMachine *machine, const Traps *traps) {
    const Access access = access_of(machine);
    return machine->board.overlay ||
           (machine->cycle == machine->frame_cycle && machine->frame_inputs) ||
           (access.kind == ACCESS_WRITE &&
            traps->marks[bus_write_cell(&machine->board.bus, access.address)] & MARK_WATCHED);
}

static bool needs_single_step(const Debugger *debugger, const CosmacMachine *machine,
                              const Traps *traps) {
    if (debugger->goal.move >= MOVE_INTO && debugger->goal.move <= MOVE_FINISHI)
        return true;
    for (size_t i = 0; i < debugger->point_count; i++)
        if (debugger->points[i].pending)
            return true;
    return debugger->point_count && watched_byte_may_change(machine, traps);
}

CosmacEvents stride(const Debugger *debugger, CosmacMachine *machine, Traps *traps,
                    uint64_t until) {
    const CosmacEvents events = script_feed_all(&debugger->timeline->script, machine);
    return events | (needs_single_step(debugger, machine, traps)
                         ? machine_step_watched(machine, traps)
                         : machine_run_watched(machine, traps, until));
}
