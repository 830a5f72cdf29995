/* A translator's errors: one a line, in order, each with its line and a caret. */
#ifndef ASM_DIAGNOSTICS_H
#define ASM_DIAGNOSTICS_H

#include "asm/source_map.h"

enum { MOST_ERRORS = 20 };

typedef struct {
    SourceLocation location;
    uint32_t line;
    char message[256];
} Diagnostic;

/* Start with only the map. */
typedef struct {
    const SourceMap *map;
    Diagnostic items[MOST_ERRORS];
    uint32_t count;
    bool has_stopped; /* there is no use in reading on */
} Diagnostics;

/* Of two on one line, the one further left is kept, as the other tends to follow from it. */
void diagnostics_add(Diagnostics *diagnostics, SourceLocation location, const char *message);

/* Returns true if there are none. Otherwise each is a note, if `notes` is not NULL, and `error` has
 * the first on one line. */
bool diagnostics_finish(const Diagnostics *diagnostics, Notes *notes, Error *error);

#endif
