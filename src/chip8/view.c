#include "chip8/view.h"

#include <inttypes.h>

CosmacChip8 chip8_state(const CosmacMachine *machine, const Layout *layout) {
    CosmacChip8 state = {
        .pc = machine_register(machine, R_CHIP8_PC),
        .instruction = machine_read_word(machine, machine_register(machine, R_CHIP8_PC)),
        .i = machine_register(machine, R_I),
        .delay_timer = (uint8_t)(machine_register(machine, R_TIMERS) >> 8),
        .tone_timer = (uint8_t)machine_register(machine, R_TIMERS),
    };
    for (size_t n = 0; n < COUNT(state.v); n++)
        state.v[n] = machine_read_ram(machine, (uint16_t)(layout->variables + n));
    return state;
}

bool cosmac_chip8(const CosmacMachine *machine, CosmacChip8 *state) {
    const Layout layout = layout_now(machine);
    *state = chip8_state(machine, &layout);
    return chip8_at_fetch(machine, &layout);
}

void chip8_append_trace_line(const CosmacMachine *machine, const Layout *layout, Buffer *out) {
    static const char digits[] = "0123456789ABCDEF";
    const CosmacChip8 state = chip8_state(machine, layout);
    char variables[2 * COUNT(state.v) + 1] = {0};
    for (size_t n = 0; n < COUNT(state.v); n++) {
        variables[2 * n] = digits[state.v[n] >> 4];
        variables[2 * n + 1] = digits[state.v[n] & 15];
    }
    buffer_printf(out, "%" PRIu64 " %04X %04X %04X %s\n", machine->cycle, state.pc,
                  state.instruction, state.i, variables);
}

static uint32_t frame_size(const Layout *layout) {
    return layout->variant->return_format == RETURN_LOW_ONLY ? 1 : 2;
}

uint32_t chip8_call_depth(const Layout *layout, uint16_t stack) {
    return stack < layout->empty_stack
               ? (uint32_t)(layout->empty_stack - stack) / frame_size(layout)
               : 0;
}

uint16_t chip8_return_address(const CosmacMachine *machine, const Layout *layout, uint16_t stack,
                              uint32_t level) {
    const uint16_t word =
        machine_read_word(machine, (uint16_t)(stack + level * frame_size(layout)));
    const ReturnFormat format = layout->variant->return_format;
    if (format == RETURN_LOW_ONLY)
        return word >> 8;
    return (uint16_t)(format == RETURN_LOW_FIRST ? word << 8 | word >> 8 : word);
}
