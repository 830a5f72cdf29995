/* The assembler's internal header. Each of these files calls only those below it.
 *
 *     assembler.c    runs the passes over the lines of each file
 *     statement.c    splits a line into label, operation and operands, and detects the dialect
 *     directives.c   runs org, db and the other directives
 *     encode.c       turns an instruction into bytes
 *     pass.c         defines symbols, evaluates operands and emits bytes */
#ifndef ASM_PASS_H
#define ASM_PASS_H

#include "asm/assembly.h"
#include "asm/expression.h"
#include "asm/opcodes.h"

typedef enum { LANGUAGE_CHIP8, LANGUAGE_1802 } Language;

/* The conventions of the assembler that the source was written for. */
typedef struct {
    Notation notation;
    bool is_1802;     /* the source has instructions, and none that only CHIP-8 has */
    bool uses_scrt;   /* CALL is RCA's standard call and return technique, not CHIP-8's call */
    bool is_indented; /* instructions are indented, so a word in column 1 is a label */
    bool has_include, has_options;
} AsmDialect;

/* The state that lasts from one pass to the next. */
typedef struct {
    AsmDialect dialect;
    Symbols deferred;     /* the constants that the first pass could not evaluate */
    Symbols conditions;   /* the names given to define (1) and undef (0) */
    Buffer fixed_values;  /* the first pass's values, where later addresses depend on them */
    Buffer end_addresses; /* the address after each statement, so that an error moves nothing */
    Diagnostics diagnostics;
    bool has_skipped; /* a conditional has skipped a statement */
    Span unresolved;  /* the first constant with no value before the final pass, or empty */
    SourceOffset unresolved_at;
} AssemblerState;

typedef struct {
    Assembly *assembly;
    AssemblerState *state;
    Error *error;
    uint32_t number; /* the number of earlier passes */
    bool final;      /* earlier passes only count bytes, and may meet unknown values */

    uint32_t file, line;
    uint32_t statements, fixed_count; /* the numbers of statements and fixed values so far */
    Span at;                          /* the text that an error would point at */
    Span missing; /* the undefined name that made the last expression fail, or empty */
    Span scope;   /* the last label that was not local */
    Span include; /* the file that this statement includes, or empty */
    size_t included_bytes;
    uint32_t inclusions;

    uint32_t address, statement_address;
    uint32_t reserved_start, reserved_end; /* the addresses that blk has just reserved */
    RangeKind range_kind;                  /* the kind of bytes being emitted */
    Language language; /* the last instruction's language, which decides what a lone RET is */
    bool language_fixed, ended;
    bool is_aligning; /* each statement starts at an even address */

    uint32_t ifs, true_ifs; /* the number of open ifs, and of outer ones that are true */
    SourceOffset open_if;
} Pass;

static inline bool is_skipping(const Pass *pass) {
    return pass->true_ifs < pass->ifs;
}

SourceOffset pass_location(const Pass *pass, Span text);

typedef enum { NAME_LABEL, NAME_CONSTANT, NAME_VARIABLE } NameKind;
bool pass_define(Pass *pass, Span name, int32_t value, NameKind kind);
bool pass_define_constant(Pass *pass, Span name, Span expression, NameKind kind);

/* Evaluates an operand and checks its range, in the final pass. Earlier passes get `low`. */
bool pass_evaluate(Pass *pass, Span text, int32_t low, int32_t high, int32_t *value);
bool pass_evaluate_now(Pass *pass, Span text, int32_t *value);

/* Later addresses depend on these two, so every pass gets the result that the first pass got. */
bool pass_evaluate_fixed(Pass *pass, Span text, int32_t *value);
bool pass_is_defined(Pass *pass, Span name);

bool pass_set_condition(Pass *pass, Span name, bool holds);
bool pass_emit(Pass *pass, uint32_t value, uint32_t size);
bool pass_pad(Pass *pass, uint32_t count, uint8_t byte);

bool encode_instruction(Pass *pass, Span mnemonic, Span operands);

/* The A18 assembler has built-in macros to load a register, to call and to return. */
typedef enum { A18_NONE, A18_LOAD, A18_CALL, A18_RETN } A18Macro;
A18Macro a18_macro_of(Span mnemonic, Span operands);

typedef enum {
    DIRECTIVE_DISTINCTIVE = 1, /* a line that starts with the name is unlikely to be prose */
    DIRECTIVE_CONDITIONAL = 2, /* the directive runs even among skipped lines */
    DIRECTIVE_EMITS_BYTES = 4,
    DIRECTIVE_TAKES_TEXT = 8,
} DirectiveTrait;

typedef struct {
    const char *names[5]; /* the source may put a dot before any name */
    bool (*run)(Pass *pass, Span operands);
    uint32_t traits;
} Directive;

/* Returns NULL if no directive has this name. */
const Directive *directive_named(Span name);
bool directive_takes_text(Span name);
bool directive_includes(Span name);

/* Returns the address at which code starts if the source has no org. */
uint32_t assembly_start(const Assembly *assembly);

/* One line of source. Any part may be empty. */
typedef struct {
    Span label, operation, operands;
    bool has_colon;
} Statement;

Statement parse_statement(Span line, AsmDialect dialect);
AsmDialect detect_dialect(const SourceMap *map);

/* Returns whether `operation` gives its label a value, as "=", "equ" and "set" do. */
bool defines_constant(Span operation);

/* Returns whether `operation` gives a value that may be changed later, as "set" does. */
bool defines_variable(Span operation);

#endif
