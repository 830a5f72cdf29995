/* Programs from files and recordings. Every command comes through here. */
#ifndef HOST_PROGRAM_FILE_H
#define HOST_PROGRAM_FILE_H

#include "host/system.h"
#include "player/request.h"

/* Each leaves `source` alone if it fails. Notes and errors start with the file's name. */
bool input_file_read(const char *path, InputFile *source, Error *error);

/* The same, but takes the bytes off a recording. `request`, which may be NULL, says which one. */
bool program_file_read(const char *path, const OpenRequest *request, InputFile *source,
                       Notes *notes, Error *error);

/* What to call it on a command line. */
const char *input_file_path(const InputFile *source);

/* Whether a file met in a folder is likely to be a program, mostly by its ending. */
bool program_file_is_likely(const char *path, uint64_t size);

/* The files that a source includes. */

/* A FileReader. It takes only plain files, as a pipe or a device might never end. */
bool source_files_read(const char *path, Buffer *bytes, Error *error);

/* A number that changes when any of the included files does. */
uint64_t source_files_stamp(const SourceMap *map);

/* Fails if writing `output`, which may be NULL, would destroy one of them. */
bool source_files_check_distinct(const SourceMap *map, const char *output, Error *error);

/* The instructions that come with a program: a text file of the same name, beside it. */

/* Appends them, or else the record's description, with lines that were only broken to fit an old
 * screen joined again. `record` may be NULL. */
void manual_read(const char *program_path, const Record *record, Buffer *text);

#endif
