/* Listings: an address and some bytes to a line, from "0200: A2 0A" to a magazine's page with its
 * title and remarks. */
#ifndef FORMATS_LISTING_H
#define FORMATS_LISTING_H

#include "base/buffer.h"
#include "base/image.h"
#include "base/span.h"

/* Whether the lines' first words are addresses rather than data. */
bool listing_is_likely(Span text);

/* Clears `*placed` for a hex dump, whose addresses are only offsets into a file. */
bool listing_read(Span text, Image *image, bool *placed, Buffer *notes, CosmacError *error);
void listing_write(const Image *image, Buffer *out);

#endif
