/* One pass of the assembler over the source: what its parts share.
 *
 *     assembler.c    the passes, and the lines of each file
 *     statement.c    a line's label, operation and operands; whose assembler it was written for
 *     directives.c   org, db and the rest
 *     encode.c       instructions */
#ifndef ASM_PASS_H
#define ASM_PASS_H

#include "asm/assembly.h"
#include "asm/diagnostics.h"
#include "asm/expression.h"
#include "asm/opcodes.h"

typedef enum { LANGUAGE_CHIP8, LANGUAGE_1802 } Language;

/* What a first look at the source shows. */
typedef struct {
    Notation notation;
    bool is_1802;     /* it has instructions, and none that only CHIP-8 has */
    bool uses_scrt;   /* and it is plainly not ours, so its CALL is RCA's and not CHIP-8's */
    bool is_indented; /* instructions are indented, so a word at the margin is a label */
    bool has_include, has_options;
} AsmDialect;

/* What lasts from pass to pass. */
typedef struct {
    AsmDialect dialect;
    Symbols deferred;     /* constants that the first pass could not work out */
    Symbols conditions;   /* 1 after define, and 0 after undef */
    Buffer fixed_values;  /* of the first pass, where later addresses depend on them */
    Buffer end_addresses; /* the address after each statement, so that an error moves nothing */
    Diagnostics diagnostics;
    bool has_skipped;
    SourceLocation unresolved_at;
    Span unresolved; /* the name of the constant that is there, or empty */
} AssemblerState;

typedef struct {
    Assembly *assembly;
    AssemblerState *state;
    Error *error;
    uint32_t number; /* from 0 */
    bool final;      /* until then, bytes are only counted and values may be unknown */

    uint32_t file, line;
    uint32_t statements, fixed_count; /* so far */
    Span at;                          /* what an error would be about */
    Span missing; /* the name for want of which the last expression failed, or empty */
    Span scope;   /* the last label that was not local */
    Span include; /* a file that the statement has asked for, or empty */
    size_t included_bytes;
    uint32_t inclusions;

    uint32_t address, statement_address;
    uint32_t reserved_start, reserved_end; /* that blk has just passed over */
    Made range_kind;
    Language language; /* of the last instruction; decides what a lone RET is */
    bool language_fixed, ended;
    bool is_aligning; /* each statement starts at an even address */

    uint32_t ifs, true_ifs; /* those that are open; the outer ones that hold */
    SourceLocation open_if;
} Pass;

static inline bool is_skipping(const Pass *pass) {
    return pass->true_ifs < pass->ifs;
}

SourceLocation pass_location(const Pass *pass, Span text);

typedef enum { NAME_LABEL, NAME_CONSTANT, NAME_VARIABLE } NameKind;
bool pass_define(Pass *pass, Span name, int32_t value, NameKind kind);
bool pass_define_constant(Pass *pass, Span name, Span expression, NameKind kind);

/* Gives `low` for a value that is not known before the final pass. */
bool pass_evaluate(Pass *pass, Span text, int32_t low, int32_t high, int32_t *value);
bool pass_evaluate_now(Pass *pass, Span text, int32_t *value);

/* For what later addresses depend on. Every pass gets the answer that the first did. */
bool pass_evaluate_fixed(Pass *pass, Span text, int32_t *value);
bool pass_set_condition(Pass *pass, Span name, bool holds);
bool pass_is_defined(Pass *pass, Span name);

bool pass_emit(Pass *pass, uint32_t value, uint32_t size);
bool pass_pad(Pass *pass, uint32_t count, uint8_t byte);

/* What the assembler takes besides instructions, under each name that an assembler has given it. */

typedef enum {
    DIRECTIVE_DISTINCTIVE = 1, /* a line that starts with it is likely to be source */
    DIRECTIVE_CONDITIONAL = 2, /* it is heeded even where the rest is skipped */
    DIRECTIVE_EMITS_BYTES = 4,
    DIRECTIVE_TAKES_TEXT = 8,
} DirectiveTrait;

typedef struct {
    const char *names[5]; /* a dot may be put before any */
    bool (*run)(Pass *pass, Span operands);
    uint32_t traits;
} Directive;

/* NULL if there is none. */
const Directive *directive_named(Span name);
bool directive_takes_text(Span name);
bool directive_includes(Span name);

uint32_t assembly_start(const Assembly *assembly);

/* Turns one instruction of either language into bytes. */

bool encode_instruction(Pass *pass, Span mnemonic, Span operands);

typedef enum { A18_NONE, A18_LOAD, A18_CALL, A18_RETN } A18Macro;
A18Macro a18_macro_of(Span mnemonic, Span operands);

/* A line of assembly, taken apart. */

/* Each part may be empty. The operation of a constant is "=", "equ" or the like. */
typedef struct {
    Span label, operation, operands;
    bool has_colon;
} Statement;

Statement parse_statement(Span line, AsmDialect dialect);
AsmDialect detect_dialect(const SourceMap *map);

/* Whether `operation` gives its label a value, and whether that may change later. */
bool defines_constant(Span operation);
bool defines_variable(Span operation);

#endif
