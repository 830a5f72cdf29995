/* Messages on standard error and results on standard output, safe for a terminal. */
#ifndef HOST_CONSOLE_H
#define HOST_CONSOLE_H

#include "base/buffer.h"

typedef enum { STATUS_OK, STATUS_FOUND, STATUS_BAD_INPUT, STATUS_INTERRUPTED = 130 } Status;

/* Prints "cosmac: " and one line. */
PRINTF_LIKE(1) void say(const char *format, ...);

/* Prints each line of `notes`. */
void say_notes(const Buffer *notes);

/* Prints the error, and returns the status for it. */
Status complain(const CosmacError *error);

/* Writes text to standard output, and empties the buffer. */
bool print_text(Buffer *text, CosmacError *error);

/* The same, for a command's last words: frees the buffer and returns `status` if all went well. */
Status print_last(Buffer *text, Status status);

#endif
