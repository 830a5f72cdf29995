/* What a watch has learnt of a running program, and how its judges add to that. */
#ifndef CHECK_CHECKER_STATE_H
#define CHECK_CHECKER_STATE_H

#include "base/image.h"
#include "check/finding.h"
#include "check/inference.h"
#include "chip8/layout.h"

enum {
    /* What is known of each byte of RAM. */
    MARK_UNSET = FIRST_FREE_MARK,         /* neither loaded nor written, so power-on noise */
    MARK_OWNED = FIRST_FREE_MARK << 1,    /* by the program, not by the interpreter */
    MARK_CUSTOM = FIRST_FREE_MARK << 2,   /* interpreter code that is not as published */
    MARK_PATCHED = FIRST_FREE_MARK << 3,  /* by this program, as it ran */
    MARK_EXECUTED = FIRST_FREE_MARK << 4, /* as a CHIP-8 instruction */

    /* Where a judge would have something to say, or to learn. They follow from those above. */
    MARK_CHECK_FETCH = FIRST_FREE_MARK << 5,
    MARK_CHECK_PUSH = FIRST_FREE_MARK << 6,
    MARK_CHECK_STORE = FIRST_FREE_MARK << 7,
};

enum { WAIT_FRAMES = 12, POLL_FRAMES = 300 }; /* frames */

typedef struct {
    uint16_t address, opcode, stack;
    uint64_t cycle;
    const Chip8Form *form; /* NULL if the interpreter has no such instruction */
} Instruction;

typedef struct {
    Layout layout;
    Findings findings;
    bool crashed; /* `fault` has happened, and whatever follows is noise */
    Finding fault;

    bool started;
    Instruction current;
    uint64_t progress_frame; /* when the interpreter last showed signs of life */
    bool customised;         /* some interpreter code is not as published */
    bool stack_moved;        /* by machine code, so its depth is unknown */
    Instruction caller;      /* the last to call a subroutine */
    Instruction patcher;     /* the last to write to the interpreter */
    uint16_t patch_used;     /* a patched byte that the current instruction ran into */
    bool patch_was_used;
    Instruction pointer;  /* the last ANNN, until I is used or set some other way */
    uint32_t late_frames; /* on the turbo board, at the last look */
    bool was_late;

    QuirkTracker quirks;
    LoopTimer timer;
    uint16_t stored_by[CHIP8_ADDRESSES]; /* the address of the last FX55 or FX33 to write each */

    uint64_t polled_until[16], waiting_until; /* frames */
    uint16_t second_keys_polled;              /* ever, on a second keypad */
    Chip8Decoder decoder;
    Traps traps; /* with the marks */
} Checker;

static inline bool instruction_is(const Instruction *instruction, Role role) {
    return instruction->form && instruction->form->role == role;
}

static inline bool instruction_polls_key(const Instruction *instruction) {
    return instruction_is(instruction, ROLE_KEY_SKIP) ||
           instruction_is(instruction, ROLE_SECOND_KEY_SKIP);
}

/* The interpreter; or the ETI 660's lowest RAM, below which pushes are lost on its ROM. */
static inline bool stack_must_not_reach(const Layout *layout, const Region *region,
                                        uint32_t address) {
    return region->kind == REGION_INTERPRETER ||
           (board_has_interpreter_in_rom(layout->variant->board) &&
            layout_is(layout, address - 1, REGION_INTERPRETER));
}

/* The marks of the RAM that `address` reads, or NULL where there is none. */
static inline Marks *checker_marks(Checker *checker, const CosmacMachine *machine,
                                   uint16_t address) {
    const intptr_t cell = bus_read_cell(&machine->board.bus, address);
    return cell < CELLS_ROM ? &checker->traps.marks[cell] : NULL;
}

/* Adds and removes marks of a cell of RAM, and brings those that follow from them into line. */
void checker_mark(Checker *checker, uint16_t cell, Marks added, Marks removed);

/* The same, for all of RAM, as regions may have moved. */
void checker_set_layout(Checker *checker, const Layout *layout);

/* Records "D125 at 0206 " and then the rest of the sentence. An error derails the watch. */
PRINTF_LIKE(5)
void checker_report(Checker *checker, const Instruction *source, FindingKind kind,
                    const char *advice, const char *format, ...);

/* After a finding in the current instruction: its cure is this variant. For a hint, that makes the
 * program doubtful. */
void checker_recommend(Checker *checker, const Variant *variant);

/* The machine is lost, as `symptom` says. Works out which instruction is to blame. */
void checker_report_crash(Checker *checker, const char *symptom);

#endif
