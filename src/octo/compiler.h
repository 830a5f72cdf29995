/* What the parts of the Octo compiler share. After an error each goes on with a harmless value, so
 * that one run finds several. */
#ifndef OCTO_COMPILER_H
#define OCTO_COMPILER_H

#include "asm/assembly.h"
#include "asm/diagnostics.h"

enum { OCTO_START = 0x200, HIGHEST_ADDRESS = 0xFFF };

typedef struct Compiler Compiler;
typedef struct Keyword Keyword;

typedef enum { VALUE_NONE, VALUE_LABEL, VALUE_CONSTANT, VALUE_CALCULATED } ValueKind;

/* A spelling, and all that it means so far. Indexes count from 1, and 0 is none. */
typedef struct {
    uint32_t start, length; /* in the compiler's spellings */
    uint32_t characters;
    const Keyword *keyword;
    bool is_reserved;
    uint8_t function, operation; /* in a sum */
    ValueKind kind;
    double value;
    uint32_t defined_at; /* an offset in the source */
    uint8_t variable;    /* V0 is 1 */
    uint32_t macro;
    bool is_string_mode;
    uint32_t parameter; /* while a macro's body is being read */
    uint32_t fixup;     /* the last that waits for it */
} OctoName;

typedef enum { TOKEN_END, TOKEN_NUMBER, TOKEN_NAME, TOKEN_PARAMETER } TokenKind;

typedef struct {
    int64_t value; /* a number, or the index of a name or a parameter */
    uint32_t offset;
    uint8_t kind; /* TokenKind */
    bool is_expanded;
} Token;

/* A statement is its opcode and a way to read the rest. */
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
    Buffer pending;            /* tokens to come before the rest of the text, the next one last */
    Buffer names, name_texts;  /* Name; their text */
    Buffer hash_slots;         /* a hash table of the names' indexes */
    Token last;                /* that was taken */
    Token first;               /* of this statement */
    uint32_t statement_offset; /* the offset of the last statement that no macro made */
    uint32_t statement_line;

    Buffer calc_steps; /* the stack of the expression evaluator */

    Buffer macros, bodies;
    size_t expanded; /* tokens, in all */

    uint32_t here;
    bool jumps_to_main;
    Buffer fixups, loops, exits, branches;
};

PRINTF_LIKE(3) void octo_fail(Compiler *compiler, Token at, const char *format, ...);

/* Octo's text as a stream of tokens. */

Token token_peek(Compiler *compiler);
Token token_take(Compiler *compiler);

/* Takes the next token if it is spelled so. */
bool token_accept(Compiler *compiler, const char *text);
bool token_is(const Compiler *compiler, Token token, const char *text);

/* For a message. */
Phrase token_describe(const Compiler *compiler, Token token);

/* Finds or adds it. Pointers to names last until the next token is read. */
Token token_named(Compiler *compiler, Span spelling);

/* A name that means nothing, if the token is no name. */
OctoName *name_of(const Compiler *compiler, Token token);
OctoName *name_intern(Compiler *compiler, const char *text);
Span name_text(const Compiler *compiler, const OctoName *name);

/* Takes a name that the program may define, or fails and returns false. */
bool token_take_name(Compiler *compiler, const char *purpose, Token *token);

/* Returns false if memory is short. */
bool tokens_start(Compiler *compiler, Span text);

/* The errors that many kinds of statement share. */

/* Says what was wanted in the place of `found`. */
void octo_expected(Compiler *compiler, Token found, const char *wanted);

/* For a name that means nothing here. `default_hint` is said of it, unless it looks like a known
 * slip. */
void octo_undefined(Compiler *compiler, Token token, const char *default_hint);

/* Octo's sums, which go from right to left, in floating point. */

void calc_start(Compiler *compiler);

/* Takes "{", an expression and "}". */
double calc_braces(Compiler *compiler);

/* The low 32 bits of its whole part; 0 if it has none. */
uint32_t calc_bits(double value);

/* The variables and numbers in Octo's statements. */

bool operand_is_variable(Compiler *compiler);
uint32_t operand_variable(Compiler *compiler);

/* A number, or a name that has its value by now. */
double operand_value(Compiler *compiler);

/* The whole part of `value`, as bits. */
uint32_t operand_within(Compiler *compiler, Token at, double value, int32_t low, int32_t high);

uint32_t operand_number(Compiler *compiler, int32_t low, int32_t high);
uint32_t operand_byte(Compiler *compiler);

/* The bytes that Octo's statements become, and the labels among them. */

void emit_byte(Compiler *compiler, uint32_t byte, Made made);
void emit_instruction(Compiler *compiler, uint32_t opcode);

/* How an address lies in the bytes at some place. The pairs are two 6XKK instructions. */
typedef enum { ADDRESS_NNN, ADDRESS_WORD, ADDRESS_SHORT_PAIR, ADDRESS_LONG_PAIR } AddressFormat;

/* Puts an address into bytes that have been written. */
void emit_patch(Compiler *compiler, Token at, uint32_t place, AddressFormat format, double address);

/* Takes an address, and does that now or when its label comes. */
void emit_reference(Compiler *compiler, uint32_t place, AddressFormat format);

void emit_define(Compiler *compiler, Token token, ValueKind kind, double value);

/* Takes a name for `ahead` bytes on from here. */
void emit_label(Compiler *compiler, uint16_t ahead);

/* Adds the jump to main, fills the gaps, and reports the labels that never came. */
void emit_finish(Compiler *compiler);

/* Octo's macros and string modes. */

void macro_define(Compiler *compiler, uint16_t unused);
void string_mode_define(Compiler *compiler, uint16_t unused);

/* `token` names either. This takes its arguments, and puts its tokens next. */
void macro_expand(Compiler *compiler, Token token);

/* Octo's instructions and control. */

/* It ends with {0}. */
extern const Keyword octo_statements[];

/* Each starts at the next token. */
void statement_of_variable(Compiler *compiler);
void statement_with_address(Compiler *compiler, uint16_t opcode);

/* Reports a loop or a branch that is still open. */
void statements_finish(Compiler *compiler);

#endif
