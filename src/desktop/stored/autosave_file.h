/* Reads and writes autosaves, one file each. docs/settings.md gives the layout. */
#ifndef DESKTOP_STORED_AUTOSAVE_FILE_H
#define DESKTOP_STORED_AUTOSAVE_FILE_H

#include "host/system.h"
#include "player/request.h"

/* The limit applies separately to programs from files and to typed-in programs. */
enum { MAX_AUTOSAVES = 30 };

typedef enum {
    AUTOSAVE_RUNNING, /* periodic; it is left behind if the window is killed */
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
    uint64_t id; /* the time of writing, in milliseconds since 1970 */
    AutosaveReason reason;
    bool has_program;
    char title[160];
} Autosave;

const char *autosave_reason_text(AutosaveReason reason);

/* Appends an Autosave for each file, newest first. */
void autosave_list(Buffer *list);

/* Sets `autosave->id`, and deletes the oldest autosave if there are too many. */
bool autosave_write(Autosave *autosave, const OpenRequest *request, const CosmacMachine *machine,
                    Error *error);

/* Returns the machine, or NULL. Puts the program, if there is one, in `request`. */
CosmacMachine *autosave_read(uint64_t id, OpenRequest *request, Error *error);
void autosave_remove(uint64_t id);

#endif
