/* Writes addresses, bytes and source side by side, as a listing that can be loaded again. */
#ifndef FORMATS_SOURCE_LISTING_H
#define FORMATS_SOURCE_LISTING_H

#include "asm/source_map.h"
#include "base/image.h"

void source_listing_write(const Image *image, const SourceMap *map, Buffer *out);

#endif
