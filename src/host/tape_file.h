#ifndef HOST_TAPE_FILE_H
#define HOST_TAPE_FILE_H

#include "host/files.h"
#include "machine/deck.h"

/* These two read what they can of a damaged file, and add a note about the rest. `head` holds the
 * bytes already read from `file`. */
bool tape_file_read_open(FILE *file, const Buffer *head, const char *path, Tape *tape, Notes *notes,
                         Error *error);
bool tape_file_read(const char *path, Tape *tape, Notes *notes, Error *error);

#endif
