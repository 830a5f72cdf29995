#include "desktop/widgets/television.h"

#include "formats/screen.h"

#include <math.h>

enum { ROWS = 32, TALLEST = 8192 };

/* The picture takes 64 of the 93 clocks that a 4:3 set shows, and 128 of its 240 lines. */
static const float tv_aspect = 1.73F;

SDL_Rect television_pixels(const Canvas *canvas, Box box, Look look) {
    const SDL_Rect room = canvas_pixels(canvas, box);
    const float tallness = look.tv_shape ? 2 / tv_aspect : 1;
    int wide = MAX(room.w / COSMAC_PICTURE_WIDTH, 1);
    while (wide > 1 && lroundf((float)wide * tallness) * ROWS > room.h)
        wide--;
    const int width = wide * COSMAC_PICTURE_WIDTH;
    const int height = (int)lroundf((float)wide * tallness) * ROWS;
    return (SDL_Rect){room.x + (room.w - width) / 2, room.y + (room.h - height) / 2, width, height};
}

Box television_fit(const Canvas *canvas, Box box, Look look) {
    const SDL_Rect area = television_pixels(canvas, box, look);
    const float scale = canvas->transform.scale;
    return box_centred(box, (int)((float)area.w / scale), (int)((float)area.h / scale));
}

static SDL_Texture *new_texture(const Canvas *canvas, int width, int height) {
    return SDL_CreateTexture(canvas->renderer, SDL_PIXELFORMAT_ARGB8888,
                             SDL_TEXTUREACCESS_STREAMING, width, height);
}

/* A smooth wave rather than hard lines, which would beat against the screen's own pixels. */
static void make_scan_lines(Television *television, const Canvas *canvas, int height) {
    uint32_t shadows[TALLEST];
    for (int y = 0; y < height; y++) {
        const float phase = ((float)y + 0.25F) * COSMAC_PICTURE_LINES / (float)height;
        shadows[y] = (uint32_t)(70 * (1 + cosf(6.2831853F * phase))) << 24;
    }
    if (television->scan_lines)
        SDL_DestroyTexture(television->scan_lines);
    television->scan_lines = new_texture(canvas, 1, height);
    television->scan_height = height;
    SDL_SetTextureBlendMode(television->scan_lines, SDL_BLENDMODE_BLEND);
    SDL_UpdateTexture(television->scan_lines, NULL, shadows, sizeof shadows[0]);
}

Ink ink_of(Colour colour) {
    return (Ink)(colour.red << 16 | colour.green << 8 | colour.blue);
}

Box television_draw(Television *television, Canvas *canvas, Box box, const Shades *shades,
                    Look look) {
    uint32_t pixels[COSMAC_PICTURE_LINES][COSMAC_PICTURE_WIDTH];
    for (size_t line = 0; line < COSMAC_PICTURE_LINES; line++)
        for (size_t x = 0; x < COSMAC_PICTURE_WIDTH; x++)
            pixels[line][x] = 0xFF000000 | ink_of(shades->palette[shades->levels[line][x]]);
    if (!television->picture)
        television->picture = new_texture(canvas, COSMAC_PICTURE_WIDTH, COSMAC_PICTURE_LINES);
    const SDL_Rect area = television_pixels(canvas, box, look);
    SDL_UpdateTexture(television->picture, NULL, pixels, sizeof pixels[0]);
    SDL_RenderCopy(canvas->renderer, television->picture, NULL, &area);
    if (look.scan_lines && area.h >= 2 * COSMAC_PICTURE_LINES && area.h <= TALLEST) {
        if (television->scan_height != area.h)
            make_scan_lines(television, canvas, area.h);
        SDL_RenderCopy(canvas->renderer, television->scan_lines, NULL, &area);
    }
    return television_fit(canvas, box, look);
}

void television_draw_still(Canvas *canvas, Box box, const CosmacPicture *picture, Colour colour) {
    const SDL_Rect area = television_pixels(canvas, box, (Look){0});
    const int wide = area.w / COSMAC_PICTURE_WIDTH;
    const int step = (int)picture_row_height(picture);
    SDL_SetRenderDrawColor(canvas->renderer, colour.red, colour.green, colour.blue, 255);
    for (int line = 0; line < COSMAC_PICTURE_LINES; line += step) {
        const int top = line * area.h / COSMAC_PICTURE_LINES;
        const int height = MAX((line + step) * area.h / COSMAC_PICTURE_LINES - top, 1);
        SDL_Rect runs[COSMAC_PICTURE_WIDTH];
        int count = 0;
        for (int x = 0; x < COSMAC_PICTURE_WIDTH; x++) {
            if (!picture_pixel(picture, (uint32_t)x, (uint32_t)line))
                continue;
            if (count && runs[count - 1].x + runs[count - 1].w == area.x + x * wide)
                runs[count - 1].w += wide;
            else
                runs[count++] = (SDL_Rect){area.x + x * wide, area.y + top, wide, height};
        }
        if (count)
            SDL_RenderFillRects(canvas->renderer, runs, count);
    }
}

void television_forget(Television *television) {
    if (television->picture)
        SDL_DestroyTexture(television->picture);
    if (television->scan_lines)
        SDL_DestroyTexture(television->scan_lines);
    *television = (Television){0};
}
