/* The checker's state, and the functions with which the rules add to it. */
#ifndef CHECK_CHECKER_STATE_H
#define CHECK_CHECKER_STATE_H

#include "base/image.h"
#include "check/finding.h"
#include "check/inference.h"
#include "chip8/layout.h"

enum {
    /* These marks record what is known about each byte of RAM. */
    MARK_UNSET = FIRST_FREE_MARK,         /* neither loaded nor written */
    MARK_OWNED = FIRST_FREE_MARK << 1,    /* by the program, not by the interpreter */
    MARK_CUSTOM = FIRST_FREE_MARK << 2,   /* interpreter code that is not as published */
    MARK_PATCHED = FIRST_FREE_MARK << 3,  /* by this program, as it ran */
    MARK_EXECUTED = FIRST_FREE_MARK << 4, /* as a CHIP-8 instruction */

    /* These marks follow from those above, and trap the accesses that a rule must see. */
    MARK_CHECK_FETCH = FIRST_FREE_MARK << 5,
    MARK_CHECK_PUSH = FIRST_FREE_MARK << 6,
    MARK_CHECK_STORE = FIRST_FREE_MARK << 7,
};

enum { WAIT_FRAMES = 12, POLL_FRAMES = 300 }; /* how long a key wait or poll is remembered */

typedef struct {
    uint16_t address, opcode, stack;
    uint64_t cycle;
    const Chip8Form *form; /* NULL if the interpreter has no such instruction */
} Instruction;

typedef struct {
    Layout layout;
    Findings findings;
    bool crashed; /* `fault` has happened, so nothing more is reported. */
    Finding fault;

    bool started;
    Instruction current;
    uint64_t progress_frame; /* when the interpreter last made progress */
    bool customised;         /* Some byte has MARK_CUSTOM. */
    bool stack_moved;        /* Machine code moved the stack, so its depth is unknown. */
    Instruction caller;      /* the last subroutine call */
    Instruction patcher;     /* the last write to the interpreter */
    uint16_t patch_used;     /* a patched byte that the current instruction ran into */
    bool patch_was_used;
    Instruction pointer;  /* the last ANNN, until I is used or set some other way */
    uint32_t late_frames; /* the turbo board's count, when last read */
    bool was_late;

    QuirkTracker quirks;
    LoopTimer timer;
    uint16_t stored_by[CHIP8_ADDRESSES]; /* the last FX55 or FX33 to write each byte */

    uint64_t polled_until[16], waiting_until; /* frames */
    uint16_t second_keys_polled; /* a bit for each key ever polled on the second keypad */
    Chip8Decoder decoder;
    Traps traps;
} Checker;

static inline bool instruction_is(const Instruction *instruction, Role role) {
    return instruction->form && instruction->form->role == role;
}

static inline bool instruction_polls_key(const Instruction *instruction) {
    return instruction_is(instruction, ROLE_KEY_SKIP) ||
           instruction_is(instruction, ROLE_SECOND_KEY_SKIP);
}

/* The stack must not reach the interpreter, or the RAM just above an interpreter in ROM, because
 * the pushes below that would be lost. */
static inline bool stack_must_not_reach(const Layout *layout, const Region *region,
                                        uint32_t address) {
    return region->kind == REGION_INTERPRETER ||
           (board_has_interpreter_in_rom(layout->variant->board) &&
            layout_is(layout, address - 1, REGION_INTERPRETER));
}

/* Returns the marks of the RAM that `address` reads, or NULL if that is not RAM. */
static inline Marks *checker_marks(Checker *checker, const CosmacMachine *machine,
                                   uint16_t address) {
    const intptr_t cell = bus_read_cell(&machine->board.bus, address);
    return cell < CELLS_ROM ? &checker->traps.marks[cell] : NULL;
}

/* Adds and removes marks on a byte of RAM, and updates its MARK_CHECK_ marks. */
void checker_mark(Checker *checker, uint16_t cell, Marks added, Marks removed);

/* Sets the layout, and updates all MARK_CHECK_ marks if the regions have moved. */
void checker_set_layout(Checker *checker, const Layout *layout);

/* Adds a finding whose cause starts "D125 at 0206 ". An error also sets `crashed`. */
PRINTF_LIKE(5)
void checker_report(Checker *checker, const Instruction *instruction, FindingKind kind,
                    const char *advice, const char *format, ...);

/* Makes the current instruction's finding recommend a variant. A hint then becomes doubtful. */
void checker_recommend(Checker *checker, const Variant *variant);

/* Reports a crash with this symptom, against the instruction that most likely caused it. */
void checker_report_crash(Checker *checker, const char *symptom);

#endif
