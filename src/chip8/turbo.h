/* The bytes that the turbo interpreter shares with the world: what it is told, and what it tells.
 * They are plain RAM, so saved states and rewinding carry them. */
#ifndef CHIP8_TURBO_H
#define CHIP8_TURBO_H

#include "chip8/layout.h"

enum {
    TURBO_FLAGS = 0xF710,
    TURBO_QUIRKS = 0xF720,
    TURBO_SPEED = 0xF721,
    TURBO_HAS_SUPER = 0xF723,
    TURBO_STOPPED = 0xF724,
    TURBO_LATE_FRAMES = 0xF725,
};

/* Super-CHIP's flag registers. */
typedef struct {
    uint8_t values[16];
} Flags;

static inline bool layout_is_turbo(const Layout *layout) {
    return layout->has_interpreter && variant_is_turbo(layout->variant);
}

Tuning turbo_tuning(const CosmacMachine *machine);

/* It takes effect at the next frame. */
void turbo_tune(CosmacMachine *machine, Tuning tuning);

Flags turbo_flags(const CosmacMachine *machine);
void turbo_set_flags(CosmacMachine *machine, const Flags *flags);

/* How many frames have ended with instructions still to run. */
uint32_t turbo_late_frames(const CosmacMachine *machine);

typedef enum {
    HALT_NONE,
    HALT_EXIT,
    HALT_UNKNOWN,
    HALT_STACK_FULL,
    HALT_STACK_EMPTY,
    /* The interpreter calls these unknown too. */
    HALT_BLANK,
    HALT_MACHINE_CALL,
    HALT_SUPER_CHIP,
    HALT_XO_CHIP,
} HaltKind;

/* Why the interpreter has stopped for good. */
typedef struct {
    HaltKind kind;
    uint16_t address, opcode;
    const char *cause;   /* follows "0123 at 0200" */
    const char *cure;    /* NULL if nothing is wrong */
    const char *variant; /* that would run it, or NULL */
} Halt;

/* HALT_NONE too on any other machine. */
Halt turbo_halt(const CosmacMachine *machine, const Layout *layout);

#endif
