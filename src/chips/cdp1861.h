/* The RCA CDP1861 video display controller.
 *
 *                    +-----------+
 *   DISP ON/OFF ---> |           | ---> DMA request
 *      SC0, SC1 ---> |  CDP1861  | ---> INT request
 *      data bus ---> |           | ---> status (EF1)
 *         RESET ---> |           | ---> video
 *                    +-----------+
 *
 * A frame is 262 lines of 14 machine cycles. The chip has no memory and no addresses: the picture
 * is whatever bytes DMA brings in cycles 3 to 10 of lines 80 to 207. */
#ifndef CHIPS_CDP1861_H
#define CHIPS_CDP1861_H

#include "cosmac/types.h"

enum {
    CDP1861_LINE = 14,
    CDP1861_FIRST_SLOT = 3, /* the cycle in a line of the first DMA byte */
    CDP1861_SLOTS = 8,
    CDP1861_FIRST_LINE = 80,

    /* Positions in the frame. */
    CDP1861_TOP_WARNING = 76 * CDP1861_LINE,
    CDP1861_INTERRUPT = 78 * CDP1861_LINE,
    CDP1861_PICTURE = CDP1861_FIRST_LINE * CDP1861_LINE,
    CDP1861_BOTTOM_WARNING = 204 * CDP1861_LINE,
    CDP1861_PICTURE_END = 208 * CDP1861_LINE,
};

typedef struct {
    uint32_t position; /* of the coming cycle: line * 14 + cycle in the line */
    bool on;
    CosmacPicture scanning, shown;
} Cdp1861;

static inline bool cdp1861_between(uint32_t position, uint32_t from, uint32_t to) {
    return position >= from && position < to;
}

/* The two requests as the CPU sampled them, late in the cycle just ended. */
static inline bool cdp1861_requests_interrupt(const Cdp1861 *video) {
    return video->on && cdp1861_between(video->position - 1, CDP1861_INTERRUPT, CDP1861_PICTURE);
}

static inline bool cdp1861_requests_dma(const Cdp1861 *video) {
    return video->on && cdp1861_between(video->position, CDP1861_PICTURE, CDP1861_PICTURE_END) &&
           video->position % CDP1861_LINE - CDP1861_FIRST_SLOT < CDP1861_SLOTS;
}

/* The status line as an instruction fetched now will see it, a cycle later. It keeps pulsing with
 * the display off. */
static inline bool cdp1861_status(const Cdp1861 *video) {
    return cdp1861_between(video->position + 1, CDP1861_TOP_WARNING, CDP1861_PICTURE) ||
           cdp1861_between(video->position + 1, CDP1861_BOTTOM_WARNING, CDP1861_PICTURE_END);
}

/* While DMA is requested: where the next byte goes, and how many more the line has room for. The
 * request does not wait, so a late CPU leaves a blank at the left. */
static inline uint8_t *cdp1861_slot(Cdp1861 *video, uint32_t *remaining) {
    const uint32_t slot = video->position % CDP1861_LINE - CDP1861_FIRST_SLOT;
    *remaining = CDP1861_SLOTS - slot;
    return &video->scanning.lines[video->position / CDP1861_LINE - CDP1861_FIRST_LINE][slot];
}

/* Call before a fetch or an interrupt; its own DMA never falls at horizontal sync. Finding any
 * state but execute there, the chip drops a cycle from the line, which keeps fetches on odd cycles
 * and so leaves the CPU ready for DMA at cycle 3. */
static inline void cdp1861_lock_phase(Cdp1861 *video) {
    video->position += video->position % CDP1861_LINE == 0;
}

/* For how many cycles the CPU may go on starting 2-cycle instructions, or idling, before any pin
 * needs another look. */
uint32_t cdp1861_quiet_cycles(const Cdp1861 *video, bool fetching);

/* Moves the beam on. Returns true if that began a frame. */
bool cdp1861_advance(Cdp1861 *video, uint32_t cycles);

void cdp1861_reset(Cdp1861 *video);

#endif
