/* Evaluates integer expressions, for the assembler and for the debugger's conditions. */
#ifndef ASM_EXPRESSION_H
#define ASM_EXPRESSION_H

#include "base/problem.h"
#include "base/span.h"

/* The syntax of numbers and operators. */
typedef enum {
    NOTATION_USUAL,   /* C's operators, and the words of A18, asmx and RCA */
    NOTATION_CHIPPER, /* $ is binary, < and > shift */
    NOTATION_SB,      /* no precedence; # takes the low byte and / the high */
} Notation;

/* Gives the names in an expression their values. */
typedef struct {
    /* Returns false for an unknown name. "$" is looked up like any other name. */
    bool (*look_up)(void *context, Span name, int32_t *value);
    /* Reads memory for [address]. It is NULL where there is no memory to read. */
    uint8_t (*read)(void *context, uint16_t address);
    void *context;
    uint32_t base; /* the base of a number that has no prefix or suffix */
    Notation notation;
    /* Returns the length of a known name, of any characters, that starts `text`. It may be NULL. */
    size_t (*measure_name)(void *context, Span text);
} ExpressionScope;

bool expression_evaluate(Span text, const ExpressionScope *scope, int32_t *value, Error *error);

/* Takes the leading letters, digits, dots, underscores and inner dollar signs from `text`. */
Span expression_take_name(Span *text);

/* Returns the length, with its quotes, of the string that starts `text`, or 0 if there is none. */
size_t quoted_length(Span text);

/* Returns the index of the first `wanted` outside quotes, or the length. RCA's ".." counts as
 * ";". */
size_t find_unquoted(Span text, char wanted);

/* Takes the text before the next comma that is outside quotes. */
Span take_operand(Span *operands);

#endif
