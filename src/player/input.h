/* Live input: whatever fingers press, merged, queued, and given to the machine at frame starts. */
#ifndef PLAYER_INPUT_H
#define PLAYER_INPUT_H

#include "machine/script.h"
#include "recognise/keys.h"

enum {
    IN_BUTTON = HEX_KEYS, /* counts as a seventeenth key */
    SECOND_KEYPAD,        /* and that keypad's follow it */
    ALL_KEYS = SECOND_KEYPAD + HEX_KEYS,
    FINGERS = 640, /* a front end numbers whatever can hold a key down; each holds one at most */
    SHORTEST_PRESS = 3, /* frames, so that a program that polls now and then sees a tap */
};

/* Start from {0}. */
typedef struct {
    Buffer waiting;                  /* cues that the machine has not been given yet */
    uint64_t steady_until[ALL_KEYS]; /* the frame until which each key must stay as it is */
    uint8_t holding[FINGERS];        /* the key plus one, or 0 */
} Input;

static inline size_t input_waiting(const Input *input) {
    return BUFFER_COUNT(&input->waiting, InputEvent);
}

void input_add(Input *input, CosmacControl control, uint8_t value);

/* Each returns what will be so once the machine has had all the input that is waiting. */
Controls input_controls(const Input *input, const CosmacMachine *machine);
bool input_tape_is_playing(const Input *input, const CosmacMachine *machine);

/* `key` is NO_KEY to let go. */
void input_hold(Input *input, size_t source, int key);

void input_release_all(Input *input);

/* Resets the machine with its RUN switch, and then enters the monitor or starts the program. */
void input_reset(Input *input, const CosmacMachine *machine, bool to_monitor);

/* Moves what is due into the script. */
void input_to_script(Input *input, Script *script, const CosmacMachine *machine);

/* After a jump in time: forgets what was waiting; and makes the keys agree with the fingers. */
void input_clear(Input *input);
void input_reconcile(Input *input, const CosmacMachine *machine);

void input_free(Input *input);

#endif
