#include "player/input.h"

void input_add(Input *input, CosmacControl control, uint8_t value) {
    buffer_append(&input->waiting, &(InputEvent){0, control, value}, sizeof(InputEvent));
}

static void apply_event(Controls *controls, const InputEvent *event, bool keys_shift_in) {
    const CosmacControl control = event->control;
    if (control == COSMAC_IN_BUTTON)
        controls->in = event->value;
    else if (control == COSMAC_RUN_SWITCH)
        controls->run = event->value;
    else if (control == COSMAC_LOAD_SWITCH)
        controls->load = event->value;
    else if (control == COSMAC_PROTECT_SWITCH)
        controls->protect = event->value;
    else if (control == COSMAC_SWITCH_BYTE)
        controls->switches = event->value;
    else if (control_is_key(control))
        board_set_key(&controls->keys, event->value, control == COSMAC_KEY_DOWN);
    else if (control_is_second_key(control))
        board_set_key(&controls->second_keys, event->value, control == COSMAC_SECOND_KEY_DOWN);
    if (keys_shift_in && control == COSMAC_KEY_DOWN)
        controls->switches = (uint8_t)(controls->switches << 4 | event->value);
}

Controls input_controls(const Input *input, const CosmacMachine *machine) {
    Controls controls = machine_controls(machine);
    for (size_t i = 0; i < input_waiting(input); i++)
        apply_event(&controls, &BUFFER_ITEMS(&input->waiting, const InputEvent)[i],
                    machine_board(machine)->has_front_panel);
    return controls;
}

bool input_tape_is_playing(const Input *input, const CosmacMachine *machine) {
    const InputEvent *events = BUFFER_ITEMS(&input->waiting, const InputEvent);
    bool playing = machine->deck.playing;
    for (size_t i = 0; i < input_waiting(input); i++)
        playing = events[i].control == COSMAC_TAPE_PLAY ? events[i].value : playing;
    return playing;
}

static bool is_held(const Input *input, int key) {
    return memchr(input->holding, key + 1, sizeof input->holding) != NULL;
}

static void queue_key(Input *input, int key, bool down) {
    if (key == IN_BUTTON)
        input_add(input, COSMAC_IN_BUTTON, down);
    else if (key >= SECOND_KEYPAD)
        input_add(input, down ? COSMAC_SECOND_KEY_DOWN : COSMAC_SECOND_KEY_UP,
                  (uint8_t)(key - SECOND_KEYPAD));
    else
        input_add(input, down ? COSMAC_KEY_DOWN : COSMAC_KEY_UP, (uint8_t)key);
}

void input_hold(Input *input, size_t source, int key) {
    const int old = input->holding[source] - 1;
    if (old == key)
        return;
    if (key != NO_KEY && !is_held(input, key))
        queue_key(input, key, true);
    input->holding[source] = (uint8_t)(key + 1);
    if (old != NO_KEY && !is_held(input, old))
        queue_key(input, old, false);
}

void input_tap(Input *input, int key) {
    queue_key(input, key, true);
    queue_key(input, key, false);
}

void input_reset(Input *input, const CosmacMachine *machine, bool to_monitor) {
    const BoardType *board = machine_board(machine);
    const int held = to_monitor && board->monitor ? board->monitor->key : NO_KEY;
    if (input_controls(input, machine).run)
        input_add(input, COSMAC_RUN_SWITCH, 0);
    if (input_controls(input, machine).load)
        input_add(input, COSMAC_LOAD_SWITCH, 0);
    if (held != NO_KEY)
        queue_key(input, held, true);
    input_add(input, COSMAC_RUN_SWITCH, 1);
    if (held != NO_KEY)
        queue_key(input, held, false);
    if (!to_monitor && board->is_starting && machine->software.has_interpreter)
        input_add(input, COSMAC_START_PROGRAM, 0);
}

/* Returns false while a key must still stay as it is. */
static bool accept_event(Input *input, const InputEvent *event, uint64_t frame) {
    const bool is_in = event->control == COSMAC_IN_BUTTON;
    const bool is_second = control_is_second_key(event->control);
    if (!control_is_key(event->control) && !is_in && !is_second)
        return true;
    uint64_t *steady_until =
        &input->steady_until[is_in ? IN_BUTTON : event->value + (is_second ? SECOND_KEYPAD : 0)];
    const bool down =
        is_in ? event->value
              : event->control == COSMAC_KEY_DOWN || event->control == COSMAC_SECOND_KEY_DOWN;
    if (frame < *steady_until)
        return false;
    *steady_until = frame + (down ? SHORTEST_PRESS : 1);
    return true;
}

/* Events stay in order, since the Elf's digits depend on that. Until a frame starts they stay in
 * the queue, where input_controls() sees them. */
void input_to_script(Input *input, Script *script, const CosmacMachine *machine) {
    if (!input_waiting(input) || !script_can_add_now(machine))
        return;
    InputEvent *events = BUFFER_ITEMS(&input->waiting, InputEvent);
    Controls controls = machine_controls(machine);
    size_t given = 0;
    /* In LOAD the CPU is stopped, so IN need not be held for a program to see it. */
    for (; given < input_waiting(input) &&
           (controls_are_loading(controls) || accept_event(input, &events[given], machine->frame));
         given++) {
        script_add_now(script, machine, events[given].control, events[given].value);
        apply_event(&controls, &events[given], false);
    }
    const size_t left = (input_waiting(input) - given) * sizeof(InputEvent);
    memmove(events, events + given, left);
    buffer_truncate(&input->waiting, left);
}

void input_clear(Input *input) {
    memset(input->steady_until, 0, sizeof input->steady_until);
    buffer_truncate(&input->waiting, 0);
}

void input_reconcile(Input *input, const CosmacMachine *machine) {
    const Controls controls = input_controls(input, machine);
    const uint64_t down = controls.keys | (uint64_t)controls.second_keys << SECOND_KEYPAD;
    for (int key = 0; key < ALL_KEYS; key++)
        if (key != IN_BUTTON && is_held(input, key) != (down >> key & 1))
            queue_key(input, key, is_held(input, key));
    if (controls.in && !controls.keys && !is_held(input, IN_BUTTON))
        queue_key(input, IN_BUTTON, false);
}
