/* Integer expressions with C's operators, for the assembler and the debugger's conditions. */
#ifndef ASM_EXPRESSION_H
#define ASM_EXPRESSION_H

#include "base/problem.h"
#include "base/span.h"

/* What the names in an expression mean. */
typedef struct {
    /* Returns false for a name that it does not know. "$" is asked for like any other. */
    bool (*look_up)(void *context, Span name, int32_t *value);
    /* For [address]; NULL where there is no memory to read. */
    uint8_t (*read)(void *context, uint16_t address);
    void *context;
    uint32_t base; /* of a number that has no prefix or suffix */
} Scope;

bool expression_evaluate(Span text, const Scope *scope, int32_t *value, Error *error);

/* Removes and returns the letters, digits, dots and underscores at the start of `text`. */
Span expression_take_name(Span *text);

#endif
