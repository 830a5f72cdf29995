/* What is this file for? Every front end asks here, so that they all give the same advice.
 *
 *     other_files.c    that it is no program
 *     file_form.c      which form it is in
 *     identify.c       which machine it is for, from:
 *       memory_image.c   which interpreter it holds
 *       address.c        which address it was written for, by survey.c
 *       machine_code.c   whether it is plain 1802 code
 *       dialect.c        which CHIP-8 it is in, by the plays of inquiry.c
 *     key_finder.c     which keys it uses, by take.c, movement.c and key_votes.c
 *     database.c       what the community has written of it
 *     trial.c          check's findings, in the light of all that */
#ifndef RECOGNISE_RECOGNISE_H
#define RECOGNISE_RECOGNISE_H

#include "check/check.h"
#include "load/load.h"

/* Reads a program in whatever form its content shows, unless `options` names one. Call
 * program_free() either way. */
bool recognise_read(const uint8_t *bytes, size_t size, const ReadOptions *options, Program *program,
                    Notes *notes, Error *error);

/* Fails, and names the right machine, if the program could not even start in this layout. */
bool check_layout(const Program *program, const Layout *layout, Error *error);

/* Settles what `wanted` leaves open, and loads `program`, which may be NULL. Returns NULL and says
 * why if the two do not suit. */
CosmacMachine *recognise_and_load(const MachineConfig *wanted, Program *program, Notes *notes,
                                  Error *error);

/* Checking a program in the light of what it is. */

/* check_program(). If that finds something amiss because the program is for another machine, the
 * findings say so, and their cures name it. */
bool recognise_and_check(const MachineConfig *wanted, Program *program, const char *file_name,
                         const CheckOptions *options, CheckResult *result, Error *error);

#endif
