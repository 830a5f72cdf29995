/* Code and addresses in words, for the debugger, the traces and the profile. */
#ifndef DEBUG_DESCRIBE_H
#define DEBUG_DESCRIBE_H

#include "asm/disassembler.h"
#include "asm/flow.h"
#include "asm/source_map.h"
#include "chip8/layout.h"

typedef enum { LEVEL_CHIP8, LEVEL_1802 } Level;

/* A machine, with what is needed to name the things in it. */
typedef struct {
    const CosmacMachine *machine;
    const Layout *layout;
    const Symbols *symbols;  /* may be NULL */
    const Flow *flow;        /* of the program, to tell its data from its code; may be NULL */
    const SourceMap *source; /* may be NULL */
} Subject;

InstructionText describe_code(Subject subject, Level level, uint16_t address);

/* "0206  D125  DRW V1, V2, 5" */
Phrase describe_line(Subject subject, Level level, uint16_t address);

/* The program's label, or for 1802 code the interpreter's routine, that starts at `address`. */
const char *describe_label(Subject subject, Level level, uint16_t address);

/* "fetch+3", or empty. */
Phrase describe_routine(Subject subject, uint16_t address);

/* An address up to `lines` instructions before `address`, from which decoding arrives at it. */
uint16_t describe_back_up(Subject subject, Level level, uint16_t address, uint32_t lines);

/* The cycle, the coming 1802 instruction, and the registers that it may use. */
void describe_1802_trace_line(Subject subject, Buffer *out);

#endif
