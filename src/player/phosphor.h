/* A television's afterglow, which is what made CHIP-8's flicker bearable. It is for the eye only:
 * dumps and tests see the raw frame. */
#ifndef PLAYER_PHOSPHOR_H
#define PLAYER_PHOSPHOR_H

#include "player/shades.h"

typedef enum { TINT_WHITE, TINT_GREEN, TINT_AMBER, TINT_COUNT } Tint;

enum { PHOSPHOR_FULL = 4095 };

/* Start from {0}. */
typedef struct {
    uint16_t light[3][PICTURE_MOST_PIXELS]; /* linear: red, green and blue, or only the first */
    uint8_t level_of[PHOSPHOR_FULL + 1];    /* sRGB */
    Tint tint;
    Shades shades;
} Phosphor;

/* For a picture with no colour of its own. */
void phosphor_set_tint(Phosphor *phosphor, Tint tint);

/* `persistence` is the percentage of light that lasts a frame. Returns whether anything changed. */
bool phosphor_add_frame(Phosphor *phosphor, const Picture *picture, uint32_t persistence);

#endif
