/* The Player's functions for input: keys, the joystick, switches and typed text. */
#include "player/internal.h"
#include "player/player.h"

Controls player_controls(const Player *player) {
    return input_controls(&player->input, player->timeline.machine);
}

void player_hold(Player *player, size_t source, int key) {
    if (player->monitor_key_source == source + 1)
        player->monitor_key_source = 0;
    input_hold(&player->input, source, key);
}

void player_keep_down(Player *player, size_t source, int key) {
    if (player_board(player)->monitor && key == player_board(player)->monitor->key)
        player->monitor_key_source = source + 1;
}

bool player_is_holding(const Player *player, size_t source) {
    return player->input.holding[source];
}

void player_release_keys(Player *player) {
    for (size_t source = 0; source < INPUT_SOURCES; source++)
        player_hold(player, source, NO_KEY);
}

bool player_reads_switches(const Player *player) {
    return player_board(player)->has_front_panel && player_layout(player)->ram_size <= PAGE_SIZE;
}

void player_press(Player *player, size_t source, int key, bool shifted) {
    const Controls controls = player_controls(player);
    /* A byte has two digits, and in LOAD every press of IN stores a byte. */
    if (player_board(player)->has_front_panel && key < HEX_KEYS &&
        (shifted || controls_are_loading(controls)))
        player_set_switches(player, (uint8_t)(controls.switches << 4 | key));
    else if (key >= SECOND_KEYPAD || !autotype_take_key(player, key))
        player_hold(player, source, key);
    else
        player_keep_down(player, source, key);
}

int player_joystick_key(Player *player, bool is_second, JoyButton button) {
    const CosmacMachine *machine = player->timeline.machine;
    const bool has_own_keypad = is_second && machine_has_second_keypad(machine);
    const int key = joystick_key(&player->joystick, player->checker, machine->frame,
                                 is_second && !has_own_keypad, button);
    return key != NO_KEY && has_own_keypad ? SECOND_KEYPAD + key : key;
}

void player_set_joystick(Player *player, const int8_t *keys) {
    memcpy(player->joystick.chosen, keys, sizeof player->joystick.chosen);
    joystick_assign(&player->joystick, player->checker, player->timeline.machine->frame);
}

bool player_uses_key(const Player *player, int key) {
    return player->checker->polled_until[key] ||
           checker_wants_any_key(player->checker, player->timeline.machine->frame);
}

bool player_is_on(const Player *player, CosmacControl control) {
    const Controls controls = player_controls(player);
    switch (control) {
    case COSMAC_RUN_SWITCH:
        return controls.run;
    case COSMAC_LOAD_SWITCH:
        return controls.load;
    case COSMAC_PROTECT_SWITCH:
        return controls.protect;
    case COSMAC_TAPE_PLAY:
        return input_tape_is_playing(&player->input, player->timeline.machine) &&
               player->timeline.machine->deck.tape;
    default:
        return false;
    }
}

/* The 1 1/4K Elf displays the page that it starts from, so a program erases the jump to the
 * interpreter. Like an owner, this keys the jump in again, unless the user has put other code
 * there. */
static void restore_launcher(Player *player, Controls controls) {
    const CosmacMachine *machine = player_machine(player);
    const Layout *layout = player_layout(player);
    Input *input = &player->input;
    if (!layout->variant->launcher_size || !layout->has_interpreter ||
        player_request(player)->interpreter.given ||
        !(chip8_is_running(machine, layout) || !machine_read_word(machine, 0)))
        return;
    const uint8_t *launcher = rom_named(variant_rom_name(layout->variant))->segments->bytes;
    input_add(input, COSMAC_LOAD_SWITCH, 0);
    input_add(input, COSMAC_PROTECT_SWITCH, 0);
    input_add(input, COSMAC_LOAD_SWITCH, 1);
    for (size_t i = 0; i < layout->variant->launcher_size; i++) {
        input_add(input, COSMAC_SWITCH_BYTE, launcher[i]);
        input_tap(input, IN_BUTTON);
    }
    input_add(input, COSMAC_LOAD_SWITCH, 0);
    input_add(input, COSMAC_LOAD_SWITCH, controls.load);
    input_add(input, COSMAC_PROTECT_SWITCH, controls.protect);
    input_add(input, COSMAC_SWITCH_BYTE, controls.switches);
}

void controls_stop(Player *player) {
    const Controls controls = player_controls(player);
    if (!controls.run)
        return;
    input_add(&player->input, COSMAC_RUN_SWITCH, 0);
    restore_launcher(player, controls);
}

void player_flip(Player *player, CosmacControl control) {
    if (control != COSMAC_TAPE_PLAY && control != COSMAC_TAPE_REWIND)
        autotype_clear(player);
    if (control != COSMAC_RUN_SWITCH || !player_is_on(player, control)) {
        input_add(&player->input, control, !player_is_on(player, control));
        return;
    }
    controls_stop(player);
    if (player->monitor_key_source)
        player_hold(player, player->monitor_key_source - 1, player_board(player)->monitor->key);
}

void player_set_switches(Player *player, uint8_t switches) {
    input_add(&player->input, COSMAC_SWITCH_BYTE, switches);
}

void player_type_text(Player *player, Span text) {
    if (player->has_future)
        player_drop_future(player);
    text_queue_add(&player->loaded.text, player_machine(player), text);
}

static void cancel_typing(Player *player) {
    if (player->has_future)
        player_drop_future(player);
    text_queue_cancel(&player->loaded.text, player_machine(player));
    if (player_machine(player)->type_ahead.count)
        input_add(&player->input, COSMAC_CANCEL_TYPING, 0);
}

void player_interrupt(Player *player) {
    cancel_typing(player);
    if (machine_waits_for_typing(player_machine(player)))
        input_add(&player->input, COSMAC_TYPE, CONTROL_C);
    else
        input_add(&player->input, COSMAC_BREAK, 0);
}

void player_reset(Player *player, bool to_monitor) {
    autotype_clear(player);
    cancel_typing(player);
    if (to_monitor) {
        player_type(player, STROKE_MONITOR, 0);
    } else {
        controls_stop(player);
        input_reset(&player->input, player->timeline.machine, false);
        const Detection *detection = &player_request(player)->detection;
        if (detection->held_key && detection->variant == player_layout(player)->variant)
            input_tap(&player->input, detection->held_key - 1);
    }
    player->fault_closed = false;
}
