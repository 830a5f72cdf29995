/* What kind of file is this? */
#ifndef RECOGNISE_FILE_FORM_H
#define RECOGNISE_FILE_FORM_H

#include "formats/program.h"

/* Goes by content, as file names mislead. Fails for what is known to be no program. */
bool recognise_form(const uint8_t *bytes, size_t size, ProgramForm *form, Error *error);

#endif
