/* The window's colours, taken from the machines: the blue of the VIP's cover, the cream of its key
 * caps, the amber of a phosphor and the red of a 1977 LED. */
#ifndef DESKTOP_WIDGETS_THEME_H
#define DESKTOP_WIDGETS_THEME_H

#include <stdint.h>

typedef uint32_t Ink; /* 0xRRGGBB, with transparency in the top byte */

enum {
    INK_NIGHT = 0x0E131C,
    INK_BAR = 0x18202E,
    INK_PANE = 0x1A2333,
    INK_RAISED = 0x27344B,
    INK_HOVER = 0x35486A,
    INK_BLUE = 0x27559B,
    INK_BLUE_DARK = 0x1B3D72,
    INK_VIOLET = 0x533A8C, /* for what is not historical */
    INK_VIOLET_DARK = 0x3A2766,
    INK_CREAM = 0xF0E9D8,
    INK_DIM = 0x9BA8BE,
    INK_FAINT = 0x66738A,
    INK_AMBER = 0xF5B841,
    INK_RED = 0xFF4B3A,
    INK_ALARM = 0x6E2420,
    INK_GREEN = 0x7FD88F,
    INK_BLACK = 0x07090C,
};

static inline Ink ink_faded(Ink ink, uint32_t opacity_percent) {
    return (ink & 0xFFFFFF) | (255 - opacity_percent * 255 / 100) << 24;
}

#endif
