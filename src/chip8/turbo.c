#include "chip8/turbo.h"

#include "chip8/view.h"

Tuning turbo_tuning(const CosmacMachine *machine) {
    return (Tuning){machine_read_word(machine, TURBO_SPEED), cosmac_read(machine, TURBO_QUIRKS)};
}

void turbo_tune(CosmacMachine *machine, Tuning tuning) {
    cosmac_write(machine, TURBO_QUIRKS, tuning.quirks);
    cosmac_write(machine, TURBO_SPEED, (uint8_t)(tuning.speed >> 8));
    cosmac_write(machine, TURBO_SPEED + 1, (uint8_t)tuning.speed);
}

Flags turbo_flags(const CosmacMachine *machine) {
    Flags flags;
    memcpy(flags.values, &machine->board.bus.cells[TURBO_FLAGS], sizeof flags.values);
    return flags;
}

void turbo_set_flags(CosmacMachine *machine, const Flags *flags) {
    memcpy(&machine->board.bus.cells[TURBO_FLAGS], flags->values, sizeof flags->values);
}

uint32_t turbo_late_frames(const CosmacMachine *machine) {
    uint32_t count = 0;
    for (size_t i = 0; i < sizeof count; i++)
        count |= (uint32_t)cosmac_read(machine, (uint16_t)(TURBO_LATE_FRAMES + i)) << 8 * i;
    return count;
}

static HaltKind name_unknown(uint16_t opcode) {
    if (chip8_decode(opcode, DIALECT_SUPER))
        return HALT_SUPER_CHIP;
    if (chip8_decode(opcode, DIALECT_XO))
        return HALT_XO_CHIP;
    if (!opcode)
        return HALT_BLANK;
    return opcode < 0x1000 ? HALT_MACHINE_CALL : HALT_UNKNOWN;
}

Halt turbo_halt(const CosmacMachine *machine, const Layout *layout) {
    static const Halt halts[] = {
        [HALT_EXIT] = {.cause = "ends the program"},
        [HALT_UNKNOWN] = {.cause = "is not an instruction",
                          .cure = "If this is data, jump over it"},
        [HALT_STACK_FULL] =
            {.cause = "is a call too many: the stack holds 16",
             .cure = "Leave each subroutine by returning, and check for endless recursion"},
        [HALT_STACK_EMPTY] = {.cause = "returns, but nothing was called",
                              .cure = "Reach a subroutine only by calling it"},
        [HALT_BLANK] = {.cause = "is blank memory, not an instruction",
                        .cure =
                            "End the program with a jump to itself, and check where its jumps go"},
        [HALT_MACHINE_CALL] = {.cause = "calls machine code, which the turbo board does not run",
                               .cure = "It needs the real machine",
                               .variant = "vip"},
        [HALT_SUPER_CHIP] = {.cause = "is a Super-CHIP instruction, which this variant lacks",
                             .cure = "It needs another",
                             .variant = "super-chip"},
        [HALT_XO_CHIP] = {.cause = "is an XO-CHIP instruction, which cosmac does not run",
                          .cure = "Run it in Octo"},
    };
    const uint8_t reason = layout_is_turbo(layout) ? cosmac_read(machine, TURBO_STOPPED) : 0;
    if (!reason || reason > HALT_STACK_EMPTY)
        return (Halt){.kind = HALT_NONE};
    const uint16_t address = (uint16_t)(machine_register(machine, R_CHIP8_PC) - 2);
    const uint16_t opcode = machine_read_word(machine, address);
    const HaltKind kind = reason == HALT_UNKNOWN ? name_unknown(opcode) : (HaltKind)reason;
    return (Halt){kind, address, opcode, halts[kind].cause, halts[kind].cure, halts[kind].variant};
}
