/* The machines that the window has put away, a file each. docs/formats.md has the layout. */
#ifndef DESKTOP_STORED_AUTOSAVE_FILE_H
#define DESKTOP_STORED_AUTOSAVE_FILE_H

#include "host/system.h"
#include "player/request.h"

/* Of those with a program, and as many again of those that were keyed in. */
enum { MOST_AUTOSAVES = 30 };

typedef enum {
    AUTOSAVE_RUNNING, /* and not put away yet, unless the window was killed */
    AUTOSAVE_AT_QUIT,
    AUTOSAVE_AT_OPENING,
    AUTOSAVE_AT_RELOAD,
    AUTOSAVE_AT_CHANGE,
    AUTOSAVE_AT_LOADING,
    AUTOSAVE_FROM_SLOT,
    AUTOSAVE_AT_UNDO,
    AUTOSAVE_REASONS,
} AutosaveReason;

typedef struct {
    uint64_t id; /* the milliseconds since 1970 at which it was written */
    AutosaveReason reason;
    bool has_program;
    char title[160];
} Autosave;

/* "before reloading". */
const char *autosave_reason_words(AutosaveReason reason);

/* Appends a Kept for each, newest first. */
void autosave_list(Buffer *list);

/* Sets `kept->id`, and drops the oldest if there are too many. */
bool autosave_write(Autosave *autosave, const OpenRequest *request, const CosmacMachine *machine,
                    Error *error);

/* Gives `request` the program, if there was one, and returns the machine; or NULL. */
CosmacMachine *autosave_read(uint64_t id, OpenRequest *request, Error *error);
void autosave_remove(uint64_t id);

#endif
