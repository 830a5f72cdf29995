/* Does a program suit the machine that it is about to be loaded into? */
#ifndef LOAD_FIT_H
#define LOAD_FIT_H

#include "chip8/layout.h"
#include "formats/program.h"

/* The program must be placed. With `force`, what would be an error is a line in `notes`. */
bool fit_check(const Program *program, const Layout *layout, bool force, Buffer *notes,
               CosmacError *error);

/* Fails if any byte has no RAM to go to. */
bool fit_check_ram(const Image *image, const Layout *layout, CosmacError *error);

/* The bytes from the program's address to its last one, or 0 for a memory image or a program that
 * comes in pieces. */
size_t fit_size(const Program *program, const Layout *layout);

#endif
