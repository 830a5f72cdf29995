/* The bytes of an autosave: a machine, and every file that it was set up from. docs/formats.md
 * gives the layout. */
#ifndef PLAYER_AUTOSAVE_FORMAT_H
#define PLAYER_AUTOSAVE_FORMAT_H

#include "player/request.h"
#include "recognise/title.h"

typedef enum {
    AUTOSAVE_RUNNING, /* periodic */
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
    AutosaveReason reason;
    bool is_edited; /* The user keyed the program in, or changed it. */
    char title[TITLE_BYTES];
    uint64_t build_hash; /* of the bytes that a source with included files made, or 0 */
} AutosaveHeader;

/* The header's fields lie within the first AUTOSAVE_HEADER_SIZE bytes. A file that would take the
 * autosave's files over AUTOSAVE_FILES_LIMIT is stored as its name alone. */
enum { AUTOSAVE_HEADER_SIZE = 512, AUTOSAVE_FILES_LIMIT = 2 << 20 };

/* Returns a phrase such as "before reloading". */
const char *autosave_reason_text(AutosaveReason reason);

void autosave_encode(const AutosaveHeader *header, const OpenRequest *request,
                     const CosmacMachine *machine, Buffer *out);

/* Both read every version. The second checks the whole autosave and returns its machine, or NULL.
 * It also fills `request`, which the caller frees either way. */
bool autosave_decode_header(Span bytes, AutosaveHeader *header);
CosmacMachine *autosave_decode(Span bytes, AutosaveHeader *header, OpenRequest *request,
                               Error *error);

#endif
