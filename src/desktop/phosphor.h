/* A television's afterglow, which is what made CHIP-8's flicker bearable. It is for the eye only:
 * dumps and tests see the raw frame. */
#ifndef DESKTOP_PHOSPHOR_H
#define DESKTOP_PHOSPHOR_H

#include "host/picture_file.h"

typedef enum { TINT_WHITE, TINT_GREEN, TINT_AMBER, TINT_COUNT } Tint;

enum { PHOSPHOR_FULL = 4095 };

typedef struct {
    uint16_t light[COSMAC_PICTURE_LINES][COSMAC_PICTURE_WIDTH]; /* linear */
    uint8_t level_of[PHOSPHOR_FULL + 1];                        /* sRGB */
    Shades shades;
} Phosphor;

/* Call before anything else, and again to change the tint. */
void phosphor_set_tint(Phosphor *phosphor, Tint tint);

/* `persistence` is the percentage of light that lasts a frame. Returns whether anything changed. */
bool phosphor_add_frame(Phosphor *phosphor, const CosmacPicture *picture, uint32_t persistence);

#endif
