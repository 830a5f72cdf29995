/* What is this file for? Every front end asks here, so that they all give the same advice.
 *
 *     other_files.c    that it is no program
 *     file_form.c      which form it is in
 *     memory_image.c   which interpreter it holds
 *     address.c        which address it was written for
 *     trial.c          what shows when it is played */
#ifndef RECOGNISE_RECOGNISE_H
#define RECOGNISE_RECOGNISE_H

#include "load/load.h"

/* Reads a program in whatever form its content shows, unless `options` names one. Call
 * program_free() either way. */
bool recognise_read(const uint8_t *bytes, size_t size, const ReadOptions *options, Program *program,
                    Notes *notes, Error *error);

/* Settles what `wanted` leaves open, and loads `program`, which may be NULL. Returns NULL and says
 * why if the two do not suit. */
CosmacMachine *recognise_and_load(const Setup *wanted, Program *program, Notes *notes,
                                  Error *error);

#endif
