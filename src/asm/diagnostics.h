/* Diagnostics are the errors in a source, at most one for each line. Each is shown with its source
 * line and a caret. */
#ifndef ASM_DIAGNOSTICS_H
#define ASM_DIAGNOSTICS_H

#include "asm/source_map.h"

enum { MOST_ERRORS = 20 };

typedef struct {
    SourceOffset location;
    uint32_t line;
    char message[256];
} Diagnostic;

/* Set `map`, and leave the other fields zero. */
typedef struct {
    const SourceMap *map;
    Diagnostic items[MOST_ERRORS];
    uint32_t count;
    bool has_stopped; /* the rest of the source should not be read */
} Diagnostics;

/* Adds an error. Of two on one line the leftmost is kept, as it often causes the other. */
void diagnostics_add(Diagnostics *diagnostics, SourceOffset location, const char *message);

/* Returns true if there are no errors. Otherwise adds each error to `notes`, which may be NULL, and
 * puts the first in `error`. */
bool diagnostics_finish(const Diagnostics *diagnostics, Notes *notes, Error *error);

#endif
