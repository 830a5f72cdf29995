/* Was this program written for another address, and so for another machine? */
#ifndef RECOGNISE_ADDRESS_H
#define RECOGNISE_ADDRESS_H

#include "chip8/layout.h"
#include "formats/program.h"

/* The program must be placed. Fails, and names that machine, if it was. */
bool recognise_address(const Program *program, const Layout *layout, Error *error);

#endif
