/* Keys hex in on the Elf's panel or through a monitor, as fast as the machine accepts it. Only the
 * controls are used, so a recording replays the entry. */
#include "load/fit.h"
#include "player/internal.h"
#include "player/player.h"

enum { CALL_MONITOR = 0x10, WRITE_MODE = 0, BACKLOG = 16 };

EntryMode player_entry_mode(const Player *player) {
    const CosmacMachine *machine = player_machine(player);
    const Layout *layout = player_layout(player);
    const Controls controls = player_controls(player);
    const Board *board = &machine->board;
    if (board->type->has_front_panel)
        return controls_are_loading(controls) ? ENTRY_PANEL : ENTRY_NONE;
    if (!board->type->monitor || !controls.run)
        return ENTRY_NONE;
    /* Programs also call routines in a separate monitor ROM, but R3 then points outside the ROM. */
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

void player_end_byte(Player *player) {
    if (player->autotype.digits == 1)
        press_in(&player->input);
    player->autotype.digits = 0;
}

bool player_begin_byte(Player *player) {
    const bool is_stored = player->autotype.digits == 2;
    player->autotype.digits = 0;
    return is_stored;
}

void player_type_digit(Player *player, uint8_t digit) {
    Autotype *autotype = &player->autotype;
    if (player_entry_mode(player) == ENTRY_MONITOR) {
        buffer_append_byte(&autotype->strokes, digit);
        return;
    }
    autotype->digits = autotype->digits % 2 + 1;
    const uint8_t before = autotype->digits == 2 ? player_controls(player).switches : 0;
    player_set_switches(player, (uint8_t)(before << 4 | digit));
    if (autotype->digits == 2)
        press_in(&player->input);
}

/* The Elf can only load upwards from 0000. With MP up, IN skips a byte. */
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

static void enter_in_monitor(Autotype *autotype, const Image *image) {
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

bool player_key_in(Player *player, Program *program, Error *error) {
    const Layout *layout = player_layout(player);
    const bool from_here = !program->placed && player_entry_mode(player) == ENTRY_PANEL;
    const uint32_t here = machine_register(player_machine(player), 0) + player->autotype.digits % 2;
    program_place(program, from_here ? here : layout->program);
    if (!fit_check_ram(program->image, layout, error))
        return false;
    player_end_byte(player);
    if (player_board(player)->has_front_panel)
        enter_on_panel(&player->input, program->image, from_here);
    else
        enter_in_monitor(&player->autotype, program->image);
    player_set_paused(player, false);
    return true;
}

/* A monitor ignores keys until the tone for the previous key has ended. */
static bool is_listening(const CosmacMachine *machine, const Layout *layout) {
    const Board *board = &machine->board;
    return !board->controls.keys && !board->cpu.q &&
           !(machine_register(machine, R_TIMERS) & 0xFF) &&
           activity_of(machine, layout).kind == ACTIVITY_KEY_WAIT;
}

void autotype_frame(Player *player) {
    const CosmacMachine *machine = player_machine(player);
    const Layout *layout = player_layout(player);
    Autotype *autotype = &player->autotype;
    Input *input = &player->input;
    if (autotype->next == autotype->strokes.size || input_waiting(input))
        return;
    const uint8_t stroke = autotype->strokes.data[autotype->next];
    const bool follows_a_call =
        autotype->next && autotype->strokes.data[autotype->next - 1] == CALL_MONITOR;
    const bool has_left = player_entry_mode(player) != ENTRY_MONITOR ||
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
        autotype_clear(player);
}

bool autotype_is_behind(const Player *player) {
    return player->autotype.strokes.size - player->autotype.next > BACKLOG ||
           input_waiting(&player->input) > 2 * BACKLOG;
}

void autotype_clear(Player *player) {
    buffer_free(&player->autotype.strokes);
    player->autotype = (Autotype){0};
}
