#include "machine/script.h"

static size_t first_event_from(const Script *script, uint64_t frame) {
    size_t low = 0;
    size_t high = script_count(script);
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (script_events(script)[middle].frame < frame)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool input_is_due(const CosmacMachine *machine) {
    return machine->cycle == machine->frame_cycle;
}

void script_add(Script *script, InputEvent event) {
    const size_t at = first_event_from(script, event.frame + 1);
    const size_t later = script_count(script) - at;
    if (!buffer_extend(&script->items, sizeof event))
        return;
    InputEvent *items = BUFFER_ITEMS(&script->items, InputEvent);
    memmove(&items[at + 1], &items[at], later * sizeof event);
    items[at] = event;
}

void script_free(Script *script) {
    buffer_free(&script->items);
}

bool script_can_add_now(const CosmacMachine *machine) {
    return input_is_due(machine) && machine->frame_inputs == 0;
}

void script_add_now(Script *script, const CosmacMachine *machine, CosmacControl control,
                    uint8_t value) {
    script_add(script, (InputEvent){script_frame_now(machine), control, value});
}

size_t script_type_now(Script *script, const CosmacMachine *machine, Span text) {
    if (!text.length || !script_can_add_now(machine))
        return 0;
    size_t taken = machine->type_ahead.count;
    const size_t end = first_event_from(script, machine->frame + 1);
    for (size_t i = first_event_from(script, machine->frame); i < end; i++)
        taken += script_events(script)[i].control == COSMAC_TYPE;
    /* Waiting for half of the room keeps a recording from having an event for each character. */
    const size_t count =
        taken > TYPE_AHEAD_SIZE / 2 ? 0 : MIN(text.length, TYPE_AHEAD_SIZE - taken);
    for (size_t i = 0; i < count; i++)
        script_add_now(script, machine, COSMAC_TYPE, (uint8_t)text.start[i]);
    return count;
}

size_t script_next(const Script *script, const CosmacMachine *machine) {
    const size_t next_frame = first_event_from(script, machine->frame + 1);
    if (!input_is_due(machine))
        return next_frame;
    const size_t pending = first_event_from(script, machine->frame) + machine->frame_inputs;
    return MIN(pending, next_frame);
}

bool script_feed(const Script *script, CosmacMachine *machine, CosmacEvents *events) {
    if (!input_is_due(machine))
        return false;
    const size_t next = script_next(script, machine);
    if (next == script_count(script) || script_events(script)[next].frame != machine->frame)
        return false;
    const InputEvent *event = &script_events(script)[next];
    machine->frame_inputs++;
    *events |= cosmac_input(machine, event->control, event->value);
    return true;
}

CosmacEvents script_feed_all(const Script *script, CosmacMachine *machine) {
    CosmacEvents events = 0;
    while (script_feed(script, machine, &events))
        continue;
    return events;
}

CosmacEvents script_run(const Script *script, CosmacMachine *machine, uint64_t until) {
    const CosmacEvents events = script_feed_all(script, machine);
    return events ? events : cosmac_run(machine, until);
}

CosmacEvents script_step(const Script *script, CosmacMachine *machine) {
    const CosmacEvents events = script_feed_all(script, machine);
    return events | cosmac_step(machine);
}

void script_run_to_cycle(const Script *script, CosmacMachine *machine, uint64_t cycle) {
    while (machine->cycle < cycle)
        script_run(script, machine, cycle);
}

void script_run_to_frame(const Script *script, CosmacMachine *machine, uint64_t frame) {
    while (machine->frame < frame)
        script_run(script, machine, UINT64_MAX);
}

bool random_keys_next(RandomKeys *keys, uint64_t frame, uint16_t wanted, InputEvent *event) {
    enum { SHORTEST = 6, PRESS_SPREAD = 30, GAP_SPREAD = 8 }; /* frames */
    if (frame < keys->next_frame || (!keys->is_down && !wanted))
        return false;
    if (!keys->is_down) {
        do
            keys->key = next_random(&keys->seed) & 15;
        while (!(wanted >> keys->key & 1));
    }
    keys->is_down = !keys->is_down;
    keys->next_frame =
        frame + SHORTEST + next_random(&keys->seed) % (keys->is_down ? PRESS_SPREAD : GAP_SPREAD);
    *event = (InputEvent){frame, keys->is_down ? COSMAC_KEY_DOWN : COSMAC_KEY_UP, keys->key};
    return true;
}

void random_keys_play_frame(RandomKeys *keys, uint16_t wanted, CosmacMachine *machine) {
    InputEvent event;
    if (random_keys_next(keys, machine->frame, wanted, &event))
        cosmac_input(machine, event.control, event.value);
    script_run_to_frame(&(Script){0}, machine, machine->frame + 1);
}
