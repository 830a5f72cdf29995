#include "chips/cdp1861.h"

#include <string.h>

static uint32_t next_change(uint32_t position) {
    /* The status line is sampled a cycle after a fetch, and a request a cycle before one. */
    static const uint32_t changes[] = {
        CDP1861_TOP_WARNING - 1,    CDP1861_INTERRUPT + 1,
        CDP1861_INTERRUPT + 2, /* for a fetch that a dropped cycle has just moved onto the last */
        CDP1861_PICTURE - 1,        CDP1861_PICTURE + CDP1861_FIRST_SLOT,
        CDP1861_BOTTOM_WARNING - 1, CDP1861_PICTURE_END - 1,
        COSMAC_CYCLES_PER_FRAME,
    };
    const uint32_t *change = changes;
    while (*change <= position)
        change++;
    return *change;
}

/* Cycles until the beam is next at `cycle` of a line. */
static uint32_t cycles_until(const Cdp1861 *video, uint32_t cycle) {
    return CDP1861_LINE - (video->position + CDP1861_LINE - cycle) % CDP1861_LINE;
}

uint32_t cdp1861_quiet_cycles(const Cdp1861 *video, bool fetching) {
    uint32_t quiet = next_change(video->position) - video->position;
    if (video->on && cdp1861_between(video->position, CDP1861_PICTURE, CDP1861_PICTURE_END) &&
        cycles_until(video, CDP1861_FIRST_SLOT) < quiet)
        quiet = cycles_until(video, CDP1861_FIRST_SLOT);
    const bool out_of_phase = fetching && video->position % 2 == 0;
    return out_of_phase && cycles_until(video, 0) < quiet ? cycles_until(video, 0) : quiet;
}

bool cdp1861_advance(Cdp1861 *video, uint32_t cycles) {
    video->position += cycles;
    if (video->position < COSMAC_CYCLES_PER_FRAME)
        return false;
    video->position -= COSMAC_CYCLES_PER_FRAME;
    video->shown = video->scanning;
    memset(&video->scanning, 0, sizeof video->scanning);
    return true;
}

void cdp1861_reset(Cdp1861 *video) {
    video->position = 0;
    video->on = false;
    memset(&video->scanning, 0, sizeof video->scanning);
}
