/* A picture as it is seen: each pixel is an index into a palette. */
#ifndef PLAYER_PHOSPHOR_H
#define PLAYER_PHOSPHOR_H

#include "chips/picture.h"

typedef struct {
    uint8_t red, green, blue;
} Colour;

enum { PALETTE_SIZE = 256, COLOUR_STEPS = 6 };

/* In black and white the palette goes from dark to lit. In colour it is a cube, with COLOUR_STEPS
 * levels of each of red, green and blue. */
typedef struct {
    CosmacScreen screen;
    uint8_t levels[PICTURE_MOST_PIXELS]; /* line after line */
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

/* The place in the cube nearest to a colour. */
uint8_t bitmap_index_of(Colour colour);
void bitmap_use_cube(Bitmap *bitmap);

/* The raw frame: white on black, or in full colours. */
void bitmap_from_picture(Bitmap *bitmap, const Picture *picture);

uint8_t bitmap_dimmed(const Bitmap *bitmap, uint8_t level);

/* Makes each pixel the brighter of itself and the other's, if the two match. */
void bitmap_lighten(Bitmap *bitmap, const Bitmap *other);

/* A television's afterglow, which is what made CHIP-8's flicker bearable. It is for the eye only:
 * dumps and tests see the raw frame. */

typedef enum { TINT_WHITE, TINT_GREEN, TINT_AMBER, TINT_COUNT } Tint;

enum { PHOSPHOR_FULL = 4095 };

/* Start from {0}. */
typedef struct {
    uint16_t light[3][PICTURE_MOST_PIXELS]; /* linear: red, green and blue, or only the first */
    uint8_t level_of[PHOSPHOR_FULL + 1];    /* sRGB */
    Tint tint;
    Bitmap bitmap;
} Phosphor;

/* For a picture with no colour of its own. */
void phosphor_set_tint(Phosphor *phosphor, Tint tint);

/* `persistence` is the percentage of light that lasts a frame. Returns whether anything changed. */
bool phosphor_add_frame(Phosphor *phosphor, const Picture *picture, uint32_t persistence);

#endif
