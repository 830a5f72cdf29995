/* Builds a machine with its monitor, interpreter and program in place, ready for cycle 0. */
#ifndef LOAD_LOAD_H
#define LOAD_LOAD_H

#include "chip8/layout.h"
#include "formats/program.h"

typedef enum {
    START_UNSET,
    START_GIVEN,
    START_IF_ROM, /* A kit starts in its ROM socket, or at 0000 if the socket is empty. */
} StartKind;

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
    Wiring wiring;
    StartKind start_kind;
    bool finds_terminal;  /* The wiring's terminal is used only if a trial finds none. */
    bool has_no_terminal; /* The user asked for none. */
    const Image *rom;     /* the bytes of the owner's ROMs, or NULL */
} MachineConfig;

static inline bool config_has_ram(const MachineConfig *config) {
    return config->ram_size || !pages_are_empty(&config->wiring.ram);
}

uint32_t config_ram_size(const MachineConfig *config);

/* On such a machine, a program that is written for the start address is a ROM. */
bool config_starts_outside_ram(const MachineConfig *config);

ReadOptions config_read_options(const MachineConfig *config);

/* Returns the first variant whose board has a ROM of this size, or NULL. */
const Variant *load_variant_for_rom(size_t size);

bool load_check_cassette(const CosmacMachine *machine, Error *error);
bool load_check_terminal(const CosmacMachine *machine, Error *error);
bool load_check_typing(const CosmacMachine *machine, Error *error); /* a terminal or keyboard */

/* Checks what can be checked without a program. */
bool config_check(const MachineConfig *config, Error *error);

/* Changes a machine's speed and quirks. A change fails if the machine is not tunable. */
bool load_change_tuning(CosmacMachine *machine, TuningChanges changes, Error *error);

/* Gives the picture a program's own colours. A historical board keeps its real ones. */
void load_set_palette(CosmacMachine *machine, Palette palette);

/* Returns a machine with its monitor and interpreter but no program, or NULL. */
CosmacMachine *load_empty(const MachineConfig *config, Error *error);

/* Returns NULL if the state is invalid, or if its variant is unknown or on the wrong board. */
CosmacMachine *load_state(const uint8_t *bytes, size_t size, Error *error);

bool load_layout(const MachineConfig *config, Layout *layout, Error *error);

/* Moves `program` to its load address, and writes it to memory if it fits. */
bool load_program(CosmacMachine *machine, const MachineConfig *config, Program *program,
                  Notes *notes, Error *error);

/* Call this last. It fails if there is no memory at the start address. `program` may be NULL. */
bool load_check_start(CosmacMachine *machine, const MachineConfig *config, const Image *program,
                      Error *error);

/* Writes extra bytes to the machine and to `program`, which may be NULL. Notes what they patch. */
bool load_extra(CosmacMachine *machine, const MachineConfig *config, const Image *extra,
                Image *program, Notes *notes, Error *error);

#endif
