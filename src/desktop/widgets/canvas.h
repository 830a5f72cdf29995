/* Drawing, in units of which the window always holds at least 800 by 500. Shapes and text are
 * made at the screen's own resolution, so they are sharp at any size. */
#ifndef DESKTOP_WIDGETS_CANVAS_H
#define DESKTOP_WIDGETS_CANVAS_H

#include "desktop/widgets/font.h"
#include "desktop/widgets/theme.h"

enum {
    CANVAS_WIDTH = 1280,
    CANVAS_HEIGHT = 720,
    CANVAS_LEAST_WIDTH = 800,
    CANVAS_LEAST_HEIGHT = 500
};
enum { LARGEST_RADIUS = 160 }; /* pixels */

typedef struct {
    int x, y, w, h;
} Box;

typedef struct {
    float scale;      /* pixels to a unit */
    SDL_Point origin; /* in pixels */
} Transform;

typedef struct {
    SDL_Renderer *renderer;
    Fonts fonts;
    SDL_Texture *discs[LARGEST_RADIUS + 1];
    Transform transform;
    float window_scale;
    Box bounds;
} Canvas;

typedef enum { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT } Align;

typedef struct {
    Face face;
    int size;
    Ink ink;
    Align align;
} Style;

static inline int style_leading(Style style) {
    return style.size * 3 / 2;
}

/* `percent` is the number of pixels in 100 units, or 0 to fit the window. */
void canvas_begin(Canvas *canvas, uint32_t percent);
void canvas_free_textures(Canvas *canvas);

/* Moves the origin to x, y and zooms. Returns the transform to restore afterwards. */
Transform canvas_zoom(Canvas *canvas, int x, int y, float zoom);

/* Zooms so that an area of that size is centred in `room` and as large as fits. */
Transform canvas_fit(Canvas *canvas, Box room, int width, int height, float max_zoom);
SDL_Rect canvas_pixels(const Canvas *canvas, Box box);

void canvas_fill(Canvas *canvas, Box box, Ink ink);
void canvas_round(Canvas *canvas, Box box, int radius, Ink ink);
void canvas_disc(Canvas *canvas, int x, int y, int radius, Ink ink);

/* Draws one line, centred vertically and cut with an ellipsis. Returns its width. */
int canvas_text(Canvas *canvas, Box box, Style style, const char *text);
PRINTF_LIKE(4) int canvas_printf(Canvas *canvas, Box box, Style style, const char *format, ...);
int canvas_text_width(Canvas *canvas, Style style, const char *text);

/* Wraps at the box's width and returns the height. With a height of 0 it only measures. */
int canvas_paragraph(Canvas *canvas, Box box, Style style, const char *text);

/* Wraps the text, and draws the lines from `first_line` on that fit in the box. */
int canvas_page(Canvas *canvas, Box box, Style style, const char *text, int first_line);

static inline Box box_inset(Box box, int x, int y) {
    return (Box){box.x + x, box.y + y, box.w - 2 * x, box.h - 2 * y};
}

static inline Box box_centred(Box outer, int w, int h) {
    return (Box){outer.x + (outer.w - w) / 2, outer.y + (outer.h - h) / 2, w, h};
}

/* Each cuts a strip off one side of `box`, and returns it. */
Box box_take_top(Box *box, int size);
Box box_take_bottom(Box *box, int size);
Box box_take_left(Box *box, int size);
Box box_take_right(Box *box, int size);

#endif
