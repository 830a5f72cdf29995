#include "player/autotype.h"

#include "chip8/inspect.h"
#include "debug/activity.h"

enum { CALL_MONITOR = 0x10, WRITE_MODE = 0, BACKLOG = 16 };

EntryMode autotype_mode(const Input *input, const CosmacMachine *machine, const Layout *layout) {
    const Controls controls = input_controls(input, machine);
    const Board *board = &machine->board;
    if (machine_board(machine)->has_front_panel)
        return controls_are_loading(controls) ? ENTRY_PANEL : ENTRY_NONE;
    if (!machine_board(machine)->monitor || !controls.run)
        return ENTRY_NONE;
    /* Programs call routines in a separate monitor ROM too, but they keep R3 for themselves. */
    const uint16_t rom = board->type->monitor->address;
    const bool is_in_monitor =
        board_has_interpreter_in_rom(board->type)
            ? layout->has_interpreter && chip8_in_preamble(machine, layout) &&
                  !board_is_starting(board)
            : machine_pc(machine) >= rom && machine_register(machine, R_ROUTINE) >= rom;
    return is_in_monitor ? ENTRY_MONITOR : ENTRY_NONE;
}

static void press_in(Input *input) {
    input_add(input, COSMAC_IN_BUTTON, 1);
    input_add(input, COSMAC_IN_BUTTON, 0);
}

void autotype_end_byte(Autotype *autotype, Input *input) {
    if (autotype->digits == 1)
        press_in(input);
    autotype->digits = 0;
}

void autotype_digit(Autotype *autotype, Input *input, const CosmacMachine *machine, EntryMode mode,
                    uint8_t digit) {
    if (mode == ENTRY_MONITOR) {
        buffer_append_byte(&autotype->strokes, digit);
        return;
    }
    autotype->digits = autotype->digits % 2 + 1;
    const uint8_t before = autotype->digits == 2 ? input_controls(input, machine).switches : 0;
    input_add(input, COSMAC_SWITCH_BYTE, (uint8_t)(before << 4 | digit));
    if (autotype->digits == 2)
        press_in(input);
}

/* The Elf can only start at 0000 and go up. With MP up, IN passes over a byte. */
static void enter_on_panel(Input *input, const Image *image, bool from_here) {
    if (!from_here) {
        input_add(input, COSMAC_RUN_SWITCH, 0);
        input_add(input, COSMAC_LOAD_SWITCH, 0);
        input_add(input, COSMAC_LOAD_SWITCH, 1);
    }
    for (uint32_t address = from_here ? image->start : 0; address < image->end; address++) {
        if (address <= image->start || image->present[address] != image->present[address - 1])
            input_add(input, COSMAC_PROTECT_SWITCH, !image->present[address]);
        input_add(input, COSMAC_SWITCH_BYTE, image->bytes[address]);
        press_in(input);
    }
}

static void add_digits(Autotype *autotype, uint32_t value, uint32_t count) {
    while (count--)
        buffer_append_byte(&autotype->strokes, value >> 4 * count & 15);
}

void autotype_enter(Autotype *autotype, Input *input, const CosmacMachine *machine,
                    const Image *image, bool from_here) {
    autotype_end_byte(autotype, input);
    if (machine_board(machine)->has_front_panel) {
        enter_on_panel(input, image, from_here);
        return;
    }
    for (uint32_t address = image->start; address < image->end; address++) {
        if (!image->present[address])
            continue;
        if (!address || !image->present[address - 1]) {
            buffer_append_byte(&autotype->strokes, CALL_MONITOR);
            add_digits(autotype, address << 4 | WRITE_MODE, 5);
        }
        add_digits(autotype, image->bytes[address], 2);
    }
}

/* A monitor hears no key until its tone for the last has ended. */
static bool is_listening(const CosmacMachine *machine, const Layout *layout) {
    const Board *board = &machine->board;
    return !board->controls.keys && !board->cpu.q &&
           !(machine_register(machine, R_TIMERS) & 0xFF) &&
           activity_of(machine, layout).kind == ACTIVITY_KEY_WAIT;
}

void autotype_frame(Autotype *autotype, Input *input, const CosmacMachine *machine,
                    const Layout *layout) {
    if (autotype->next == autotype->strokes.size || input_waiting(input))
        return;
    const uint8_t stroke = autotype->strokes.data[autotype->next];
    const bool follows_a_call =
        autotype->next && autotype->strokes.data[autotype->next - 1] == CALL_MONITOR;
    const bool has_left = autotype_mode(input, machine, layout) != ENTRY_MONITOR ||
                          activity_of(machine, layout).kind == ACTIVITY_FINISHED;
    if (stroke == CALL_MONITOR && (!autotype->next || has_left || is_listening(machine, layout))) {
        input_reset(input, machine, true);
    } else if (has_left && !follows_a_call) {
        autotype->next = autotype->strokes.size - 1;
    } else if (stroke != CALL_MONITOR && is_listening(machine, layout)) {
        input_add(input, COSMAC_KEY_DOWN, stroke);
        input_add(input, COSMAC_KEY_UP, stroke);
    } else {
        return;
    }
    if (++autotype->next == autotype->strokes.size)
        autotype_clear(autotype);
}

bool autotype_is_behind(const Autotype *autotype, const Input *input) {
    return autotype->strokes.size - autotype->next > BACKLOG || input_waiting(input) > 2 * BACKLOG;
}

void autotype_clear(Autotype *autotype) {
    buffer_free(&autotype->strokes);
    *autotype = (Autotype){0};
}
