/* What is this machine doing? Found by running a copy for two frames with no new input. */
#ifndef DEBUG_ACTIVITY_H
#define DEBUG_ACTIVITY_H

#include "chip8/layout.h"
#include "machine/script.h"

typedef enum {
    ACTIVITY_RUNNING, /* CHIP-8 instructions */
    ACTIVITY_MACHINE_CODE,
    /* From here on, nothing will change without help. */
    ACTIVITY_FINISHED, /* in a jump to itself, or by 00FD */
    ACTIVITY_STOPPED,  /* by the turbo interpreter, at what it cannot run */
    ACTIVITY_KEY_WAIT,
    ACTIVITY_IN_WAIT,
    ACTIVITY_TAPE_WAIT,
    ACTIVITY_ASLEEP,
    ACTIVITY_HELD,
} ActivityKind;

typedef struct {
    ActivityKind kind;
    uint16_t address;   /* of the 1802 code */
    Phrase description; /* follows "the program" */
} Activity;

Activity activity_of(const CosmacMachine *machine, const Layout *layout);

static inline bool activity_is_stuck(ActivityKind kind) {
    return kind >= ACTIVITY_FINISHED;
}

static inline bool activity_wants_key(ActivityKind kind) {
    return kind == ACTIVITY_KEY_WAIT || kind == ACTIVITY_IN_WAIT;
}

/* Call at each frame while waiting for the machine to get somewhere; `*since` is the frame at which
 * it last did. True if no input is to come and it is stuck, or if `may_time_out` and a minute has
 * gone. */
bool activity_is_hopeless(const CosmacMachine *machine, const Layout *layout, const Script *script,
                          bool may_time_out, uint64_t *since);

#endif
