/* Moving in strides: as far as can be gone with no moment passed that could end the debugger's
 * move. The result is the same as looking after every step. */
#ifndef DEBUG_STRIDE_H
#define DEBUG_STRIDE_H

#include "debug/debugger.h"

/* Marks the fetch loop and the debugger's points in `traps`, or takes those marks away. */
void stride_set_traps(const Debugger *debugger, Traps *traps, bool set);

/* Gives `machine` any input that is due, and runs it at least one step, and not past `until`. */
CosmacEvents stride(const Debugger *debugger, CosmacMachine *machine, Traps *traps, uint64_t until);

#endif
