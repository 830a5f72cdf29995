/* Listings: an address and some bytes to a line, from "0200: A2 0A" to a magazine's page with its
 * title and remarks, or an assembler's with its source. Every line that looks like data is loaded,
 * or is named in a note or an error. */
#ifndef FORMATS_LISTING_H
#define FORMATS_LISTING_H

#include "base/image.h"
#include "base/problem.h"
#include "base/span.h"

/* Whether the lines' first words are addresses rather than data. */
bool listing_is_likely(Span text);

/* Whether a word holds an address and more, as "!M0200" and "0200-A2" do. */
bool listing_is_joined_address(Span word);

/* Clears `*placed` for a hex dump, whose addresses are only offsets into a file. */
bool listing_read(Span text, Image *image, bool *placed, Notes *notes, Error *error);
void listing_write(const Image *image, Buffer *out);

#endif
