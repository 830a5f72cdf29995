/* The picture as text. */
#ifndef FORMATS_SCREEN_H
#define FORMATS_SCREEN_H

#include "base/buffer.h"

static inline bool picture_pixel(const CosmacPicture *picture, uint32_t x, uint32_t line) {
    return picture->lines[line][x / 8] << x % 8 & 0x80;
}

/* 4 if every four scan lines are alike, 2 if every two are, otherwise 1. */
uint32_t picture_row_height(const CosmacPicture *picture);

/* 64 characters of # and . a row. */
void screen_write(const CosmacPicture *picture, Buffer *out);

/* Two rows to a line in UTF-8 half blocks, with a frame: for people. */
void screen_write_blocks(const CosmacPicture *picture, Buffer *out);

#endif
