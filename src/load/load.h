/* Builds a machine with its monitor, interpreter and program in place, ready for cycle 0. */
#ifndef LOAD_LOAD_H
#define LOAD_LOAD_H

#include "chip8/layout.h"
#include "formats/program.h"

/* {0} is the usual machine for the program. */
typedef struct {
    const Variant *variant;
    uint32_t ram_size;
    bool has_origin;
    uint16_t origin;
    bool bare;                  /* no interpreter */
    const Program *interpreter; /* in place of the variant's */
    const uint8_t *monitor;     /* ROM_SIZE bytes in place of ours */
    bool noisy;                 /* RAM and registers start as seeded noise */
    uint64_t seed;
    bool force; /* load a program that does not suit */
} Setup;

/* How to read a program that is meant for this setup. */
ReadOptions setup_read_options(const Setup *setup);

/* Checks what can be checked without a program. */
bool setup_check(const Setup *setup, CosmacError *error);

/* `program` may be NULL; otherwise it is moved to the addresses where it loads. Adds a line to
 * `notes` for each guess or warning. Returns NULL and says why if the two do not suit. */
CosmacMachine *boot(const Setup *wanted, Program *program, Buffer *notes, CosmacError *error);

#endif
