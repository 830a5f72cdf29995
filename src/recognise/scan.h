/* Reading a program without running it: does control flow sensibly if it lies at a variant's
 * address, and whose instructions does it reach? */
#ifndef RECOGNISE_SCAN_H
#define RECOGNISE_SCAN_H

#include "chip8/layout.h"
#include "formats/program.h"

/* How many instructions of one sort there are, and the lowest. */
typedef struct {
    uint32_t count;
    uint16_t address, opcode;
} Occurrence;

typedef enum {
    SEEN_JUMP,     /* a jump or a call to an instruction of the program */
    SEEN_BAD_JUMP, /* one to outside the program */
    SEEN_DEAD_END, /* an instruction that leads to something that is none */
    SEEN_MACHINE_CALL,
    SEEN_SUPER_CHIP,
    SEEN_XO_CHIP,
    SEEN_HEX_DISPLAY, /* FX75, which Super-CHIP has too */
    SEEN_MOEWS,
    SEEN_FIELD,
    SEEN_SPECIFIC, /* of CHIP-8X, the ETI 660 or the small Elfs, when read as for them */
    SEEN_OCTO_IDIOM,
    SEEN_XY_SHIFT, /* one that names two variables */
    SEEN_KINDS,
} Seen;

typedef struct {
    const Variant *variant;
    uint32_t instructions, nonzero_bytes; /* the latter in bytes that are not zero */
    int32_t score;                        /* higher where more goes right */
    Occurrence seen[SEEN_KINDS];
} Scan;

/* A program with no addresses of its own is read as if it were loaded on that variant. */
Scan scan_program(const Program *program, const Variant *variant);

static inline uint32_t scan_faults(const Scan *scan) {
    return scan->seen[SEEN_BAD_JUMP].count + scan->seen[SEEN_DEAD_END].count;
}

/* Real programs have a few faults too, where they rewrite themselves or a call never returns. Any
 * bytes may start with a loop or two by chance. */
static inline bool scan_is_convincing(const Scan *scan) {
    const uint32_t jumps = scan->seen[SEEN_JUMP].count;
    return jumps && 6 * scan_faults(scan) <= jumps &&
           (jumps >= 6 || scan->nonzero_bytes <= 32 * scan->instructions);
}

/* Which address was this program written for, and so which machine? */

/* The survey that goes best: for the VIP, unless another address is convincing and better. */
Scan scan_best_address(const Program *program);

/* Whether the program reads better at the address of `own` than at that of `other`. */
bool scan_prefers(const Program *program, const Variant *own, const Variant *other);

/* For that survey: "its jumps only lead somewhere if it loads at 0600". */
Phrase address_evidence(const Program *program, const Scan *best);

/* Whether loading the program, which must be placed, for that variant is plainly hopeless: its
 * bytes, or its first jump, go where another variant's programs lie. */
bool scan_is_wrong_address(const Program *program, const Layout *layout);

#endif
