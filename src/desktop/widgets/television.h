/* Puts a picture on the canvas, with every one of its pixels the same whole size. */
#ifndef DESKTOP_WIDGETS_TELEVISION_H
#define DESKTOP_WIDGETS_TELEVISION_H

#include "desktop/widgets/canvas.h"
#include "host/picture_file.h"

typedef struct {
    SDL_Texture *picture, *scan_lines;
    int scan_height;
} Television;

typedef struct {
    bool scan_lines, tv_shape;
} Look;

/* Draws as large as fits, centred, and returns where. */
Box television_draw(Television *television, Canvas *canvas, Box box, const Shades *shades,
                    Look look);

/* Where television_draw() would put it. */
SDL_Rect television_pixels(const Canvas *canvas, Box box, Look look);
Box television_fit(const Canvas *canvas, Box box, Look look);

/* For a small picture that does not change: lit pixels only, over whatever is there. */
void television_draw_still(Canvas *canvas, Box box, const CosmacPicture *picture, Colour colour);

void television_forget(Television *television);

Ink ink_of(Colour colour);

#endif
