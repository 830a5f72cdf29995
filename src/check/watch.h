/* Watches a running program for what would go wrong on the real machine, and for the keys that it
 * asks about. It judges only what is executed. Programs of the period patch the interpreter and
 * call machine code on purpose, so those are errors only once the machine goes off the rails. */
#ifndef CHECK_WATCH_H
#define CHECK_WATCH_H

#include "base/image.h"
#include "check/finding.h"
#include "chip8/layout.h"

/* What is known of each byte of RAM. */
enum {
    MARK_SET = 1 << 0,      /* loaded or written, so not power-on noise */
    MARK_OWNED = 1 << 1,    /* by the program, not by the interpreter */
    MARK_CUSTOM = 1 << 2,   /* interpreter code that is not as published */
    MARK_PATCHED = 1 << 3,  /* by this program, as it ran */
    MARK_UNREAD = 1 << 4,   /* since it was last written */
    MARK_EXECUTED = 1 << 5, /* as a CHIP-8 instruction */
};

typedef struct {
    uint16_t address, opcode, stack;
    uint64_t cycle;
    const Chip8Form *form; /* NULL if the interpreter has no such instruction */
} Instruction;

typedef struct {
    Layout layout;
    uint8_t marks[ADDRESS_SPACE];
    Findings findings;
    bool derailed; /* `fault` has happened, and whatever follows is noise */
    Finding fault;

    bool started;
    Instruction current;
    uint64_t alive_frame; /* when the interpreter last showed signs of life */
    bool customised;      /* some interpreter code is not as published */
    bool stack_moved;     /* by machine code, so its depth is unknown */
    Instruction caller;   /* the last to call a subroutine */
    Instruction patcher;  /* the last to write to the interpreter */
    uint16_t patch_used;  /* a patched byte that the current instruction ran into */
    bool patch_was_used;
    Instruction mover; /* an FX55 or FX65 since which I has not been set */

    uint64_t polled_until[16], waiting_until; /* frames */
} Watch;

/* `loaded` is the program; with NULL, all memory is taken as set. Returns a watch for free(). */
Watch *watch_new(const CosmacMachine *machine, const Image *loaded);

/* Call before every cosmac_step(). */
void watch_observe(Watch *watch, const CosmacMachine *machine);

/* Call when the machine has jumped in time, been reset or been edited. */
void watch_resume(Watch *watch, const CosmacMachine *machine);

/* A bit for each key that the program has lately asked about by name. */
uint16_t watch_polled_keys(const Watch *watch, uint64_t frame);

static inline bool watch_wants_any_key(const Watch *watch, uint64_t frame) {
    return frame < watch->waiting_until;
}

#endif
