#include "chips/video.h"

enum { LINES_IN_A_ROW = 4 };

void scanner_power_on(Scanner *video, Raster raster) {
    memset(video, 0, sizeof *video);
    video->start = raster.first_line * SCANNER_LINE;
    video->end = video->start + raster.picture_lines * SCANNER_LINE;
    video->frame = raster.lines * SCANNER_LINE;
    CosmacScreen *screen = &video->scanning.screen;
    screen->width = 8 * SCANNER_SLOTS;
    screen->lines = raster.picture_lines;
    screen->rows = raster.picture_lines / LINES_IN_A_ROW;
    scanner_show_frame(video);
}

void scanner_add_colour(Scanner *video) {
    video->scanning.screen.has_colour = video->shown.screen.has_colour = true;
}

void scanner_show_frame(Scanner *video) {
    Picture *scanning = &video->scanning;
    const size_t size = picture_size(scanning);
    memcpy(&video->shown.screen, &scanning->screen, sizeof scanning->screen);
    memcpy(video->shown.bits, scanning->bits, size);
    memset(scanning->bits, 0, size);
    if (scanning->screen.has_colour)
        memcpy(video->shown.inks, scanning->inks, size);
}

void scanner_reset(Scanner *video) {
    video->position = 0;
    video->on = false;
    memset(video->scanning.bits, 0, sizeof video->scanning.bits);
}
