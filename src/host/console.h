/* Messages on standard error and results on standard output, safe for a terminal. */
#ifndef HOST_CONSOLE_H
#define HOST_CONSOLE_H

#include "base/problem.h"

typedef enum { STATUS_OK, STATUS_FOUND, STATUS_BAD_INPUT, STATUS_INTERRUPTED = 130 } Status;

extern const HintText command_line_hints;

/* Prints "cosmac: " and one line. */
PRINTF_LIKE(1) void console_message(const char *format, ...);

/* The same for each line, or each note. */
void console_lines(const Buffer *text);
void console_notes(const Notes *notes);

/* If `error` is in a source, prints each such note as a compiler would, and makes it their count.
 */
void console_source_errors(const Notes *notes, Error *error);

/* Prints the error, and returns the status for it. */
Status console_error(const Error *error);

/* Writes text to standard output, and empties the buffer. */
bool console_write(Buffer *text, Error *error);

/* The same, for a command's last words: frees the buffer and returns `status` if all went well. */
Status console_finish(Buffer *text, Status status);

#endif
