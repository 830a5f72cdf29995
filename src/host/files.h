/* Reads whole files, and replaces files atomically. "-" is standard input or output. Every error
 * message starts with the file's name. */
#ifndef HOST_FILES_H
#define HOST_FILES_H

#include "host/system.h"

const char *file_display_name(const char *path);

FILE *file_open(const char *path, Error *error);
void file_close(FILE *file);

/* These two append to `bytes`, and fail if the file is over PROGRAM_FILE_LIMIT. */
bool file_read_rest(FILE *file, const char *path, Buffer *bytes, Error *error);
bool file_read(const char *path, Buffer *bytes, Error *error);

/* A file that is written under a temporary name, and renamed when it is complete. */
typedef struct {
    FILE *file;
    Path path, target, temporary; /* `temporary` is empty for a pipe or a device */
    int failure;                  /* the errno of the first write that failed */
    bool is_durable; /* Finishing waits for the disk, even if no old file is replaced. */
} Output;

bool output_open(Output *output, const char *path, Error *error);
void output_write(Output *output, const void *bytes, size_t size);
/* Records errno if this is the first write to fail. */
void output_note_result(Output *output, bool succeeded);

/* These two do nothing if the output is not open. */
bool output_finish(Output *output, Error *error);
void output_discard(Output *output);

bool file_write(const char *path, const Buffer *bytes, Error *error);

/* Returns only when the file and its name are on the disk, so an older copy may then be removed. */
bool file_write_durably(const char *path, const Buffer *bytes, Error *error);
bool file_write_and_free(const char *path, Buffer *bytes, Error *error);

/* Makes the folder and any missing parents. */
bool file_make_folder(const char *path, FolderAccess access, Error *error);

bool file_has_ending(const char *path, const char *ending);

/* Adds a note if `path`, which may be NULL, has an ending other than `ending`. */
void file_note_ending(const char *path, const char *ending, const char *format, Notes *notes);

/* Fails if writing `output` would overwrite `input`. Either may be NULL. */
bool file_check_distinct(const char *output, const char *input, Error *error);

#endif
