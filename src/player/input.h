/* Live input. Key presses from all sources are merged, queued, and given to the machine at the
 * start of a frame. */
#ifndef PLAYER_INPUT_H
#define PLAYER_INPUT_H

#include "machine/script.h"
#include "recognise/keys.h"

enum {
    IN_BUTTON = HEX_KEYS, /* IN counts as a seventeenth key. */
    SECOND_KEYPAD,        /* the second keypad's key 0 */
    ALL_KEYS = SECOND_KEYPAD + HEX_KEYS,
    INPUT_SOURCES =
        640, /* Each input source, such as a host key or a touch, holds one key at most. */
    SHORTEST_PRESS = 3, /* frames, so that a program that seldom polls sees a tap */
};

/* Start from {0}. */
typedef struct {
    Buffer waiting;                  /* events that the machine has not had yet */
    uint64_t steady_until[ALL_KEYS]; /* the frame until which each key must stay as it is */
    uint8_t holding[INPUT_SOURCES];  /* each source's key plus one, or 0 */
} Input;

static inline size_t input_waiting(const Input *input) {
    return BUFFER_COUNT(&input->waiting, InputEvent);
}

void input_add(Input *input, CosmacControl control, uint8_t value);

/* Each returns the state after the machine has had all the queued input. */
Controls input_controls(const Input *input, const CosmacMachine *machine);
bool input_tape_is_playing(const Input *input, const CosmacMachine *machine);

/* Holds a key, or with NO_KEY releases the source's key. */
void input_hold(Input *input, size_t source, int key);

/* Presses and releases a key. */
void input_tap(Input *input, int key);

/* Resets the machine with its RUN switch, and then enters the monitor or starts the program. */
void input_reset(Input *input, const CosmacMachine *machine, bool to_monitor);

/* Moves the events that are due into the script. */
void input_to_script(Input *input, Script *script, const CosmacMachine *machine);

/* After a seek, these empty the queue and make the machine's keys match the held keys. */
void input_clear(Input *input);
void input_reconcile(Input *input, const CosmacMachine *machine);

#endif
