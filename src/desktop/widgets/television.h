/* Draws the machine's picture at a whole number of screen pixels for each of its pixels. */
#ifndef DESKTOP_WIDGETS_TELEVISION_H
#define DESKTOP_WIDGETS_TELEVISION_H

#include "desktop/widgets/canvas.h"
#include "player/phosphor.h"

typedef struct {
    SDL_Texture *picture, *scan_lines;
    CosmacScreen screen; /* the format of the textures */
    int scan_height;
} Television;

typedef struct {
    bool scan_lines, tv_shape;
} PictureOptions;

/* Draws the picture centred and as large as fits, and returns its box. */
Box television_draw(Television *television, Canvas *canvas, Box box, const Bitmap *bitmap,
                    PictureOptions look);

/* Both return where television_draw() would draw. */
SDL_Rect television_pixels(const Canvas *canvas, Box box, CosmacScreen screen, PictureOptions look);
Box television_fit(const Canvas *canvas, Box box, CosmacScreen screen, PictureOptions look);

/* Draws a small still picture, and fills the rest of `box` with its background. */
void television_draw_still(Canvas *canvas, Box box, const Picture *picture, Look look);

void television_free(Television *television);

Ink ink_of(Colour colour);

#endif
