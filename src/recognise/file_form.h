/* What kind of file is this? */
#ifndef RECOGNISE_FILE_FORM_H
#define RECOGNISE_FILE_FORM_H

#include "formats/program.h"

/* `text` is the file decoded, or NULL if it is not text. Fails for what is known to be no program.
 */
bool guess_form(const uint8_t *bytes, size_t size, const Buffer *text, ProgramForm *form,
                CosmacError *error);

#endif
