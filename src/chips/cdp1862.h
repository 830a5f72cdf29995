/* The RCA CDP1862 colour generator. The CDP1864 contains the same circuit.
 *
 *                    +-----------+
 *    RD, BD, GD ---> |           | ---> red, blue, green
 *          spot ---> |  CDP1862  |
 *           CON ---> |           |
 *           STP ---> |           |
 *         RESET ---> |           |
 *                    +-----------+
 *
 * The chip colours a 1861's picture. With each DMA byte it takes three bits, RD, BD and GD, from a
 * colour RAM on the board, and shows that byte's lit pixels in that colour. Lit pixels are white
 * until CON has been pulsed. Dark pixels show the background, which each pulse on STP steps
 * through blue, black, green and red. */
#ifndef CHIPS_CDP1862_H
#define CHIPS_CDP1862_H

#include "cosmac/types.h"

enum { CDP1862_BACKGROUNDS = 4 };

typedef struct {
    bool colour_on; /* set by CON, and cleared only by a reset */
    uint8_t steps;
} Cdp1862;

static inline void cdp1862_reset(Cdp1862 *chip) {
    *chip = (Cdp1862){0};
}

static inline void cdp1862_step(Cdp1862 *chip) {
    chip->steps = (uint8_t)((chip->steps + 1) % CDP1862_BACKGROUNDS);
}

static inline CosmacColour cdp1862_background(const Cdp1862 *chip) {
    static const CosmacColour order[CDP1862_BACKGROUNDS] = {COSMAC_BLUE, COSMAC_BLACK, COSMAC_GREEN,
                                                            COSMAC_RED};
    return order[chip->steps];
}

/* Returns the colour of a lit pixel when `data` is on the three colour inputs. */
static inline CosmacColour cdp1862_foreground(const Cdp1862 *chip, uint8_t data) {
    return chip->colour_on ? (CosmacColour)(data & COSMAC_WHITE) : COSMAC_WHITE;
}

#endif
