/* The RCA CDP1864: a scanner for PAL, with a colour generator and a frequency generator.
 *
 *                    +-----------+
 *        N0, N2 ---> |           | ---> DMA request
 *      SC0, SC1 ---> |           | ---> INT request
 *      data bus ---> |  CDP1864  | ---> status (EF1)
 *    RD, BD, GD ---> |           | ---> red, blue, green
 *      CON, AOE ---> |           | ---> audio
 *         RESET ---> |           |
 *                    +-----------+ */
#ifndef CHIPS_CDP1864_H
#define CHIPS_CDP1864_H

#include "chips/cdp1862.h"
#include "chips/cdp1863.h"
#include "chips/video.h"

/* The data sheet leaves the first line in doubt; this is MAME's. */
static inline void cdp1864_power_on(Video *video) {
    video_power_on(video, (Raster){.lines = 312, .first_line = 60, .picture_lines = 192});
    video_add_colour(video);
}

/* Its tone counts machine cycles. */
static inline double cdp1864_pitch(const Cdp1863 *tone, uint32_t hertz) {
    return cdp1863_pitch(tone, hertz / 8.0, 4);
}

#endif
