/* Between the command line and a recipe, in both directions. */
#ifndef HOST_REQUEST_OPTIONS_H
#define HOST_REQUEST_OPTIONS_H

#include "host/options.h"
#include "host/program_file.h"

/* Reads every file that the options name. Call request_free() either way. */
bool request_from_options(const Options *options, OpenRequest *request, Notes *notes, Error *error);

/* Makes a file the recipe's program, or its saved state if it is one. */
bool request_open_file(OpenRequest *request, const char *path, Notes *notes, Error *error);

/* Reads its files again, but for what came through a pipe. */
bool request_read_again(OpenRequest *request, Notes *notes, Error *error);

/* Appends a space and one argument, quoted for a shell if it needs to be. */
void append_argument(const char *prefix, const char *text, Buffer *out);

/* Appends the arguments that would give it, all but its keys. */
void request_append_arguments(const OpenRequest *request, Buffer *out);

/* The names that the command line gives to its outputs. */

/* Fails if one would write over a file that another option names. Notes any misleading ending. */
bool output_names_check(const Options *options, Notes *notes, Error *error);

/* Fails if an output would destroy a file that the source includes. */
bool output_names_check_includes(const Options *options, const SourceMap *map, Error *error);

#endif
