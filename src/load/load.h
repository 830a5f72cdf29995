/* Builds a machine with its monitor, interpreter and program in place, ready for cycle 0. */
#ifndef LOAD_LOAD_H
#define LOAD_LOAD_H

#include "chip8/layout.h"
#include "formats/program.h"

/* The machine to build. {0} is the default machine for the program. */
typedef struct {
    const Variant *variant;
    uint32_t ram_size;
    bool has_origin;
    uint16_t origin;
    bool bare;                  /* no interpreter */
    const Program *interpreter; /* a replacement for the variant's interpreter */
    const uint8_t *monitor;     /* a ROM dump to replace the built-in monitor */
    size_t monitor_size;
    bool noisy; /* RAM and registers start as seeded noise. */
    uint64_t seed;
    TuningChanges tuning_changes;
    BitChanges expansions;
    bool force; /* Load a program even if it does not suit. */
} MachineConfig;

ReadOptions config_read_options(const MachineConfig *config);

/* Returns the first variant whose board has a ROM of this size, or NULL. */
const Variant *load_variant_for_rom(size_t size);

bool load_check_cassette(const CosmacMachine *machine, Error *error);

/* Checks what can be checked without a program. */
bool config_check(const MachineConfig *config, Error *error);

/* Changes a machine's speed and quirks. A change fails if the machine is not tunable. */
bool load_change_tuning(CosmacMachine *machine, TuningChanges changes, Error *error);

/* Returns a machine with its monitor and interpreter but no program, or NULL. */
CosmacMachine *load_empty(const MachineConfig *config, Error *error);

/* Returns NULL if the state is invalid, or if its variant is unknown or on the wrong board. */
CosmacMachine *load_state(const uint8_t *bytes, size_t size, Error *error);

bool load_layout(const MachineConfig *config, Layout *layout, Error *error);

/* Moves `program` to its load address, and writes it to memory if it fits. */
bool load_program(CosmacMachine *machine, const MachineConfig *config, Program *program,
                  Notes *notes, Error *error);

/* Writes extra bytes to the machine and to `program`, which may be NULL. Notes what they patch. */
bool load_extra(CosmacMachine *machine, const MachineConfig *config, const Image *extra,
                Image *program, Notes *notes, Error *error);

#endif
