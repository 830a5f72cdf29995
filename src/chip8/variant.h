/* The interpreters and the machines that they ran on. Whatever differs between them is here. */
#ifndef CHIP8_VARIANT_H
#define CHIP8_VARIANT_H

#include "base/problem.h"
#include "base/span.h"
#include "boards/board.h"
#include "chip8/instruction.h"
#include "chip8/tuning.h"

/* An address, which may be counted from the variant's origin. */
typedef struct {
    int32_t offset;
    bool from_origin;
} Place;

typedef enum {
    ORIGIN_FIXED,
    ORIGIN_TOP_PAGE, /* the highest page of RAM, which the VIP's monitor finds */
    ORIGIN_CHOSEN,   /* where the user puts the interpreter */
} OriginKind;

typedef enum {
    REGION_END,
    REGION_INTERPRETER,
    REGION_STACK,
    REGION_WORK,
    REGION_VARIABLES,
    REGION_DISPLAY,
    REGION_ROM,
} RegionKind;

/* Memory that the program may not have. */
typedef struct {
    RegionKind kind;
    Place start;
    uint16_t size;
    const char *name;
} RegionPlan;

typedef enum { RETURN_HIGH_FIRST, RETURN_LOW_FIRST, RETURN_LOW_ONLY } ReturnFormat;

/* A stretch of an interpreter's code, which lasts until the next. */
typedef struct {
    uint16_t offset;
    const char *name;
} Routine;

typedef struct {
    const char *name, *summary, *differences;
    const char *title;  /* what people call it */
    const char *source; /* in roms/, where that is ours and its labels name the routines */
    const char *base;   /* the listing in roms/ that its source is laid over, or NULL */
    BoardKind board;
    Expansions fitted;
    uint32_t ram_size;
    OriginKind origin_kind;
    uint16_t default_origin;
    Place code, fetch_loop;
    Place empty_stack;       /* R2 with nothing on the stack */
    uint16_t program, entry; /* where a raw program loads, and its first instruction */
    uint16_t program_end;    /* where no region says so; else 0 */
    uint16_t preamble;       /* where the interpreter's own few CHIP-8 instructions start */
    InstructionSet instruction_set;
    ReturnFormat return_format;
    Tuning tuning;              /* on the turbo board */
    const RegionPlan *regions;  /* ends with REGION_END */
    const Routine *routines[2]; /* the first that names an address wins; each ends with no name */
} Variant;

enum { VARIANT_COUNT = 11 };
extern const Variant variants[VARIANT_COUNT];

/* Returns NULL, and lists the names in `error`, if there is none of that name. */
const Variant *variant_named(Span name, Error *error);

/* For a name that is written in the source. */
const Variant *variant_known(const char *name);

static inline bool variant_is_turbo(const Variant *variant) {
    return variant->board == BOARD_TURBO;
}

static inline const char *variant_rom_name(const Variant *variant) {
    return variant->source ? variant->source : variant->name;
}

static inline const Variant *variant_or_default(const Variant *variant) {
    return variant ? variant : &variants[0];
}

#endif
