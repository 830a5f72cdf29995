/* What kind of file is this? */
#ifndef FORMATS_GUESS_H
#define FORMATS_GUESS_H

#include "formats/program.h"

/* `text` is the file decoded, or NULL if it is not text. Fails for what is known to be no program.
 */
bool guess_form(const uint8_t *bytes, size_t size, const Buffer *text, ProgramForm *form,
                CosmacError *error);

#endif
