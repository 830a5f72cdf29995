#include "check/judge_turbo.h"

#include "check/judge_chip8.h"
#include "chip8/turbo.h"
#include "chip8/view.h"

static void judge_halt(Watch *watch, const CosmacMachine *machine) {
    static const FindingKind findings[] = {[HALT_UNKNOWN] = FINDING_UNDEFINED_INSTRUCTION,
                                           [HALT_STACK_FULL] = FINDING_STACK_OVERFLOW,
                                           [HALT_STACK_EMPTY] = FINDING_STACK_UNDERFLOW,
                                           [HALT_BLANK] = FINDING_BAD_MACHINE_CALL,
                                           [HALT_MACHINE_CALL] = FINDING_BAD_MACHINE_CALL,
                                           [HALT_SUPER_CHIP] = FINDING_SUPER_CHIP,
                                           [HALT_XO_CHIP] = FINDING_XO_CHIP};
    const Halt halt = turbo_halt(machine, &watch->layout);
    if (!halt.cure || watch->derailed)
        return;
    if (!watch->started) /* it had stopped before the watch began */
        watch->current = (Instruction){halt.address, halt.opcode, .cycle = machine->cycle};
    watch_report(watch, &watch->current, findings[halt.kind], halt.cure, "%s", halt.cause);
    if (halt.variant)
        watch_recommend(watch, halt.variant);
}

static bool awaits_key(Watch *watch, const CosmacMachine *machine) {
    const uint16_t last =
        machine_read_word(machine, (uint16_t)(machine_register(machine, R_CHIP8_PC) - 2));
    const Chip8Form *form = chip8_decode_quickly(&watch->decoder, last);
    return machine->board.cpu.p == R_ROUTINE && form && form->role == ROLE_KEY_WAIT;
}

static void judge_pace(Watch *watch, const CosmacMachine *machine) {
    const uint32_t late_frames = turbo_late_frames(machine);
    if (watch->started && late_frames != watch->late_frames && !watch->was_late) {
        watch->was_late = true;
        watch_report(watch, &watch->current, FINDING_TOO_FAST,
                     "It runs slower than asked; lower the speed",
                     "comes in a frame with too little time for %u instructions",
                     turbo_tuning(machine).speed);
    }
    watch->late_frames = late_frames;
}

/* Waiting and stopping both last past the end of a frame, so one look there finds them. */
void judge_turbo(Watch *watch, const CosmacMachine *machine) {
    if (chip8_at_fetch(machine, &watch->layout)) {
        note_instruction(watch, machine);
        judge_pace(watch, machine);
        watch->started = true;
    } else if (machine->cycle == machine->frame_cycle && machine->board.cpu.idle) {
        if (awaits_key(watch, machine))
            watch->waiting_until = machine->frame + WAIT_MEMORY;
        judge_halt(watch, machine);
    }
}
