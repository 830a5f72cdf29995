/* What the debugger says about the machine. */
#ifndef DEBUG_REPORT_H
#define DEBUG_REPORT_H

#include "base/image.h"
#include "chip8/layout.h"
#include "debug/debugger.h"
#include "debug/describe.h"

/* Why the last move ended, and where. */
void report_stop(const Debugger *debugger, Buffer *out);

void report_where(const Debugger *debugger, Buffer *out);
void report_registers(const Debugger *debugger, Buffer *out);
void report_point(const Debugger *debugger, const Point *point, Buffer *out);
void report_regions(const Layout *layout, Buffer *out);
void report_backtrace(const Debugger *debugger, Buffer *out);
void report_memory(const Debugger *debugger, uint16_t address, uint32_t count, Buffer *out);
void report_code(const Debugger *debugger, Level level, uint16_t address, uint32_t lines,
                 Buffer *out);

/* The instruction that is about to run, or is part-way done. */
uint16_t report_position(const Debugger *debugger, Level level);

/* The call instruction at each level of the stack, from 0 for the innermost. */
uint32_t report_call_depth(const Debugger *debugger);
uint16_t report_caller(const Debugger *debugger, uint32_t level);
void report_source(const Debugger *debugger, uint32_t file, uint32_t first, uint32_t lines,
                   Buffer *out);

/* The debugger's words about the author's own source. Each does nothing where there is none. */

/* "game.8o:12: v0 += 1", or empty. */
Phrase describe_source(Subject subject, uint16_t address);

/* "score: 01 05", on one line. */
void report_monitor(Subject subject, const OctoMonitor *monitor, Buffer *out);
void report_monitors(Subject subject, Buffer *out);

/* The aliases that hold at `address`, with their values. */
void report_aliases(Subject subject, uint16_t address, Buffer *out);
void report_constants(Subject subject, Buffer *out);

/* Compares RAM with a known dump. */

/* Appends a line for each byte that differs, and returns how many do. */
uint32_t compare_ram(const CosmacMachine *machine, const Layout *layout, const Image *expected,
                     Buffer *report);

#endif
