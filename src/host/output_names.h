/* The names that the command line gives to its outputs. */
#ifndef HOST_OUTPUT_NAMES_H
#define HOST_OUTPUT_NAMES_H

#include "host/options.h"

/* Fails if one would write over a file that another option names. Notes any misleading ending. */
bool output_names_check(const Options *options, Notes *notes, Error *error);

#endif
