/* Reads Octo's cartridges: GIFs that hide source and options in the low bits of their colours. */
#ifndef FORMATS_CARTRIDGE_H
#define FORMATS_CARTRIDGE_H

#include "base/problem.h"
#include "chip8/variant.h"

/* Looks only at the first pixels, so the start of the file is enough. */
bool cartridge_is_likely(const uint8_t *bytes, size_t size);

/* Appends the source as UTF-8, and applies the options to `tuning`, which starts as Octo's own. */
bool cartridge_read(const uint8_t *bytes, size_t size, Buffer *source, Tuning *tuning, Notes *notes,
                    Error *error);

#endif
