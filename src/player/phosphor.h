/* The picture as it is shown: a bitmap of palette indices, and the phosphor's persistence. */
#ifndef PLAYER_PHOSPHOR_H
#define PLAYER_PHOSPHOR_H

#include "chips/picture.h"

typedef struct {
    uint8_t red, green, blue;
} Colour;

enum { PALETTE_SIZE = 256, COLOUR_STEPS = 6 };

/* In black and white, the palette goes from dark to lit. In colour, it is a cube with COLOUR_STEPS
 * levels each of red, green and blue. */
typedef struct {
    CosmacScreen screen;
    uint8_t levels[PICTURE_MAX_PIXELS]; /* line after line */
    Colour palette[PALETTE_SIZE];
} Bitmap;

static inline size_t bitmap_size(const Bitmap *bitmap) {
    return (size_t)bitmap->screen.width * bitmap->screen.lines;
}

static inline bool screens_match(CosmacScreen a, CosmacScreen b) {
    return a.width == b.width && a.lines == b.lines && a.has_colour == b.has_colour;
}

static inline Colour colour_of(CosmacColour colour) {
    return (Colour){colour & COSMAC_RED ? 255 : 0, colour & COSMAC_GREEN ? 255 : 0,
                    colour & COSMAC_BLUE ? 255 : 0};
}

/* Copies the raw frame, as white on black or in full colours. */
void bitmap_from_picture(Bitmap *bitmap, const Picture *picture);

uint8_t bitmap_dimmed(const Bitmap *bitmap, uint8_t level);

/* Makes each pixel the brighter of the two bitmaps', if their screens match. */
void bitmap_lighten(Bitmap *bitmap, const Bitmap *other);

typedef enum { TINT_WHITE, TINT_GREEN, TINT_AMBER, TINT_COUNT } Tint;

enum { PHOSPHOR_FULL = 4095 };

/* A television's persistence, which made CHIP-8's flicker bearable. Dumps and tests use the raw
 * frame instead. Start from {0}. */
typedef struct {
    uint16_t light[3][PICTURE_MAX_PIXELS]; /* linear red, green and blue; only red in monochrome */
    uint8_t level_of[PHOSPHOR_FULL + 1];   /* the sRGB level for each linear value */
    Tint tint;
    Bitmap bitmap;
} Phosphor;

/* The tint applies only to a monochrome picture. */
void phosphor_set_tint(Phosphor *phosphor, Tint tint);

/* `persistence` is the percentage of light that lasts a frame. Returns whether anything changed. */
bool phosphor_add_frame(Phosphor *phosphor, const Picture *picture, uint32_t persistence);

#endif
