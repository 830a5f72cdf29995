/* Reads, loads and checks a program, and uses detect.h to explain a wrong machine. Every front end
 * calls these functions, so all give the same advice. */
#ifndef RECOGNISE_RECOGNISE_H
#define RECOGNISE_RECOGNISE_H

#include "check/check.h"
#include "load/load.h"

/* Reads a program in the form that its content shows, unless `options` names a form. Call
 * program_free() whatever the result. */
bool recognise_read(const uint8_t *bytes, size_t size, const ReadOptions *options, Program *program,
                    Notes *notes, Error *error);

/* Completes `wanted` and loads `program`, which may be NULL. Returns NULL if the program cannot
 * start on that machine. */
CosmacMachine *recognise_and_load(const MachineConfig *wanted, Program *program, Notes *notes,
                                  Error *error);

/* Calls check_program(). If the program is for another machine, the findings name that machine. */
bool recognise_and_check(const MachineConfig *wanted, Program *program, const char *file_name,
                         const CheckOptions *options, CheckResult *result, Error *error);

#endif
