/* Recognises the form of a file: raw bytes, hex, a listing, source or a cartridge. */
#ifndef RECOGNISE_FILE_FORM_H
#define RECOGNISE_FILE_FORM_H

#include "formats/program.h"

/* Uses the content, since file names mislead. Fails for a file that is clearly not a program. */
bool recognise_form(const uint8_t *bytes, size_t size, ProgramForm *form, Error *error);

#endif
