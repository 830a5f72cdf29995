/* Prints messages to standard error and results to standard output, escaped for a terminal. */
#ifndef HOST_CONSOLE_H
#define HOST_CONSOLE_H

#include "base/problem.h"

typedef enum { STATUS_OK, STATUS_FOUND, STATUS_BAD_INPUT, STATUS_INTERRUPTED = 130 } Status;

extern const HintText command_line_hints;

/* Prints "cosmac: " and one line. */
PRINTF_LIKE(1) void console_message(const char *format, ...);
void console_lines(const Buffer *text);
void console_notes(const Notes *notes);

/* If `error` is a source error, prints them all as a compiler would and sets `error` to a count. */
void console_source_errors(const Notes *notes, Error *error);

/* Prints the error and returns its exit status. */
Status console_error(const Error *error);

/* Prints and empties the buffer. */
bool console_write(Buffer *text, Error *error);

/* Prints and frees the buffer. Returns `status` unless the write fails. */
Status console_finish(Buffer *text, Status status);

#endif
