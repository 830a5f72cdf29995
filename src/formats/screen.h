/* The picture as text. */
#ifndef FORMATS_SCREEN_H
#define FORMATS_SCREEN_H

#include "base/buffer.h"
#include "chips/picture.h"

/* How many scan lines in a row are always alike, up to those of one square pixel. */
uint32_t picture_row_height(const Picture *picture);

/* A # or a . for each pixel of each row. It is 64 wide, unless the picture needs more. */
void screen_write(const Picture *picture, Buffer *out);

/* The same, with the digit of each pixel's CosmacColour. */
void screen_write_colours(const Picture *picture, Buffer *out);

/* Two rows to a line in UTF-8 half blocks, with a frame: for people. */
void screen_write_blocks(const Picture *picture, Buffer *out);

#endif
