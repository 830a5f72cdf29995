/* Archives, pictures and the like, known by how they start. */
#ifndef RECOGNISE_OTHER_FILES_H
#define RECOGNISE_OTHER_FILES_H

#include "base/problem.h"

/* Fails, and says what it is, for a file that is certainly no program. */
bool recognise_could_be_program(const uint8_t *bytes, size_t size, Error *error);

#endif
