/* The RCA CDP1863 frequency generator. The CDP1864 contains the same circuit.
 *
 *                    +-----------+
 *         clock ---> |           |
 *   data, strobe --> |  CDP1863  | ---> a square wave
 *            OE ---> |           |
 *         RESET ---> |           |
 *                    +-----------+
 *
 * The chip divides its clock by a fixed number, then by one more than the byte in its latch, and
 * then by two. The boards wire OE to Q, so the program sets the pitch with an OUT and turns the
 * tone on and off with Q. */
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

/* Returns the frequency of the square wave. */
static inline double cdp1863_pitch(const Cdp1863 *chip, double clock, uint32_t first_divisor) {
    return clock / first_divisor / (chip->latch + 1) / 2;
}

#endif
