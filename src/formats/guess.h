/* What kind of file is this? */
#ifndef FORMATS_GUESS_H
#define FORMATS_GUESS_H

#include "formats/program.h"

/* `text` is the file decoded, or NULL if it is not text. Fails for what is known to be no program.
 */
bool guess_form(const uint8_t *bytes, size_t size, const Buffer *text, ProgramForm *form,
                CosmacError *error);

/* Whether a file that starts with these bytes is a sound recording. Twelve are enough. */
bool guess_is_audio(const uint8_t *bytes, size_t size);

#endif
