/* A symbol table holds the names that a source defines. Initialise it with {0}. */
#ifndef ASM_SYMBOLS_H
#define ASM_SYMBOLS_H

#include "base/buffer.h"
#include "base/span.h"

enum { SYMBOL_LENGTH = 47, SYMBOL_BUCKETS = 1024 };

typedef struct {
    char name[SYMBOL_LENGTH + 1];
    int32_t value;
    bool is_label;    /* false for a constant */
    bool is_variable; /* the set directive defined the symbol, and may change it */
    uint32_t line, statement;
    uint32_t next; /* the next symbol in the same bucket, counted from 1 */
} Symbol;

typedef struct {
    Buffer items;
    uint32_t buckets[SYMBOL_BUCKETS];
    bool minds_case; /* true for Octo's names */
} Symbols;

/* These return NULL if the name is absent or memory is short. Adding a symbol may move the
 * others. */
const Symbol *symbols_find(const Symbols *symbols, Span name);
Symbol *symbols_find_to_change(Symbols *symbols, Span name);
Symbol *symbols_add(Symbols *symbols, Span name);

/* Returns the label at `address`, or NULL. `symbols` may be NULL. */
const char *symbols_label_at(const Symbols *symbols, uint32_t address);

#endif
