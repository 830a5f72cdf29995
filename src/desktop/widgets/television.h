/* Puts a picture on the canvas, with every one of its pixels the same whole size. */
#ifndef DESKTOP_WIDGETS_TELEVISION_H
#define DESKTOP_WIDGETS_TELEVISION_H

#include "desktop/widgets/canvas.h"
#include "player/phosphor.h"

typedef struct {
    SDL_Texture *picture, *scan_lines;
    CosmacScreen screen; /* that the textures are for */
    int scan_height;
} Television;

typedef struct {
    bool scan_lines, tv_shape;
} Look;

/* Draws as large as fits, centred, and returns where. */
Box television_draw(Television *television, Canvas *canvas, Box box, const Bitmap *bitmap,
                    Look look);

/* Where television_draw() would put it. */
SDL_Rect television_pixels(const Canvas *canvas, Box box, CosmacScreen screen, Look look);
Box television_fit(const Canvas *canvas, Box box, CosmacScreen screen, Look look);

/* For a small picture that does not change: in black and white, only the lit pixels, in `lit`. */
void television_draw_still(Canvas *canvas, Box box, const Picture *picture, Colour lit);

void television_forget(Television *television);

Ink ink_of(Colour colour);

#endif
