/* Bare hex has no addresses. It may be pairs, words, one long run, or a C array. */
#ifndef FORMATS_BARE_HEX_H
#define FORMATS_BARE_HEX_H

#include "base/problem.h"
#include "base/span.h"

bool bare_hex_read(Span text, Buffer *bytes, Notes *notes, Error *error);

#endif
