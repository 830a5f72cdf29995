/* The RCA CDP1864 PAL colour video controller, with a tone generator.
 *
 *                    +-----------+
 *        N0, N2 ---> |           | ---> DMA request
 *      SC0, SC1 ---> |           | ---> INT request
 *      data bus ---> |  CDP1864  | ---> status (EF1)
 *    RD, BD, GD ---> |           | ---> red, blue, green
 *      CON, AOE ---> |           | ---> audio
 *         RESET ---> |           |
 *                    +-----------+
 *
 * The chip combines three others. It scans as a CDP1861 does, but its frame has 312 lines, of which
 * 192 are picture. It colours the picture as a CDP1862 does, and makes a tone as a CDP1863 does. A
 * board therefore keeps a Video, a Cdp1862 and a Cdp1863 for it. */
#ifndef CHIPS_CDP1864_H
#define CHIPS_CDP1864_H

#include "chips/cdp1862.h"
#include "chips/cdp1863.h"
#include "chips/video.h"

/* The data sheet leaves the first line of the picture in doubt, so the number is MAME's. */
static inline void cdp1864_power_on(Video *video) {
    video_power_on(video, (Raster){.lines = 312, .first_line = 60, .picture_lines = 192});
    video_add_colour(video);
}

/* The tone generator counts machine cycles, not clocks. */
static inline double cdp1864_pitch(const Cdp1863 *tone, uint32_t hertz) {
    return cdp1863_pitch(tone, hertz / 8.0, 4);
}

#endif
