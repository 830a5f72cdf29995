/* The debugger's commands, in gdb's words where gdb has one. */
#ifndef DEBUG_COMMAND_H
#define DEBUG_COMMAND_H

#include "debug/debugger.h"

typedef enum {
    COMMAND_DONE,
    COMMAND_MOVING, /* run the debugger until it stops, then call report_stop() */
    COMMAND_MOVED,  /* it went back, and has reported where */
    COMMAND_EDITED, /* the machine was changed by hand */
    COMMAND_QUIT,
    COMMAND_FAILED,
} CommandResult;

CommandResult command_run(Debugger *debugger, Span line, Buffer *out, Error *error);

/* For completion: each command in turn, and then NULL. */
const char *command_name(size_t index, bool *reverses);

#endif
