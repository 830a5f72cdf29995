/* The Octo compiler's internal header. Each of these files calls only those below it.
 *
 *     octo.c         runs the compiler, and compiles the directives, which start with a colon
 *     statements.c   compiles instructions, conditionals and loops
 *     macros.c       defines and expands macros and string modes
 *     emit.c         emits bytes, defines labels and patches forward references
 *     values.c       reads operands, and evaluates expressions in braces
 *     tokens.c       splits the source into tokens, keeps the table of names, and reports errors
 *
 * After an error each function continues with a harmless value, so one run finds several errors. */
#ifndef OCTO_COMPILER_H
#define OCTO_COMPILER_H

#include "asm/assembly.h"

enum { OCTO_START = 0x200, HIGHEST_ADDRESS = 0xFFF };

typedef struct Compiler Compiler;
typedef struct Keyword Keyword;

typedef enum { VALUE_NONE, VALUE_LABEL, VALUE_CONSTANT, VALUE_CALCULATED } ValueKind;

/* A word or string of the source, with every meaning that it has been given so far. Indexes count
 * from 1, and 0 means none. */
typedef struct {
    uint32_t start, length; /* the position of the text in the compiler's name_texts */
    uint32_t characters;
    const Keyword *keyword;
    bool is_reserved;
    uint8_t function, operation; /* indexes in the tables of values.c */
    ValueKind kind;
    double value;
    uint32_t defined_at; /* an offset in the source */
    uint8_t variable;    /* V0 is 1 */
    uint32_t macro;
    bool is_string_mode;
    uint32_t parameter; /* the parameter's index, while a macro's body is being read */
    uint32_t fixup;     /* the last forward reference to this name */
} OctoName;

typedef enum { TOKEN_END, TOKEN_NUMBER, TOKEN_NAME, TOKEN_PARAMETER } TokenKind;

typedef struct {
    int64_t value; /* a number, or the index of a name or a parameter */
    uint32_t offset;
    uint8_t kind; /* TokenKind */
    bool is_expanded;
} Token;

/* A word that starts a statement. `compile` reads the rest of the statement. */
struct Keyword {
    const char *text;
    void (*compile)(Compiler *compiler, uint16_t opcode);
    uint16_t opcode;
};

struct Compiler {
    Assembly *assembly;
    Diagnostics diagnostics;
    bool is_out_of_memory;

    Span text;
    uint32_t cursor;
    Buffer pending;           /* a stack of tokens to read before the rest of the text */
    Buffer names, name_texts; /* each OctoName, and the characters of them all */
    Buffer hash_slots;        /* a hash table of the names' indexes */
    Token last;               /* the last token taken */
    Token first;              /* the first token of this statement */
    uint32_t statement_offset, statement_line; /* the last statement that no macro produced */

    Buffer calc_steps; /* the stack of the expression evaluator */

    Buffer macros, bodies;
    size_t expanded; /* the number of tokens that macros have produced */

    uint32_t here;
    bool jumps_to_main;
    Buffer fixups, loops, exits, branches;
};

/* Returns false if memory is short. */
bool tokens_start(Compiler *compiler, Span text);
Token token_peek(Compiler *compiler);
Token token_take(Compiler *compiler);
bool token_is(const Compiler *compiler, Token token, const char *text);

/* Takes the next token if it is `text`. */
bool token_accept(Compiler *compiler, const char *text);

/* Takes a name that the program may define, or reports an error and returns false. */
bool token_take_name(Compiler *compiler, const char *purpose, Token *token);

/* Returns the token as an error message shows it. */
Phrase token_describe(const Compiler *compiler, Token token);

/* These two find or add a name. A pointer to a name is valid until the next token is read. */
Token token_named(Compiler *compiler, Span text);
OctoName *name_intern(Compiler *compiler, const char *text);

/* Returns the token's name, or a blank name if the token is not a name. */
OctoName *name_of(const Compiler *compiler, Token token);
Span name_text(const Compiler *compiler, const OctoName *name);

PRINTF_LIKE(3) void octo_fail(Compiler *compiler, Token at, const char *format, ...);
void octo_expected(Compiler *compiler, Token found, const char *wanted);

/* Reports an undefined name with `default_hint`, unless the name looks like a common mistake. */
void octo_undefined(Compiler *compiler, Token token, const char *default_hint);

void calc_start(Compiler *compiler);

/* Takes "{", an expression and "}". Octo evaluates from right to left, in floating point. */
double calc_braces(Compiler *compiler);

/* Returns the low 32 bits of the value's integer part, or 0 if the value is not finite. */
uint32_t calc_bits(double value);

bool operand_is_variable(Compiler *compiler);
uint32_t operand_variable(Compiler *compiler);
uint32_t operand_number(Compiler *compiler, int32_t low, int32_t high);
uint32_t operand_byte(Compiler *compiler);

/* Takes a number, or a name that already has a value. */
double operand_value(Compiler *compiler);

/* Returns calc_bits(value), or reports that the value is out of range and returns 0. */
uint32_t operand_within(Compiler *compiler, Token at, double value, int32_t low, int32_t high);

void emit_byte(Compiler *compiler, uint32_t byte, RangeKind kind);
void emit_instruction(Compiler *compiler, uint32_t opcode);

/* The ways in which code holds an address. A pair is two 6XKK instructions. */
typedef enum { ADDRESS_NNN, ADDRESS_WORD, ADDRESS_SHORT_PAIR, ADDRESS_LONG_PAIR } AddressFormat;

/* Writes an address into bytes that have already been emitted. */
void emit_patch(Compiler *compiler, Token at, uint32_t place, AddressFormat format, double address);

/* Takes an address operand, and patches it in at `place`, now or when its label is defined. */
void emit_reference(Compiler *compiler, uint32_t place, AddressFormat format);

void emit_define(Compiler *compiler, Token token, ValueKind kind, double value);

/* Takes a name, and defines it as the current address plus `ahead`. */
void emit_label(Compiler *compiler, uint16_t ahead);

/* Adds the jump to main, fills the gaps, and reports the labels that were never defined. */
void emit_finish(Compiler *compiler);

void macro_define(Compiler *compiler, uint16_t unused);
void string_mode_define(Compiler *compiler, uint16_t unused);

/* Takes the arguments of the macro or string mode that `token` names, and pushes its expansion. */
void macro_expand(Compiler *compiler, Token token);

/* The table ends with {0}. */
extern const Keyword octo_statements[];

void statement_of_variable(Compiler *compiler);
void statement_with_address(Compiler *compiler, uint16_t opcode);

/* Reports a loop or a branch that is still open. */
void statements_finish(Compiler *compiler);

#endif
