/* The RCA CDP1863 frequency generator, which the CDP1864 also has within it.
 *
 *                    +-----------+
 *         clock ---> |           |
 *   data, strobe --> |  CDP1863  | ---> a square wave
 *            OE ---> |           |
 *         RESET ---> |           |
 *                    +-----------+ */
#ifndef CHIPS_CDP1863_H
#define CHIPS_CDP1863_H

#include <stdint.h>

enum { CDP1863_AFTER_RESET = 0x35 };

typedef struct {
    uint8_t latch;
} Cdp1863;

static inline void cdp1863_reset(Cdp1863 *chip) {
    chip->latch = CDP1863_AFTER_RESET;
}

/* The clock is divided by `first_divisor`, by one more than the latch, and by two. */
static inline double cdp1863_pitch(const Cdp1863 *chip, double clock, uint32_t first_divisor) {
    return clock / first_divisor / (chip->latch + 1) / 2;
}

#endif
