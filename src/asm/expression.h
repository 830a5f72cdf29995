/* Integer expressions with C's operators, for the assembler and the debugger's conditions. */
#ifndef ASM_EXPRESSION_H
#define ASM_EXPRESSION_H

#include "base/problem.h"
#include "base/span.h"

/* Whose way of writing numbers and operators. */
typedef enum {
    NOTATION_USUAL,   /* C's, with the words of A18, asmx and RCA */
    NOTATION_CHIPPER, /* $ is binary, < and > shift */
    NOTATION_SB,      /* from left to right; # takes the low byte and / the high */
} Notation;

/* What the names in an expression mean. */
typedef struct {
    /* Returns false for a name that it does not know. "$" is asked for like any other. */
    bool (*look_up)(void *context, Span name, int32_t *value);
    /* For [address]; NULL where there is no memory to read. */
    uint8_t (*read)(void *context, uint16_t address);
    void *context;
    uint32_t base; /* of a number that has no prefix or suffix */
    Notation notation;
    /* The length of a name that `text` starts with, if it is one of any characters; may be NULL. */
    size_t (*measure_name)(void *context, Span text);
} Scope;

bool expression_evaluate(Span text, const Scope *scope, int32_t *value, Error *error);

/* Removes and returns the letters, digits, dots, underscores and inner dollar signs at the start.
 */
Span expression_take_name(Span *text);

/* The length of the quoted text that `text` starts with, quotes and all; or 0. */
size_t quoted_length(Span text);

static inline bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

size_t find_unquoted(Span text, char wanted);

/* Takes the text before the next comma that is outside quotes. */
Span take_operand(Span *operands);

#endif
