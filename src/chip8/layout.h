/* Where things are in one particular machine: a variant's table with the origin filled in. */
#ifndef CHIP8_LAYOUT_H
#define CHIP8_LAYOUT_H

#include "chip8/variant.h"
#include "machine/machine.h"

/* The 1802 registers that all the interpreters use alike. */
enum {
    R_INTERRUPT = 1,
    R_STACK = 2,
    R_ROUTINE = 3,
    R_FETCH = 4,
    R_CHIP8_PC = 5,
    R_TIMERS = 8,
    R_I = 10
};

typedef struct {
    RegionKind kind;
    uint32_t start, end;
    const char *name;
} Region;

enum { MAX_REGIONS = 12 };

typedef struct {
    const Variant *variant;
    bool has_interpreter, has_picture;
    uint32_t ram_size, ram_end;
    uint16_t code, fetch_loop, variables;
    uint16_t empty_stack;          /* R2 with nothing on the stack */
    uint32_t program, program_end; /* the room for a program in one piece */
    Region regions[MAX_REGIONS];
    size_t region_count;
} Layout;

Layout layout_of(const CosmacMachine *machine);

/* The same, but if a patched VIP interpreter has made room for a taller picture, as the 64x64 ones
 * do, the stack and the variables are where it has moved them. */
Layout layout_now(const CosmacMachine *machine);

/* The variant as it comes, with its usual RAM and origin. */
Layout layout_default(const Variant *variant);

/* NULL for the program's own memory. */
const Region *layout_region_at(const Layout *layout, uint32_t address);
bool layout_is(const Layout *layout, uint32_t address, RegionKind kind);

/* "V3", "stack", "display row 12", "program". */
Phrase layout_describe(const Layout *layout, uint16_t address);

/* The routine of the interpreter or the monitor that holds `address`, and its start; or NULL. */
const char *layout_routine_at(const Layout *layout, uint16_t address, uint16_t *start);
bool layout_find_routine(const Layout *layout, Span name, uint16_t *address);

/* "256", "1.25K", "4K". */
Phrase describe_ram_size(uint32_t size);
bool ram_size_read(Span text, uint32_t *size, Error *error);

static inline bool layout_is_tunable(const Layout *layout) {
    return layout->has_interpreter && variant_is_tunable(layout->variant);
}

static inline bool layout_checks_errors(const Layout *layout) {
    return layout->has_interpreter && layout->variant->checks_errors;
}

static inline bool layout_has_flag_registers(const Layout *layout) {
    return layout->has_interpreter && layout->variant->has_flag_registers;
}

#endif
