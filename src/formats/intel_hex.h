/* Reads and writes Intel HEX, the format of EPROM programmers and assemblers. */
#ifndef FORMATS_INTEL_HEX_H
#define FORMATS_INTEL_HEX_H

#include "base/image.h"
#include "base/problem.h"
#include "base/span.h"

bool intel_hex_is_record(Span line);

/* With `force`, a wrong checksum is a warning rather than an error. */
bool intel_hex_read(Span text, bool force, Image *image, Notes *notes, Error *error);
void intel_hex_write(const Image *image, Buffer *out);

#endif
