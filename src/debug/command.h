/* Parses and runs the debugger's commands, which have gdb's names where gdb has one. */
#ifndef DEBUG_COMMAND_H
#define DEBUG_COMMAND_H

#include "debug/debugger.h"

typedef enum {
    COMMAND_DONE,
    COMMAND_MOVING, /* The caller runs the debugger until it stops, then calls report_stop(). */
    COMMAND_MOVED,  /* The machine went backwards, and the stop has been reported. */
    COMMAND_EDITED, /* A register or memory was changed. */
    COMMAND_QUIT,
    COMMAND_FAILED,
} CommandResult;

CommandResult command_run(Debugger *debugger, Span line, Buffer *out, Error *error);

/* Returns a command's name for tab completion, or NULL past the last command. */
const char *command_name(size_t index, bool *reverses);

#endif
