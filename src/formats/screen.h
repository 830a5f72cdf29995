/* Writes the picture as text. */
#ifndef FORMATS_SCREEN_H
#define FORMATS_SCREEN_H

#include "base/buffer.h"
#include "chips/picture.h"

/* Returns how many scan lines make one row of the picture, up to the height of a square pixel. */
uint32_t picture_row_height(const Picture *picture);

/* Writes a # or a . for each pixel. A row is 64 wide, unless the picture needs more. */
void screen_write(const Picture *picture, Buffer *out);

/* Writes the digit of each pixel's CosmacColour, in the same layout. */
void screen_write_colours(const Picture *picture, Buffer *out);

/* Writes two rows to a line in UTF-8 half blocks, with a border, for people to look at. */
void screen_write_blocks(const Picture *picture, Buffer *out);

#endif
