/* What kind of file is this? */
#ifndef RECOGNISE_FILE_FORM_H
#define RECOGNISE_FILE_FORM_H

#include "base/problem.h"
#include "formats/program.h"

/* Goes by content, as file names mislead. Fails for what is known to be no program. */
bool recognise_form(const uint8_t *bytes, size_t size, ProgramForm *form, Error *error);

/* Archives, pictures and the like, known by how they start. */

/* Fails, and says what it is, for a file that is certainly no program. */
bool check_signature(const uint8_t *bytes, size_t size, Error *error);

#endif
