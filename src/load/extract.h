/* The way back out: from a machine's memory to a program. */
#ifndef LOAD_EXTRACT_H
#define LOAD_EXTRACT_H

#include "load/load.h"

/* The setup that builds a machine like this one. */
MachineConfig extract_config(const CosmacMachine *machine);

/* What has been put into it since it was built, from where a program loads; or from 0000 if that
 * is over the interpreter. `image` must come in empty, and stays so if there is nothing. */
bool extract_program(const CosmacMachine *machine, Image *image, Error *error);

/* Copies memory into a machine with other RAM, but for what the interpreter works in. */
void extract_into(const CosmacMachine *from, CosmacMachine *to);

#endif
