#include "chips/scanner.h"

#include <string.h>

static uint32_t next_change(uint32_t position) {
    /* The status line is sampled a cycle after a fetch, and a request a cycle before one. */
    static const uint32_t changes[] = {
        SCANNER_TOP_WARNING - 1,    SCANNER_INTERRUPT + 1,
        SCANNER_INTERRUPT + 2, /* for a fetch that a dropped cycle has just moved onto the last */
        SCANNER_PICTURE - 1,        SCANNER_PICTURE + SCANNER_FIRST_SLOT,
        SCANNER_BOTTOM_WARNING - 1, SCANNER_PICTURE_END - 1,
        COSMAC_CYCLES_PER_FRAME,
    };
    const uint32_t *change = changes;
    while (*change <= position)
        change++;
    return *change;
}

/* Cycles until the beam is next at `cycle` of a line. */
static uint32_t cycles_until(const Scanner *video, uint32_t cycle) {
    return SCANNER_LINE - (video->position + SCANNER_LINE - cycle) % SCANNER_LINE;
}

uint32_t scanner_quiet_cycles(const Scanner *video, bool fetching) {
    uint32_t quiet = next_change(video->position) - video->position;
    if (video->on && scanner_between(video->position, SCANNER_PICTURE, SCANNER_PICTURE_END) &&
        cycles_until(video, SCANNER_FIRST_SLOT) < quiet)
        quiet = cycles_until(video, SCANNER_FIRST_SLOT);
    const bool out_of_phase = fetching && video->position % 2 == 0;
    return out_of_phase && cycles_until(video, 0) < quiet ? cycles_until(video, 0) : quiet;
}

bool scanner_advance(Scanner *video, uint32_t cycles) {
    video->position += cycles;
    if (video->position < COSMAC_CYCLES_PER_FRAME)
        return false;
    video->position -= COSMAC_CYCLES_PER_FRAME;
    video->shown = video->scanning;
    memset(&video->scanning, 0, sizeof video->scanning);
    return true;
}

void scanner_reset(Scanner *video) {
    video->position = 0;
    video->on = false;
    memset(&video->scanning, 0, sizeof video->scanning);
}
