/* The RCA CDP1861 video display controller: a scanner for NTSC, in black and white.
 *
 *                    +-----------+
 *   DISP ON/OFF ---> |           | ---> DMA request
 *      SC0, SC1 ---> |  CDP1861  | ---> INT request
 *      data bus ---> |           | ---> status (EF1)
 *         RESET ---> |           | ---> video
 *                    +-----------+ */
#ifndef CHIPS_CDP1861_H
#define CHIPS_CDP1861_H

#include "chips/video.h"

enum { CDP1861_HERTZ = 1760640 }; /* the clock that gives it 60 frames a second */

static inline void cdp1861_power_on(Video *video) {
    video_power_on(video, (Raster){.lines = 262, .first_line = 80, .picture_lines = 128});
}

#endif
