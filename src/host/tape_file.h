/* Recordings of cassettes, streamed through the VIP's tape input. */
#ifndef HOST_TAPE_FILE_H
#define HOST_TAPE_FILE_H

#include "host/files.h"
#include "machine/deck.h"

/* Each reads what it can of a damaged file, and adds a line to `notes` about the rest.
 * `head` is what has been read of `file` already. */
bool tape_file_read_open(FILE *file, const Buffer *head, const char *path, Tape *tape, Notes *notes,
                         Error *error);
bool tape_file_read(const char *path, Tape *tape, Notes *notes, Error *error);

#endif
