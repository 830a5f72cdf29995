/* A script is a list of input events, each at the start of a frame. A machine counts the events
 * that it has had in the current frame, so a script needs no cursor, and continues correctly with
 * any copy or saved state of that machine. */
#ifndef MACHINE_SCRIPT_H
#define MACHINE_SCRIPT_H

#include "base/span.h"
#include "machine/machine.h"

typedef struct {
    uint64_t frame;
    CosmacControl control;
    uint8_t value;
} InputEvent;

typedef struct {
    Buffer items; /* in order of frame */
} Script;

static inline bool control_is_key(CosmacControl control) {
    return control == COSMAC_KEY_DOWN || control == COSMAC_KEY_UP;
}

static inline bool control_is_second_key(CosmacControl control) {
    return control == COSMAC_SECOND_KEY_DOWN || control == COSMAC_SECOND_KEY_UP;
}

static inline size_t script_count(const Script *script) {
    return BUFFER_COUNT(&script->items, InputEvent);
}

static inline const InputEvent *script_events(const Script *script) {
    return BUFFER_ITEMS(&script->items, const InputEvent);
}

/* Inserts the event after any others of its frame. */
void script_add(Script *script, InputEvent event);
void script_free(Script *script);

/* Returns true if the machine is at the start of a frame and has had none of that frame's input. */
bool script_can_add_now(const CosmacMachine *machine);

/* Returns the earliest frame that can still take an event. */
static inline uint64_t script_frame_now(const CosmacMachine *machine) {
    return machine->frame + !script_can_add_now(machine);
}

/* Adds an event for that frame. */
void script_add_now(Script *script, const CosmacMachine *machine, CosmacControl control,
                    uint8_t value);

/* Adds as much of `text` as the machine's type-ahead buffer has room for, if it can be added now.
 * Returns the number of characters that were added. */
size_t script_type_now(Script *script, const CosmacMachine *machine, Span text);

/* Returns the index of the first event that the machine has not had. */
size_t script_next(const Script *script, const CosmacMachine *machine);

/* Applies one event, if one is due, and adds its effects to `*events`. Returns false if none is. */
bool script_feed(const Script *script, CosmacMachine *machine, CosmacEvents *events);
CosmacEvents script_feed_all(const Script *script, CosmacMachine *machine);

/* These apply the input that is due, and then call cosmac_run() or cosmac_step(). */
CosmacEvents script_run(const Script *script, CosmacMachine *machine, uint64_t until);
CosmacEvents script_step(const Script *script, CosmacMachine *machine);

/* These do not stop for a CosmacEvents event. */
void script_run_to_cycle(const Script *script, CosmacMachine *machine, uint64_t cycle);
void script_run_to_frame(const Script *script, CosmacMachine *machine, uint64_t frame);

/* Returns a copy for script_free(). */
static inline Script script_copy(const Script *script) {
    return (Script){buffer_copy(&script->items)};
}

/* Presses keys at random, one at a time, to try a program out. Start from {0}, with any seed and
 * any frame for the first press. */
typedef struct {
    uint64_t seed;
    uint64_t next_frame;
    bool is_down;
    uint8_t key;
} RandomKeys;

/* Returns true, and fills `event`, if a press of one of the `wanted` keys or a release is due. */
bool random_keys_next(RandomKeys *keys, uint64_t frame, uint16_t wanted, InputEvent *event);

/* Applies the press or release that is due, and runs the machine to the next frame. */
void random_keys_play_frame(RandomKeys *keys, uint16_t wanted, CosmacMachine *machine);

#endif
