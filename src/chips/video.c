#include "chips/video.h"

enum { LINES_PER_ROW = 4 };

void video_power_on(Video *video, Raster raster) {
    memset(video, 0, sizeof *video);
    video->start = raster.first_line * VIDEO_LINE;
    video->end = video->start + raster.picture_lines * VIDEO_LINE;
    video->frame = raster.lines * VIDEO_LINE;
    CosmacScreen *screen = &video->scanning.screen;
    screen->width = 8 * VIDEO_SLOTS;
    screen->lines = raster.picture_lines;
    screen->rows = raster.picture_lines / LINES_PER_ROW;
    video_show_frame(video);
}

void video_add_colour(Video *video) {
    video->scanning.screen.has_colour = video->shown.screen.has_colour = true;
}

void video_show_frame(Video *video) {
    Picture *scanning = &video->scanning;
    const size_t size = picture_size(scanning);
    memcpy(&video->shown.screen, &scanning->screen, sizeof scanning->screen);
    memcpy(video->shown.bits, scanning->bits, size);
    memset(scanning->bits, 0, size);
    if (scanning->screen.has_colour)
        memcpy(video->shown.foreground, scanning->foreground, size);
}

void video_reset(Video *video) {
    video->position = 0;
    video->on = false;
    memset(video->scanning.bits, 0, sizeof video->scanning.bits);
}
