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
    VIDEO_LINE = 14,
    VIDEO_FIRST_SLOT = 3, /* the cycle in a line of the first DMA byte */
    VIDEO_SLOTS = 8,
    VIDEO_STATUS_CYCLES = 4 * VIDEO_LINE,
    VIDEO_INTERRUPT_CYCLES = 2 * VIDEO_LINE,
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
} Video;

/* Gives it a picture 64 wide, in which four lines are as tall as a pixel is wide. */
void video_power_on(Video *video, Raster raster);
void video_add_colour(Video *video);
void video_reset(Video *video);

static inline bool video_uses_dma(const Video *video) {
    return video->start != video->end;
}

static inline bool video_in_picture(const Video *video) {
    return video->position - video->start < video->end - video->start;
}

/* The two requests as the CPU sampled them, late in the cycle just ended. */
static inline bool video_requests_interrupt(const Video *video) {
    return video->on && video->start - video->position < VIDEO_INTERRUPT_CYCLES;
}

static inline bool video_requests_dma(const Video *video) {
    return video->on && video_in_picture(video) &&
           video->position % VIDEO_LINE - VIDEO_FIRST_SLOT < VIDEO_SLOTS;
}

/* The status line as an instruction fetched now will see it, a cycle later. It keeps pulsing with
 * the display off. */
static inline bool video_status(const Video *video) {
    const uint32_t sampled = video->position + 2;
    return video->start - sampled < VIDEO_STATUS_CYCLES ||
           video->end - sampled < VIDEO_STATUS_CYCLES;
}

/* While DMA is requested: where the next byte goes, and how many more the line has room for. The
 * request does not wait, so a late CPU leaves a blank at the left. */
static inline uint8_t *video_slot(Video *video, uint32_t *remaining) {
    const uint32_t line = (video->position - video->start) / VIDEO_LINE;
    const uint32_t slot = video->position % VIDEO_LINE - VIDEO_FIRST_SLOT;
    *remaining = VIDEO_SLOTS - slot;
    return &video->scanning.bits[line * VIDEO_SLOTS + slot];
}

/* Call before a fetch or an interrupt; its own DMA never falls at horizontal sync. Finding any
 * state but execute there, the chip drops a cycle from the line, which keeps fetches on odd cycles
 * and so leaves the CPU ready for DMA at cycle 3. */
static inline void video_lock_phase(Video *video) {
    video->position += video->position % VIDEO_LINE == 0 && video_uses_dma(video);
}

/* For how many cycles the status line and the interrupt request stay as the CPU now sees them.
 * The first is sampled a cycle after a fetch, and the second a cycle before one. */
static inline uint32_t video_steady_cycles(const Video *video) {
    const uint32_t at = video->position;
    if (at + 1 >= video->end)
        return video->frame - at;
    if (at + 1 + VIDEO_STATUS_CYCLES < video->start)
        return video->start - VIDEO_STATUS_CYCLES - 1 - at;
    if (at <= video->start - VIDEO_INTERRUPT_CYCLES)
        return video->start - VIDEO_INTERRUPT_CYCLES + 1 - at;
    if (at == video->start - VIDEO_INTERRUPT_CYCLES + 1)
        return 1; /* a dropped cycle may just have moved a fetch here */
    if (at + 1 < video->start)
        return video->start - 1 - at;
    if (at < video->start + VIDEO_FIRST_SLOT)
        return video->start + VIDEO_FIRST_SLOT - at;
    return at + 1 + VIDEO_STATUS_CYCLES < video->end ? video->end - VIDEO_STATUS_CYCLES - 1 - at
                                                     : video->end - 1 - at;
}

/* Cycles until the beam is next at `cycle` of a line. */
static inline uint32_t video_cycles_until(const Video *video, uint32_t cycle) {
    return VIDEO_LINE - (video->position + VIDEO_LINE - cycle) % VIDEO_LINE;
}

/* For how many cycles the CPU may go on starting 2-cycle instructions, or idling, before DMA or a
 * horizontal sync might get in its way. */
static inline uint32_t video_free_cycles(const Video *video, bool fetching) {
    const bool dma_follows = video->on && video->position >= video->start &&
                             video->position + VIDEO_LINE < video->end + VIDEO_FIRST_SLOT;
    const uint32_t to_dma = dma_follows ? video_cycles_until(video, VIDEO_FIRST_SLOT) : UINT32_MAX;
    const bool out_of_phase = fetching && video->position % 2 == 0 && video_uses_dma(video);
    return out_of_phase ? MIN(to_dma, video_cycles_until(video, 0)) : to_dma;
}

/* The lesser of those two: how long until any pin needs another look. */
static inline uint32_t video_quiet_cycles(const Video *video, bool fetching) {
    const uint32_t steady = video_steady_cycles(video);
    const uint32_t until_dma = video_free_cycles(video, fetching);
    return MIN(steady, until_dma);
}

void video_show_frame(Video *video);

/* Moves the beam on. Returns true if that began a frame. */
static inline bool video_advance(Video *video, uint32_t cycles) {
    video->position += cycles;
    if (video->position < video->frame)
        return false;
    video->position -= video->frame;
    video_show_frame(video);
    return true;
}

#endif
