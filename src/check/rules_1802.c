#include "check/rules.h"
#include "chip8/inspect.h"

enum { IDL = 0x00, LDA_R5 = 0x45, HANG_FRAMES = 300 };

static void check_fetch(Checker *checker, const CosmacMachine *machine, uint8_t opcode) {
    const uint16_t pc = machine_pc(machine);
    const Marks *marks = checker_marks(checker, machine, pc);
    const uint16_t cell = marks ? (uint16_t)(marks - checker->traps.marks) : 0;
    /* The program restarts the interpreter, so its patch to the start-up code was deliberate. */
    if (pc == checker->layout.code)
        findings_drop(&checker->findings, FINDING_WRITES_WORK_AREA);
    if (marks && (marks[0] | checker->traps.marks[(uint16_t)(cell + 1)]) & MARK_PATCHED) {
        checker->patch_used = (uint16_t)(pc + !(*marks & MARK_PATCHED)); /* or its operand */
        checker->patch_was_used = true;
        if (opcode == IDL && *marks & MARK_PATCHED && instruction_is(&checker->patcher, ROLE_STORE))
            checker_report_crash(checker, "ran into the zeros");
    }
    const bool empty =
        marks ? *marks & MARK_UNSET || (opcode == IDL && !(*marks & MARK_OWNED) &&
                                        layout_is(&checker->layout, cell, REGION_DISPLAY))
              : bus_read_cell(&machine->board.bus, pc) >= CELLS_OPEN;
    if (empty) {
        Phrase symptom;
        FORMAT(symptom.text, "runs into empty memory at %04X", pc);
        checker_report_crash(checker, symptom.text);
    }
}

static bool reads_matter(const Instruction *current) {
    const bool cancels =
        chip8_x(current->opcode) == chip8_y(current->opcode) &&
        ((current->opcode & 0xF00F) == 0x8003 || (current->opcode & 0xF00F) == 0x8005);
    const bool draws_nothing = instruction_is(current, ROLE_DRAW) && !(current->opcode & 15);
    return current->form && !cancels && !draws_nothing && !instruction_is(current, ROLE_STORE) &&
           !instruction_is(current, ROLE_MACHINE_CALL);
}

static void check_read(Checker *checker, Access access, Marks *marks) {
    if (*marks & MARK_PATCHED && access.via != R_I) {
        checker->patch_used = access.address;
        checker->patch_was_used = true;
    }
    if (*marks & MARK_UNSET && access.via != R_CHIP8_PC && access.via != R_STACK &&
        reads_matter(&checker->current)) {
        Phrase what = layout_describe(&checker->layout, access.address);
        if (!layout_is(&checker->layout, access.address, REGION_VARIABLES))
            FORMAT(what.text, "%04X", access.address);
        checker_report(checker, &checker->current, FINDING_UNINITIALISED_READ, "Set it first",
                       "reads %s, which was never set; real RAM starts as noise, not zeros",
                       what.text);
        *marks &= (Marks)~MARK_UNSET;
    }
}

static void check_push(Checker *checker, uint16_t address, const Marks *marks) {
    const Layout *layout = &checker->layout;
    const Region *region = layout_region_at(layout, address);
    const uint32_t depth = chip8_call_depth(layout, checker->current.stack);
    if (region ? stack_must_not_reach(layout, region, address)
               : *marks & MARK_OWNED && depth && !checker->stack_moved)
        checker_report(
            checker, checker->caller.form ? &checker->caller : &checker->current,
            FINDING_STACK_OVERFLOW,
            "Leave each subroutine by returning, never by a jump, and check for endless recursion",
            "is %u calls deep, and the stack has overrun the %s at %04X", depth,
            region ? region->name : "program", address);
}

static void check_store(Checker *checker, const CosmacMachine *machine, uint16_t address) {
    const Region *region = layout_region_at(&checker->layout, address);
    const bool by_machine_code = instruction_is(&checker->current, ROLE_MACHINE_CALL);
    checker_mark(checker, address, MARK_OWNED, 0);
    if (!region || region->kind == REGION_DISPLAY)
        return;
    if (region->kind != REGION_INTERPRETER) {
        if (!by_machine_code)
            checker_report(checker, &checker->current, FINDING_WRITES_WORK_AREA,
                           "Keep data below the stack",
                           "writes to %04X, where the interpreter keeps its %s", address,
                           region->kind == REGION_VARIABLES ? "variables" : region->name);
    } else if (machine->board.cpu.d != machine_read_ram(machine, address)) {
        checker_mark(checker, address, MARK_CUSTOM | MARK_PATCHED, 0);
        checker->customised = true;
        checker->patcher = checker->current;
        if (!by_machine_code && address >= checker->layout.code &&
            address < checker->layout.fetch_loop)
            checker_report(
                checker, &checker->current, FINDING_WRITES_WORK_AREA, "Set I first",
                "writes over the interpreter's start-up code at %04X, so the program will "
                "not survive a reset",
                address);
    }
}

static void check_write(Checker *checker, const CosmacMachine *machine, Access access) {
    const intptr_t cell = bus_write_cell(&machine->board.bus, access.address);
    if (cell >= CELLS_ROM)
        return;
    Marks *marks = &checker->traps.marks[cell];
    const Instruction *current = &checker->current;
    const bool by_program =
        instruction_is(current, ROLE_MACHINE_CALL)
            ? !layout_region_at(&checker->layout, machine_pc(machine))
            : access.via == R_I && !instruction_is(current, ROLE_SET_I_INDIRECT);
    if (checker->started && access.via == R_STACK)
        check_push(checker, (uint16_t)cell, marks);
    else if (checker->started && by_program)
        check_store(checker, machine, (uint16_t)cell);
    *marks = (Marks)((*marks & ~MARK_UNSET) | MARK_UNREAD);
}

/* The program's own machine code may never return, as in some games. */
static bool runs_own_code(const Checker *checker) {
    return instruction_is(&checker->current, ROLE_MACHINE_CALL) &&
           !layout_is(&checker->layout, checker->current.opcode, REGION_INTERPRETER);
}

static void check_progress(Checker *checker, const CosmacMachine *machine, Access access) {
    const bool asks_key = access.flag & (CDP1802_EF3 | CDP1802_EF4);
    if (asks_key && !instruction_polls_key(&checker->current))
        checker->waiting_until = machine->frame + WAIT_FRAMES;
    if (runs_own_code(checker) || access.opcode == LDA_R5 || (access.flag & ~CDP1802_EF1) ||
        machine->frame < checker->progress_frame)
        checker->progress_frame = machine->frame;
    else if (machine->frame - checker->progress_frame > HANG_FRAMES)
        checker_report_crash(checker, "never comes back");
}

void rules_check_1802(Checker *checker, const CosmacMachine *machine) {
    const Access access = machine_next_access(machine);
    const bool started = checker->started;
    if (access.kind == ACCESS_WRITE)
        check_write(checker, machine, access);
    Marks *marks =
        access.kind == ACCESS_READ ? checker_marks(checker, machine, access.address) : NULL;
    if (marks)
        *marks &= (Marks)~MARK_UNREAD;
    if (!started)
        return;
    if (marks)
        check_read(checker, access, marks);
    check_fetch(checker, machine, access.opcode);
    check_progress(checker, machine, access);
}

void rules_set_traps(Checker *checker, const CosmacMachine *machine) {
    Traps *traps = &checker->traps;
    const bool needs_progress = checker->started && checker->progress_frame != machine->frame;
    const bool overdue = machine->frame - checker->progress_frame > HANG_FRAMES;
    const bool wants_wait = checker->started && !instruction_polls_key(&checker->current) &&
                            checker->waiting_until != machine->frame + WAIT_FRAMES;
    traps_on_fetch(traps, needs_progress && (overdue || runs_own_code(checker))
                              ? MARK_ANY
                              : MARK_CHECK_FETCH | MARK_UNSET);
    traps->on_flags = (needs_progress ? CDP1802_EF2 : 0) |
                      (needs_progress || wants_wait ? CDP1802_EF3 | CDP1802_EF4 : 0);

    traps_on_read(traps, MARK_UNSET | MARK_PATCHED);
    traps->on_read[R_I] = MARK_UNSET;
    traps->on_read[R_STACK] = MARK_PATCHED;
    traps->on_read[R_CHIP8_PC] = needs_progress ? MARK_ANY : MARK_PATCHED;

    traps_on_write(traps, instruction_is(&checker->current, ROLE_MACHINE_CALL)
                              ? MARK_UNSET | MARK_CHECK_STORE
                              : MARK_UNSET);
    traps->on_write[R_I] |= MARK_CHECK_STORE;
    traps->on_write[R_STACK] = MARK_WATCHPOINT | MARK_UNSET | MARK_CHECK_PUSH;
}
