/* The RCA CDP1861 video display controller, which makes a black-and-white NTSC picture.
 *
 *                    +-----------+
 *   DISP ON/OFF ---> |           | ---> DMA request
 *      SC0, SC1 ---> |  CDP1861  | ---> INT request
 *      data bus ---> |           | ---> status (EF1)
 *         RESET ---> |           | ---> video
 *                    +-----------+
 *
 * The chip has no memory and no address lines. It runs from the CPU's clock, and requests DMA when
 * the beam needs pixels. The picture is whatever bytes the CPU then reads from R0, one bit to a
 * pixel. A frame is 262 lines of 14 machine cycles, which is 3,668 cycles.
 *
 *   lines 76-79    EF1 is true, to warn that the picture is near.
 *   lines 78-79    INT is requested. The interrupt routine must point R0 at the picture.
 *   lines 80-207   DMA takes cycles 3 to 10 of each line: 8 bytes, or 64 pixels. The CPU has the
 *                  other 6 cycles, in which it can rewind R0 to show a row again.
 *   lines 204-207  EF1 is true, to warn that the picture is ending.
 *
 * With the display off there is no DMA and no interrupt, but EF1 still pulses.
 *
 * USE. The logic is in video.h, which the CDP1864 shares. Call cdp1861_power_on(), ask the
 * video_requests_ functions between instructions, and call video_advance() as cycles pass. The
 * facts are from RCA's CDP1861C data sheet. */
#ifndef CHIPS_CDP1861_H
#define CHIPS_CDP1861_H

#include "chips/video.h"

enum { CDP1861_HERTZ = 1760640 }; /* gives 60 frames a second */

static inline void cdp1861_power_on(Video *video) {
    video_power_on(video, (Raster){.lines = 262, .first_line = 80, .picture_lines = 128});
}

#endif
