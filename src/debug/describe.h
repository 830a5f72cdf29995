/* Turns code and addresses into text for the debugger, the traces and the profile. */
#ifndef DEBUG_DESCRIBE_H
#define DEBUG_DESCRIBE_H

#include "asm/disassembler.h"
#include "asm/flow.h"
#include "asm/source_map.h"
#include "chip8/layout.h"

typedef enum { LEVEL_CHIP8, LEVEL_1802 } Level;

/* A machine, and the tables that name its addresses. */
typedef struct {
    const CosmacMachine *machine;
    const Layout *layout;
    const Symbols *symbols;  /* may be NULL */
    const Flow *flow;        /* tells the program's data from its code; may be NULL */
    const SourceMap *source; /* may be NULL */
} Subject;

InstructionText describe_code(Subject subject, Level level, uint16_t address);

/* Returns a line such as "0206  D125  DRW V1, V2, 5". */
Phrase describe_line(Subject subject, Level level, uint16_t address);

/* Returns the label, or at the 1802 level the interpreter's routine, at `address`; or NULL. */
const char *describe_label(Subject subject, Level level, uint16_t address);

/* Returns a position such as "fetch+3", or empty text. */
Phrase describe_routine(Subject subject, uint16_t address);

/* Returns an address, up to `lines` instructions back, from which decoding reaches `address`. */
uint16_t describe_back_up(Subject subject, Level level, uint16_t address, uint32_t lines);

/* Appends the cycle, the next 1802 instruction, and the registers that it may use. */
void describe_1802_trace_line(Subject subject, Buffer *out);

#endif
