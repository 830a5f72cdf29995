/* What the library remembers, in library.txt: lines of a kind and a value. */
#ifndef DESKTOP_STORED_LISTS_H
#define DESKTOP_STORED_LISTS_H

#include "base/buffer.h"
#include "host/system.h"

typedef enum {
    LINE_FOLDER,    /* of the user's games */
    LINE_FAVOURITE, /* a file, or an example's name */
    LINE_BROWSING,  /* the folder last looked at; there is only one */
    LINE_KINDS,
} LibraryLine;

/* Appends the value of each line of that kind, and a NUL. */
void library_file_read(LibraryLine kind, Buffer *values);
bool library_values_have(const Buffer *values, const char *value);

/* Adds the line or takes it out, and leaves all others as they are. */
bool library_file_set(LibraryLine kind, const char *value, bool is_present, Error *error);

/* The files opened lately, newest first, a path to a line. */

void recent_read(Buffer *paths);
void recent_add(const char *path);

#endif
