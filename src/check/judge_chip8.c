#include "check/judge_chip8.h"

#include "chip8/view.h"

enum { SEP_R4 = 0xD4 };

static uint16_t variable_address(const Watch *watch, uint32_t n) {
    return (uint16_t)(watch->layout.variables + n);
}

static uint8_t variable(const Watch *watch, const CosmacMachine *machine, uint32_t n) {
    return cosmac_read(machine, variable_address(watch, n));
}

static const char *machine_name(const Watch *watch) {
    return wiring_of(watch->layout.variant->board)->name;
}

static void judge_undefined(Watch *watch) {
    const bool is_moews = chip8_decode(watch->current.opcode, DIALECT_EXTENDED);
    watch_report(watch, &watch->current, FINDING_UNDEFINED_INSTRUCTION,
                 is_moews ? "It is one of Moews's" : "If this is data, jump over it",
                 "is not an instruction of the %s interpreter", watch->layout.variant->name);
    if (is_moews)
        watch_recommend(watch, "elf-4k-extended");
}

static void judge_super_chip(Watch *watch) {
    watch_report(watch, &watch->current, FINDING_SUPER_CHIP,
                 "Rewrite it for plain CHIP-8, or run it on the turbo board",
                 "is a Super-CHIP instruction, which the %s never had", machine_name(watch));
    watch_recommend(watch, "super-chip");
}

static void judge_foreign(Watch *watch) {
    const Instruction *current = &watch->current;
    const uint32_t group = current->opcode >> 12;
    if (chip8_decode(current->opcode, DIALECT_SUPER))
        judge_super_chip(watch);
    else if (chip8_decode(current->opcode, DIALECT_XO))
        watch_report(watch, current, FINDING_XO_CHIP,
                     "Run it in Octo, or rewrite it for plain CHIP-8",
                     "is an XO-CHIP instruction, which the %s never had", machine_name(watch));
    else if (!current->form && group != 5 && group != 9) /* these two ignore their last digit */
        judge_undefined(watch);
}

static void judge_machine_call(Watch *watch, const CosmacMachine *machine) {
    const Instruction *current = &watch->current;
    const Marks *own = watch_marks(watch, machine, current->address);
    const Marks *target = watch_marks(watch, machine, current->opcode);
    if (target && *target & (MARK_CUSTOM | MARK_OWNED) && current->opcode)
        return;
    if (!current->opcode && !watch->patch_was_used)
        watch_report(watch, current, FINDING_BAD_MACHINE_CALL,
                     "End the program with a jump to itself, and check where its jumps go",
                     "is %s, which the interpreter takes as a call to machine code at 0000",
                     own && !(*own & MARK_UNSET) ? "blank" : "past the end of the program");
    else if (cosmac_read(machine, current->opcode) != SEP_R4)
        judge_foreign(watch);
}

/* Later interpreters shift VX and ignore VY. The sign of a program written for them is that the
 * VIP's result throws away a value just put in VX, or that VY is left at V0 or was never set. */
static void judge_shift(Watch *watch, const CosmacMachine *machine) {
    const Instruction *current = &watch->current;
    const uint32_t x = chip8_x(current->opcode);
    const uint32_t y = chip8_y(current->opcode);
    const Marks *x_marks = watch_marks(watch, machine, variable_address(watch, x));
    const Marks *y_marks = watch_marks(watch, machine, variable_address(watch, y));
    if (!x_marks || !y_marks || *x_marks & MARK_UNSET ||
        variable(watch, machine, x) == variable(watch, machine, y))
        return;
    if (y == 0 || *y_marks & MARK_UNSET || (*x_marks & MARK_UNREAD && x != 15))
        watch_report(watch, current, FINDING_LATER_SHIFT,
                     "Name the same variable twice, which works everywhere",
                     "shifts V%X into V%X here, where later interpreters shift V%X itself", y, x,
                     x);
}

/* Load after load, or store after store, is the VIP's own idiom for walking through a table. */
static void judge_use_of_i(Watch *watch, Role role) {
    const Instruction *mover = &watch->mover;
    const bool uses_i =
        role == ROLE_LOAD || role == ROLE_STORE || role == ROLE_DRAW || role == ROLE_DECIMAL;
    if (uses_i && mover->form && mover->form->role != role)
        watch_report(watch, &watch->current, FINDING_LATER_LOAD_STORE,
                     "Set I again first, which works everywhere",
                     "uses I after %04X at %04X moved it on; later interpreters leave it alone",
                     mover->opcode, mover->address);
    if (role == ROLE_LOAD || role == ROLE_STORE)
        watch->mover = watch->current;
    else if (uses_i || role == ROLE_POINT || role == ROLE_POINT_GLYPH || role == ROLE_MACHINE_CALL)
        watch->mover.form = NULL;
}

static void judge_known(Watch *watch, const CosmacMachine *machine, Role role) {
    const Instruction *current = &watch->current;
    const uint8_t vx = variable(watch, machine, chip8_x(current->opcode));
    judge_use_of_i(watch, role);
    if (role == ROLE_MACHINE_CALL)
        judge_machine_call(watch, machine);
    else if (role == ROLE_CALL)
        watch->caller = *current;
    else if (role == ROLE_SHIFT)
        judge_shift(watch, machine);
    else if (role == ROLE_RETURN && !watch->stack_moved &&
             current->stack >= watch->layout.empty_stack)
        watch_report(watch, current, FINDING_STACK_UNDERFLOW,
                     "Reach a subroutine only by calling it, never by a jump or by falling into it",
                     "returns, but nothing was called");
    else if (role == ROLE_DRAW && !(current->opcode & 15))
        watch_report(watch, current, FINDING_ZERO_HEIGHT_SPRITE,
                     "Draw a 16x16 sprite as four of 8x8",
                     "draws nothing here, where Super-CHIP draws 16x16");
    else if (role == ROLE_TONE && vx == 1 && watch->layout.variant->board == BOARD_VIP &&
             !(machine->board.fitted & FIT_SOUND))
        watch_report(watch, current, FINDING_INAUDIBLE_TONE, "RCA's manual asks for 02 or more",
                     "sounds the tone for one frame, too short for the real speaker");
}

/* A changed interpreter may have more instructions. EXNN and FXNN jump to NN on its second page,
 * so for those it shows whether it has. */
static bool may_be_added(const Watch *watch) {
    enum { DISPATCH_PAGES = 0x50, DISPATCH_OFFSETS = 0x60 };
    if (watch->layout.variant->board == BOARD_ETI) /* a ROM gains none */
        return false;
    const uint32_t group = watch->current.opcode >> 12;
    const uint32_t steps[] = {DISPATCH_PAGES + group, DISPATCH_OFFSETS + group,
                              PAGE_SIZE + (watch->current.opcode & 0xFFU)};
    bool changed = watch->customised && group < 0xE;
    for (size_t i = 0; i < COUNT(steps); i++)
        changed |= watch->traps.marks[(uint16_t)(watch->layout.code + steps[i])] & MARK_CUSTOM;
    return changed;
}

void note_instruction(Watch *watch, const CosmacMachine *machine) {
    const uint16_t address = chip8_register(machine, R_CHIP8_PC);
    const uint16_t opcode = machine_read_word(machine, address);
    watch->current = (Instruction){address, opcode, machine_register(machine, R_STACK),
                                   machine->cycle, chip8_decode_quickly(&watch->decoder, opcode)};
    Marks *marks = watch_marks(watch, machine, address);
    if (marks)
        *marks |= MARK_EXECUTED;
    if (!instruction_polls_key(&watch->current))
        return;
    const uint32_t key = variable(watch, machine, chip8_x(opcode)) & 15U;
    watch->polled_until[key] = machine->frame + POLL_MEMORY;
    if (instruction_is(&watch->current, ROLE_SECOND_KEY_SKIP))
        watch->second_keys_polled |= (uint16_t)(1U << key);
}

void judge_instruction_start(Watch *watch, const CosmacMachine *machine) {
    note_instruction(watch, machine);
    watch->alive_frame = machine->frame;
    watch->stack_moved |= watch->customised && !watch->started &&
                          machine_register(machine, R_STACK) != watch->layout.empty_stack;
    if (watch->current.form)
        judge_known(watch, machine, watch->current.form->role);
    else if (!may_be_added(watch))
        judge_foreign(watch);
}

void judge_instruction_end(Watch *watch, const CosmacMachine *machine) {
    const Instruction *current = &watch->current;
    if (instruction_is(current, ROLE_MACHINE_CALL) &&
        machine_register(machine, R_STACK) != current->stack) {
        const Layout layout = layout_now(machine);
        watch_set_layout(watch, &layout);
        watch->stack_moved = machine_register(machine, R_STACK) != watch->layout.empty_stack;
    }
    const bool strayed =
        instruction_is(current, ROLE_JUMP)
            ? chip8_address(chip8_register(machine, R_CHIP8_PC)) != chip8_address(current->opcode)
            : instruction_is(current, ROLE_PLAIN) &&
                  chip8_register(machine, R_CHIP8_PC) != (uint16_t)(current->address + 2);
    if (watch->patch_was_used && strayed)
        watch_derail(watch, "lost its place in the program");
    watch->patch_was_used = false;
}
