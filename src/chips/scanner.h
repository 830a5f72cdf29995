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
#ifndef CHIPS_SCANNER_H
#define CHIPS_SCANNER_H

#include "cosmac/types.h"

enum {
    SCANNER_LINE = 14,
    SCANNER_FIRST_SLOT = 3, /* the cycle in a line of the first DMA byte */
    SCANNER_SLOTS = 8,
    SCANNER_FIRST_LINE = 80,

    /* Positions in the frame. */
    SCANNER_TOP_WARNING = 76 * SCANNER_LINE,
    SCANNER_INTERRUPT = 78 * SCANNER_LINE,
    SCANNER_PICTURE = SCANNER_FIRST_LINE * SCANNER_LINE,
    SCANNER_BOTTOM_WARNING = 204 * SCANNER_LINE,
    SCANNER_PICTURE_END = 208 * SCANNER_LINE,
};

typedef struct {
    uint32_t position; /* of the coming cycle: line * 14 + cycle in the line */
    bool on;
    CosmacPicture scanning, shown;
} Scanner;

static inline bool scanner_between(uint32_t position, uint32_t from, uint32_t to) {
    return position >= from && position < to;
}

/* The two requests as the CPU sampled them, late in the cycle just ended. */
static inline bool scanner_requests_interrupt(const Scanner *video) {
    return video->on && scanner_between(video->position - 1, SCANNER_INTERRUPT, SCANNER_PICTURE);
}

static inline bool scanner_requests_dma(const Scanner *video) {
    return video->on && scanner_between(video->position, SCANNER_PICTURE, SCANNER_PICTURE_END) &&
           video->position % SCANNER_LINE - SCANNER_FIRST_SLOT < SCANNER_SLOTS;
}

/* The status line as an instruction fetched now will see it, a cycle later. It keeps pulsing with
 * the display off. */
static inline bool scanner_status(const Scanner *video) {
    return scanner_between(video->position + 1, SCANNER_TOP_WARNING, SCANNER_PICTURE) ||
           scanner_between(video->position + 1, SCANNER_BOTTOM_WARNING, SCANNER_PICTURE_END);
}

/* While DMA is requested: where the next byte goes, and how many more the line has room for. The
 * request does not wait, so a late CPU leaves a blank at the left. */
static inline uint8_t *scanner_slot(Scanner *video, uint32_t *remaining) {
    const uint32_t slot = video->position % SCANNER_LINE - SCANNER_FIRST_SLOT;
    *remaining = SCANNER_SLOTS - slot;
    return &video->scanning.lines[video->position / SCANNER_LINE - SCANNER_FIRST_LINE][slot];
}

/* Call before a fetch or an interrupt; its own DMA never falls at horizontal sync. Finding any
 * state but execute there, the chip drops a cycle from the line, which keeps fetches on odd cycles
 * and so leaves the CPU ready for DMA at cycle 3. */
static inline void scanner_lock_phase(Scanner *video) {
    video->position += video->position % SCANNER_LINE == 0;
}

/* For how many cycles the CPU may go on starting 2-cycle instructions, or idling, before any pin
 * needs another look. */
uint32_t scanner_quiet_cycles(const Scanner *video, bool fetching);

/* Moves the beam on. Returns true if that began a frame. */
bool scanner_advance(Scanner *video, uint32_t cycles);

void scanner_reset(Scanner *video);

#endif
