/* Tells a program from a whole memory image, and finds which interpreter such an image holds. */
#ifndef RECOGNISE_MEMORY_IMAGE_H
#define RECOGNISE_MEMORY_IMAGE_H

#include "load/load.h"

/* Fills in what `config` leaves open, and removes an interpreter that is blank or not wanted. */
void recognise_memory_image(Program *program, MachineConfig *config, Notes *notes);

/* Returns the variant whose interpreter `image` holds, patched or not, or NULL. */
const Variant *recognise_interpreter(const Image *image, uint16_t *origin, uint32_t *patches);

/* Returns whether the image has zeros where the interpreter would be. */
bool recognise_blank_start(const Image *image);

#endif
