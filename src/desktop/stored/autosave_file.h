/* The machines that the window has put away, a file each. docs/formats.md has the layout. */
#ifndef DESKTOP_STORED_AUTOSAVE_FILE_H
#define DESKTOP_STORED_AUTOSAVE_FILE_H

#include "host/system.h"
#include "player/request.h"

/* Of those with a program, and as many again of those that were keyed in. */
enum { MOST_KEPT = 30 };

typedef enum {
    KEPT_RUNNING, /* and not put away yet, unless the window was killed */
    KEPT_AT_QUIT,
    KEPT_AT_OPENING,
    KEPT_AT_RELOAD,
    KEPT_AT_CHANGE,
    KEPT_AT_LOADING,
    KEPT_FROM_SLOT,
    KEPT_AT_UNDO,
    KEPT_REASONS,
} KeptReason;

typedef struct {
    uint64_t id; /* the milliseconds since 1970 at which it was written */
    KeptReason reason;
    bool has_program;
    char title[160];
} Kept;

/* "before reloading". */
const char *kept_reason_words(KeptReason reason);

/* Appends a Kept for each, newest first. */
void kept_list(Buffer *list);

/* Sets `kept->id`, and drops the oldest if there are too many. */
bool kept_write(Kept *kept, const Recipe *recipe, const CosmacMachine *machine, Error *error);

/* Gives `recipe` the program, if there was one, and returns the machine; or NULL. */
CosmacMachine *kept_read(uint64_t id, Recipe *recipe, Error *error);
void kept_remove(uint64_t id);

#endif
