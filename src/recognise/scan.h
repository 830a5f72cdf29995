/* Follows a program's control flow without running it, to find which address it was written for and
 * which dialects' instructions it reaches. */
#ifndef RECOGNISE_SCAN_H
#define RECOGNISE_SCAN_H

#include "chip8/layout.h"
#include "formats/program.h"

/* The number of instructions of one kind, and the first of them. */
typedef struct {
    uint32_t count;
    uint16_t address, opcode;
} Occurrence;

typedef enum {
    SEEN_JUMP,     /* a jump or a call to an instruction of the program */
    SEEN_BAD_JUMP, /* a jump or a call to outside the program */
    SEEN_DEAD_END, /* an instruction that leads to an invalid one */
    SEEN_MACHINE_CALL,
    SEEN_SUPER_CHIP,
    SEEN_XO_CHIP,
    SEEN_HEX_DISPLAY, /* FX75, which Super-CHIP has too */
    SEEN_MOEWS,
    SEEN_FIELD,
    SEEN_SPECIFIC, /* an instruction specific to CHIP-8X, the ETI 660 or a small Elf */
    SEEN_OCTO_IDIOM,
    SEEN_XY_SHIFT, /* a shift that names two variables */
    SEEN_KINDS,
} Seen;

typedef struct {
    const Variant *variant;
    uint32_t instructions, nonzero_bytes;
    int32_t score; /* higher for more plausible code */
    Occurrence seen[SEEN_KINDS];
} Scan;

/* A program with no addresses of its own is scanned at the variant's load address. */
Scan scan_program(const Program *program, const Variant *variant);

static inline uint32_t scan_faults(const Scan *scan) {
    return scan->seen[SEEN_BAD_JUMP].count + scan->seen[SEEN_DEAD_END].count;
}

/* Real programs have a few faults too, where they rewrite themselves or a call never returns.
 * Random bytes may start with a loop or two by chance. */
static inline bool scan_is_convincing(const Scan *scan) {
    const uint32_t jumps = scan->seen[SEEN_JUMP].count;
    return jumps && 6 * scan_faults(scan) <= jumps &&
           (jumps >= 6 || scan->nonzero_bytes <= 32 * scan->instructions);
}

/* Returns the scan for the VIP, unless the scan at another address is convincing and better. */
Scan scan_best_address(const Program *program);

/* Returns whether the program scans better at the address of `own` than at that of `other`. */
bool scan_prefers(const Program *program, const Variant *own, const Variant *other);

/* Returns whether a placed program, or its first jump, is at another variant's addresses. */
bool scan_is_wrong_address(const Program *program, const Layout *layout);

#endif
