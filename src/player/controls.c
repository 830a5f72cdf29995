/* The Player's functions for input: keys, the joystick and switches. */
#include "player/internal.h"
#include "player/player.h"

Controls player_controls(const Player *player) {
    return input_controls(&player->input, player->timeline.machine);
}

void player_hold(Player *player, size_t source, int key) {
    input_hold(&player->input, source, key);
}

bool player_is_holding(const Player *player, size_t source) {
    return player->input.holding[source];
}

void player_release_keys(Player *player) {
    for (size_t source = 0; source < INPUT_SOURCES; source++)
        player_hold(player, source, NO_KEY);
}

void player_press(Player *player, size_t source, int key, bool shifted) {
    const Controls controls = player_controls(player);
    /* A byte has two digits, and in LOAD every press of IN stores a byte. */
    if (player_board(player)->has_front_panel && key < HEX_KEYS &&
        (shifted || controls_are_loading(controls)))
        player_set_switches(player, (uint8_t)(controls.switches << 4 | key));
    else
        player_hold(player, source, key);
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

void player_flip(Player *player, CosmacControl control) {
    input_add(&player->input, control, !player_is_on(player, control));
}

void player_set_switches(Player *player, uint8_t switches) {
    input_add(&player->input, COSMAC_SWITCH_BYTE, switches);
}

void player_reset(Player *player, bool to_monitor) {
    autotype_clear(player);
    input_reset(&player->input, player->timeline.machine, to_monitor);
    player->fault_closed = false;
}
