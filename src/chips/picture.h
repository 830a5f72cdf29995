/* One frame of video. The board sets its size, and whether it has colour. */
#ifndef CHIPS_PICTURE_H
#define CHIPS_PICTURE_H

#include "cosmac/types.h"

enum {
    PICTURE_MAX_WIDTH = 128,
    PICTURE_MAX_BYTES = 1536, /* 64 by 192, the most that RCA's chips scan */
    PICTURE_MAX_PIXELS = 8 * PICTURE_MAX_BYTES,
};

typedef struct {
    CosmacScreen screen;
    union {
        uint8_t bits[PICTURE_MAX_BYTES]; /* line after line; bit 7 is leftmost */
        CosmacPicture first_lines;
    };
    /* A colour screen has a colour for the lit pixels of each byte, and one for all dark pixels. */
    uint8_t foreground[PICTURE_MAX_BYTES];
    uint8_t background;
} Picture;

static inline size_t picture_line_size(const Picture *picture) {
    return picture->screen.width / 8U;
}

static inline size_t picture_size(const Picture *picture) {
    return picture_line_size(picture) * picture->screen.lines;
}

static inline bool picture_is_blank(const Picture *picture) {
    uint8_t lit = 0;
    for (size_t i = 0; i < picture_size(picture); i++)
        lit |= picture->bits[i];
    return !lit;
}

static inline bool picture_is_lit(const Picture *picture, uint32_t x, uint32_t line) {
    return picture->bits[line * picture_line_size(picture) + x / 8] << x % 8 & 0x80;
}

static inline CosmacColour picture_colour(const Picture *picture, uint32_t x, uint32_t line) {
    const bool lit = picture_is_lit(picture, x, line);
    if (!picture->screen.has_colour)
        return lit ? COSMAC_WHITE : COSMAC_BLACK;
    return (CosmacColour)(lit ? picture->foreground[line * picture_line_size(picture) + x / 8]
                              : picture->background);
}

#endif
