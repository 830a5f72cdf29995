/* Reading files whole, and writing them so that a failure loses nothing. "-" is a standard stream.
 * Every error message starts with the file's name. */
#ifndef HOST_FILES_H
#define HOST_FILES_H

#include "host/system.h"

const char *file_display_name(const char *path);

/* Returns NULL and says why. */
FILE *file_open(const char *path, Error *error);
void file_close(FILE *file);

/* Appends the rest of an open file, or all of a named one, if that is within PROGRAM_FILE_LIMIT. */
bool file_read_rest(FILE *file, const char *path, Buffer *bytes, Error *error);
bool file_read(const char *path, Buffer *bytes, Error *error);

/* A file being written under another name, which it takes only once it is whole. */
typedef struct {
    FILE *file;
    Path path, target, temporary; /* `temporary` is empty for a pipe or a device */
    int failure;                  /* the errno of the first write that failed */
} Output;

bool output_open(Output *output, const char *path, Error *error);
void output_write(Output *output, const void *bytes, size_t size);
/* For a write made to `file` directly: keeps errno if it is the first to fail. */
void output_note_result(Output *output, bool succeeded);

/* Each does nothing to an output that is not open. */
bool output_finish(Output *output, Error *error);
void output_discard(Output *output);

bool file_write(const char *path, const Buffer *bytes, Error *error);
bool file_write_and_free(const char *path, Buffer *bytes, Error *error);

/* Makes the folder and those above it, where they are missing. */
bool file_make_folder(const char *path, FolderAccess access, Error *error);

bool file_has_ending(const char *path, const char *ending);

/* Adds a note if `path`, which may be NULL, has another ending than that of its `format`. */
void file_note_ending(const char *path, const char *ending, const char *format, Notes *notes);

/* Fails if writing `output` would destroy `input`, or another output. Either may be NULL. */
bool file_check_distinct(const char *output, const char *input, Error *error);

#endif
