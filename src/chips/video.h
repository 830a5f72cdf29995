/* The timing that RCA's video chips share. They have no memory and no addresses: the picture is
 * whatever bytes DMA brings in cycles 3 to 10 of each of its lines, which are 14 cycles long.
 *
 * The status line is true for the four lines before the picture and for its last four, and an
 * interrupt is requested for the two lines before it. */
#ifndef CHIPS_VIDEO_H
#define CHIPS_VIDEO_H

#include "base/common.h"
#include "chips/picture.h"

enum {
    SCANNER_LINE = 14,
    SCANNER_FIRST_SLOT = 3, /* the cycle in a line of the first DMA byte */
    SCANNER_SLOTS = 8,
    SCANNER_WARNING = 4 * SCANNER_LINE,
    SCANNER_INTERRUPT = 2 * SCANNER_LINE,
};

/* What differs from one chip to another. With no picture lines it is only a clock that interrupts.
 */
typedef struct {
    uint32_t lines, first_line, picture_lines;
} Raster;

typedef struct {
    uint32_t start, end, frame; /* positions of the picture's two ends, and of the frame's */
    uint32_t position;          /* of the coming cycle: line * 14 + cycle in the line */
    bool on;
    Picture scanning, shown;
} Scanner;

/* Gives it a picture 64 wide, in which four lines are as tall as a pixel is wide. */
void scanner_power_on(Scanner *video, Raster raster);
void scanner_add_colour(Scanner *video);
void scanner_reset(Scanner *video);

static inline bool scanner_uses_dma(const Scanner *video) {
    return video->start != video->end;
}

static inline bool scanner_in_picture(const Scanner *video) {
    return video->position - video->start < video->end - video->start;
}

/* The two requests as the CPU sampled them, late in the cycle just ended. */
static inline bool scanner_requests_interrupt(const Scanner *video) {
    return video->on && video->start - video->position < SCANNER_INTERRUPT;
}

static inline bool scanner_requests_dma(const Scanner *video) {
    return video->on && scanner_in_picture(video) &&
           video->position % SCANNER_LINE - SCANNER_FIRST_SLOT < SCANNER_SLOTS;
}

/* The status line as an instruction fetched now will see it, a cycle later. It keeps pulsing with
 * the display off. */
static inline bool scanner_status(const Scanner *video) {
    const uint32_t sampled = video->position + 2;
    return video->start - sampled < SCANNER_WARNING || video->end - sampled < SCANNER_WARNING;
}

/* While DMA is requested: where the next byte goes, and how many more the line has room for. The
 * request does not wait, so a late CPU leaves a blank at the left. */
static inline uint8_t *scanner_slot(Scanner *video, uint32_t *remaining) {
    const uint32_t line = (video->position - video->start) / SCANNER_LINE;
    const uint32_t slot = video->position % SCANNER_LINE - SCANNER_FIRST_SLOT;
    *remaining = SCANNER_SLOTS - slot;
    return &video->scanning.bits[line * SCANNER_SLOTS + slot];
}

/* Call before a fetch or an interrupt; its own DMA never falls at horizontal sync. Finding any
 * state but execute there, the chip drops a cycle from the line, which keeps fetches on odd cycles
 * and so leaves the CPU ready for DMA at cycle 3. */
static inline void scanner_lock_phase(Scanner *video) {
    video->position += video->position % SCANNER_LINE == 0 && scanner_uses_dma(video);
}

/* For how many cycles the status line and the interrupt request stay as the CPU now sees them.
 * The first is sampled a cycle after a fetch, and the second a cycle before one. */
static inline uint32_t scanner_steady_cycles(const Scanner *video) {
    const uint32_t at = video->position;
    if (at + 1 >= video->end)
        return video->frame - at;
    if (at + 1 + SCANNER_WARNING < video->start)
        return video->start - SCANNER_WARNING - 1 - at;
    if (at <= video->start - SCANNER_INTERRUPT)
        return video->start - SCANNER_INTERRUPT + 1 - at;
    if (at == video->start - SCANNER_INTERRUPT + 1)
        return 1; /* a dropped cycle may just have moved a fetch here */
    if (at + 1 < video->start)
        return video->start - 1 - at;
    if (at < video->start + SCANNER_FIRST_SLOT)
        return video->start + SCANNER_FIRST_SLOT - at;
    return at + 1 + SCANNER_WARNING < video->end ? video->end - SCANNER_WARNING - 1 - at
                                                 : video->end - 1 - at;
}

/* Cycles until the beam is next at `cycle` of a line. */
static inline uint32_t scanner_cycles_until(const Scanner *video, uint32_t cycle) {
    return SCANNER_LINE - (video->position + SCANNER_LINE - cycle) % SCANNER_LINE;
}

/* For how many cycles the CPU may go on starting 2-cycle instructions, or idling, before DMA or a
 * horizontal sync might get in its way. */
static inline uint32_t scanner_free_cycles(const Scanner *video, bool fetching) {
    const bool dma_follows = video->on && video->position >= video->start &&
                             video->position + SCANNER_LINE < video->end + SCANNER_FIRST_SLOT;
    const uint32_t to_dma =
        dma_follows ? scanner_cycles_until(video, SCANNER_FIRST_SLOT) : UINT32_MAX;
    const bool out_of_phase = fetching && video->position % 2 == 0 && scanner_uses_dma(video);
    return out_of_phase ? MIN(to_dma, scanner_cycles_until(video, 0)) : to_dma;
}

/* The lesser of those two: how long until any pin needs another look. */
static inline uint32_t scanner_quiet_cycles(const Scanner *video, bool fetching) {
    const uint32_t steady = scanner_steady_cycles(video);
    const uint32_t unhindered = scanner_free_cycles(video, fetching);
    return MIN(steady, unhindered);
}

void scanner_show_frame(Scanner *video);

/* Moves the beam on. Returns true if that began a frame. */
static inline bool scanner_advance(Scanner *video, uint32_t cycles) {
    video->position += cycles;
    if (video->position < video->frame)
        return false;
    video->position -= video->frame;
    scanner_show_frame(video);
    return true;
}

#endif
