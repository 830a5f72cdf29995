#include "player/input.h"

enum { KEY_C = 0xC };

void input_add(Input *input, CosmacControl control, uint8_t value) {
    buffer_append(&input->waiting, &(Cue){0, control, value}, sizeof(Cue));
}

static void foresee(Controls *controls, const Cue *cue, bool shifts) {
    bool *const switches[] = {
        [COSMAC_IN_BUTTON] = &controls->in,      [COSMAC_RUN_SWITCH] = &controls->run,
        [COSMAC_LOAD_SWITCH] = &controls->load,  [COSMAC_PROTECT_SWITCH] = &controls->protect,
        [COSMAC_TAPE_PLAY] = &controls->playing, [COSMAC_TAPE_REWIND] = NULL};
    const uint32_t bit = 1U << (cue->value & 15);
    if (switches[cue->control])
        *switches[cue->control] = cue->value;
    else if (cue->control == COSMAC_SWITCH_BYTE)
        controls->switches = cue->value;
    else if (cue->control <= COSMAC_KEY_UP)
        controls->keys = (uint16_t)(cue->control == COSMAC_KEY_DOWN ? controls->keys | bit
                                                                    : controls->keys & ~bit);
    if (shifts && cue->control == COSMAC_KEY_DOWN)
        controls->switches = (uint8_t)(controls->switches << 4 | cue->value);
}

Controls input_controls(const Input *input, const CosmacMachine *machine) {
    const Board *board = &machine->board;
    Controls controls = {board->keys,    board->switches,      board->in, board->run, board->load,
                         board->protect, machine->deck.playing};
    for (size_t i = 0; i < input_waiting(input); i++)
        foresee(&controls, &BUFFER_ITEMS(&input->waiting, const Cue)[i],
                machine_wiring(machine)->has_front_panel);
    return controls;
}

static bool is_held(const Input *input, int key) {
    return memchr(input->holding, key + 1, sizeof input->holding) != NULL;
}

static void send(Input *input, int key, bool down) {
    if (key == IN_BUTTON)
        input_add(input, COSMAC_IN_BUTTON, down);
    else
        input_add(input, down ? COSMAC_KEY_DOWN : COSMAC_KEY_UP, (uint8_t)key);
}

void input_hold(Input *input, size_t finger, int key) {
    const int old = input->holding[finger] - 1;
    if (old == key)
        return;
    if (key != NO_KEY && !is_held(input, key))
        send(input, key, true);
    input->holding[finger] = (uint8_t)(key + 1);
    if (old != NO_KEY && !is_held(input, old))
        send(input, old, false);
}

void input_press(Input *input, const CosmacMachine *machine, size_t finger, int key, bool shifted) {
    const Controls controls = input_controls(input, machine);
    /* A byte has two digits, and in LOAD every press of IN stores one. */
    if (machine_wiring(machine)->has_front_panel && key < HEX_KEYS &&
        (shifted || (controls.load && !controls.run)))
        input_add(input, COSMAC_SWITCH_BYTE, (uint8_t)(controls.switches << 4 | key));
    else
        input_hold(input, finger, key);
}

void input_let_go(Input *input) {
    for (size_t finger = 0; finger < FINGERS; finger++)
        input_hold(input, finger, NO_KEY);
}

void input_reset(Input *input, const CosmacMachine *machine, bool holding_c) {
    input_add(input, COSMAC_RUN_SWITCH, 0);
    if (input_controls(input, machine).load)
        input_add(input, COSMAC_LOAD_SWITCH, 0);
    if (holding_c)
        input_add(input, COSMAC_KEY_DOWN, KEY_C);
    input_add(input, COSMAC_RUN_SWITCH, 1);
    if (holding_c)
        input_add(input, COSMAC_KEY_UP, KEY_C);
}

/* Returns false while a key must still stay as it is. */
static bool take_turn(Input *input, const Cue *cue, uint64_t frame) {
    const bool is_in = cue->control == COSMAC_IN_BUTTON;
    if (cue->control > COSMAC_KEY_UP && !is_in)
        return true;
    uint64_t *steady_until = &input->steady_until[is_in ? IN_BUTTON : cue->value];
    const bool down = is_in ? cue->value : cue->control == COSMAC_KEY_DOWN;
    if (frame < *steady_until)
        return false;
    *steady_until = frame + (down ? SHORTEST_PRESS : 1);
    return true;
}

/* In order, as the Elf's digits depend on it. Until a frame starts it all stays in the queue, where
 * input_controls() can see it. */
void input_give(Input *input, Script *script, const CosmacMachine *machine) {
    if (!input_waiting(input) || !script_can_add_now(machine))
        return;
    Cue *cues = BUFFER_ITEMS(&input->waiting, Cue);
    size_t given = 0;
    for (; given < input_waiting(input) && take_turn(input, &cues[given], machine->frame); given++)
        script_add_now(script, machine, cues[given].control, cues[given].value);
    const size_t left = (input_waiting(input) - given) * sizeof(Cue);
    memmove(cues, cues + given, left);
    buffer_truncate(&input->waiting, left);
}

void input_forget(Input *input) {
    memset(input->steady_until, 0, sizeof input->steady_until);
    buffer_truncate(&input->waiting, 0);
}

void input_reconcile(Input *input, const CosmacMachine *machine) {
    const Controls controls = input_controls(input, machine);
    for (int key = 0; key < HEX_KEYS; key++)
        if (is_held(input, key) != (controls.keys >> key & 1))
            send(input, key, is_held(input, key));
    if (controls.in && !controls.keys && !is_held(input, IN_BUTTON))
        send(input, IN_BUTTON, false);
}

void input_free(Input *input) {
    buffer_free(&input->waiting);
}
