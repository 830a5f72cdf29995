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
    const uint8_t *monitor;     /* a dump of the ROM, in place of ours */
    size_t monitor_size;
    bool noisy; /* RAM and registers start as seeded noise */
    uint64_t seed;
    TuningChanges tuning_changes;
    BitChanges expansions;
    bool force; /* load a program that does not suit */
} MachineConfig;

/* How to read a program that is meant for this setup. */
ReadOptions config_read_options(const MachineConfig *config);

/* Returns the first variant whose board has a ROM of this size, or NULL. */
const Variant *load_variant_for_rom(size_t size);

/* Fails if the board has no cassette interface. */
bool load_check_cassette(const CosmacMachine *machine, Error *error);

/* Checks what can be checked without a program. */
bool config_check(const MachineConfig *config, Error *error);

/* Changes a machine's speed and quirks. Fails if there is a change, and it has none. */
bool load_retune(CosmacMachine *machine, TuningChanges changes, Error *error);

/* A machine with its monitor and interpreter. Returns NULL and says why. */
CosmacMachine *load_empty(const MachineConfig *config, Error *error);

/* Reads a saved state, and checks that its variant exists and belongs on its board. Returns NULL
 * and says why. */
CosmacMachine *load_state(const uint8_t *bytes, size_t size, Error *error);

/* Where things would be in that machine. */
bool load_layout(const MachineConfig *config, Layout *layout, Error *error);

/* Moves `program` to the addresses where it loads, and puts it there if it fits. */
bool load_program(CosmacMachine *machine, const MachineConfig *config, Program *program,
                  Notes *notes, Error *error);

/* Puts more bytes into a machine, and into `program`, which may be NULL. Notes what they patch. */
bool load_piece(CosmacMachine *machine, const MachineConfig *config, const Image *extra,
                Image *program, Notes *notes, Error *error);

#endif
