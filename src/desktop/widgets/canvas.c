#include "desktop/widgets/canvas.h"

#include "base/text.h"

#include <math.h>
#include <stdarg.h>

enum { ELLIPSIS = 0x2026, UNPRINTABLE = 0xFFFD };

void canvas_free_textures(Canvas *canvas) {
    fonts_close(&canvas->fonts);
    for (size_t i = 0; i < COUNT(canvas->discs); i++) {
        if (canvas->discs[i])
            SDL_DestroyTexture(canvas->discs[i]);
        canvas->discs[i] = NULL;
    }
}

/* In a larger window, half of the gain enlarges things and half shows more of them. In a smaller
 * one, the scale stops at a legible minimum and the views rearrange. */
static float scale_for(float width, float height, uint32_t percent) {
    static const float smallest_legible = 0.8F;
    const float usual = MIN(width / CANVAS_WIDTH, height / CANVAS_HEIGHT);
    const float largest = MIN(width / CANVAS_LEAST_WIDTH, height / CANVAS_LEAST_HEIGHT);
    const float automatic = usual > 1 ? (1 + usual) / 2 : MAX(usual, smallest_legible);
    return CLAMP(percent ? (float)percent / 100 : automatic, 0.1F, largest);
}

void canvas_begin(Canvas *canvas, uint32_t percent) {
    int width = CANVAS_WIDTH;
    int height = CANVAS_HEIGHT;
    SDL_GetRendererOutputSize(canvas->renderer, &width, &height);
    const float scale = scale_for((float)width, (float)height, percent);
    if (scale != canvas->window_scale)
        canvas_free_textures(canvas);
    canvas->window_scale = scale;
    canvas->transform = (Transform){scale, {0, 0}};
    canvas->bounds =
        (Box){0, 0, (int)ceilf((float)width / scale), (int)ceilf((float)height / scale)};
    SDL_SetRenderDrawColor(canvas->renderer, INK_NIGHT >> 16, INK_NIGHT >> 8 & 255, INK_NIGHT & 255,
                           255);
    SDL_RenderClear(canvas->renderer);
}

static int to_pixels(const Canvas *canvas, int units) {
    return (int)floorf((float)units * canvas->transform.scale + 0.5F);
}

static int to_units(const Canvas *canvas, int pixels) {
    return (int)ceilf((float)(pixels + (pixels > 0)) / canvas->transform.scale);
}

SDL_Rect canvas_pixels(const Canvas *canvas, Box box) {
    const int left = to_pixels(canvas, box.x);
    const int top = to_pixels(canvas, box.y);
    return (SDL_Rect){canvas->transform.origin.x + left, canvas->transform.origin.y + top,
                      to_pixels(canvas, box.x + box.w) - left,
                      to_pixels(canvas, box.y + box.h) - top};
}

Transform canvas_zoom(Canvas *canvas, int x, int y, float zoom) {
    const Transform before = canvas->transform;
    const SDL_Rect origin = canvas_pixels(canvas, (Box){x, y, 0, 0});
    canvas->transform = (Transform){before.scale * zoom, {origin.x, origin.y}};
    return before;
}

Transform canvas_fit(Canvas *canvas, Box room, int width, int height, float max_zoom) {
    const float zoom =
        MIN(MIN((float)room.w / (float)width, (float)room.h / (float)height), max_zoom);
    const Box place = box_centred(room, (int)((float)width * zoom), (int)((float)height * zoom));
    return canvas_zoom(canvas, place.x, place.y, zoom);
}

static SDL_Color sdl_colour(Ink ink) {
    return (SDL_Color){(uint8_t)(ink >> 16), (uint8_t)(ink >> 8), (uint8_t)ink,
                       (uint8_t)(255 - (ink >> 24))};
}

static void tint(SDL_Texture *texture, Ink ink) {
    const SDL_Color colour = sdl_colour(ink);
    SDL_SetTextureColorMod(texture, colour.r, colour.g, colour.b);
    SDL_SetTextureAlphaMod(texture, colour.a);
}

static void fill_pixels(const Canvas *canvas, const SDL_Rect *rects, int count, Ink ink) {
    const SDL_Color colour = sdl_colour(ink);
    SDL_SetRenderDrawBlendMode(canvas->renderer,
                               colour.a == 255 ? SDL_BLENDMODE_NONE : SDL_BLENDMODE_BLEND);
    SDL_SetRenderDrawColor(canvas->renderer, colour.r, colour.g, colour.b, colour.a);
    for (int i = 0; i < count; i++)
        if (rects[i].w > 0 && rects[i].h > 0)
            SDL_RenderFillRect(canvas->renderer, &rects[i]);
}

void canvas_fill(Canvas *canvas, Box box, Ink ink) {
    SDL_Rect rect = canvas_pixels(canvas, box);
    rect.w = MAX(rect.w, box.w > 0);
    rect.h = MAX(rect.h, box.h > 0);
    fill_pixels(canvas, &rect, 1, ink);
}

static SDL_Texture *disc_of(Canvas *canvas, int radius, Ink ink) {
    SDL_Surface *surface = canvas->discs[radius]
                               ? NULL
                               : SDL_CreateRGBSurfaceWithFormat(0, 2 * radius, 2 * radius, 32,
                                                                SDL_PIXELFORMAT_ARGB8888);
    if (surface) {
        uint32_t *pixel = surface->pixels;
        for (int y = -radius; y < radius; y++) {
            for (int x = -radius; x < radius; x++) {
                const float cover = (float)radius + 0.5F - hypotf((float)x + 0.5F, (float)y + 0.5F);
                *pixel++ = (uint32_t)(CLAMP(cover, 0, 1) * 255) << 24 | 0xFFFFFF;
            }
        }
        canvas->discs[radius] = SDL_CreateTextureFromSurface(canvas->renderer, surface);
        SDL_FreeSurface(surface);
    }
    tint(canvas->discs[radius], ink);
    return canvas->discs[radius];
}

void canvas_round(Canvas *canvas, Box box, int radius, Ink ink) {
    const SDL_Rect all = canvas_pixels(canvas, box);
    const int largest = MIN(MIN(all.w, all.h) / 2, LARGEST_RADIUS);
    const int r = CLAMP(to_pixels(canvas, radius), 0, largest);
    const SDL_Rect bands[] = {{all.x + r, all.y, all.w - 2 * r, r},
                              {all.x, all.y + r, all.w, all.h - 2 * r},
                              {all.x + r, all.y + all.h - r, all.w - 2 * r, r}};
    fill_pixels(canvas, bands, COUNT(bands), ink);
    SDL_Texture *disc = r ? disc_of(canvas, r, ink) : NULL;
    for (int corner = 0; disc && corner < 4; corner++) {
        const int right = corner % 2;
        const int low = corner / 2;
        SDL_RenderCopy(canvas->renderer, disc, &(SDL_Rect){right * r, low * r, r, r},
                       &(SDL_Rect){all.x + right * (all.w - r), all.y + low * (all.h - r), r, r});
    }
}

void canvas_disc(Canvas *canvas, int x, int y, int radius, Ink ink) {
    const SDL_Rect centre = canvas_pixels(canvas, (Box){x, y, 0, 0});
    const int r = CLAMP(to_pixels(canvas, radius), 1, LARGEST_RADIUS);
    SDL_RenderCopy(canvas->renderer, disc_of(canvas, r, ink), NULL,
                   &(SDL_Rect){centre.x - r, centre.y - r, 2 * r, 2 * r});
}

static Font *font_for(Canvas *canvas, Style style) {
    return fonts_get(&canvas->fonts, style.face, MAX(to_pixels(canvas, style.size), 1));
}

/* A file name may hold any bytes, so invalid and control characters show as U+FFFD. */
static uint32_t take_character(Span *text) {
    uint32_t character = 0;
    if (!text_take_character(text, &character))
        *text = span_tail(*text, 1);
    return character < ' ' ? UNPRINTABLE : character;
}

/* Returns the start of `text` that fits in `*width` pixels, and sets `*width` to its width. */
static Span fitting(Font *font, Span text, int *width) {
    int used = 0;
    Span rest = text;
    for (Span after = rest; after.length; rest = after) {
        const int advance = font_glyph(font, take_character(&after))->advance;
        if (used + advance > *width)
            break;
        used += advance;
    }
    *width = used;
    return span_head(text, text.length - rest.length);
}

static int put_glyph(const Canvas *canvas, Font *font, uint32_t character, int x, int y) {
    const Glyph *glyph = font_glyph(font, character);
    if (character != ' ')
        SDL_RenderCopy(canvas->renderer, font->atlas, &glyph->cell,
                       &(SDL_Rect){x, y + glyph->drop, glyph->cell.w, glyph->cell.h});
    return glyph->advance;
}

static int draw_span(Canvas *canvas, Box box, Style style, Span text) {
    Font *font = font_for(canvas, style);
    if (!font)
        return 0;
    const SDL_Rect area = canvas_pixels(canvas, box);
    int width = area.w;
    Span shown = fitting(font, text, &width);
    const bool cut = shown.length < text.length;
    if (cut) {
        const int mark = font_glyph(font, ELLIPSIS)->advance;
        width = area.w - mark;
        shown = fitting(font, text, &width);
        width += mark;
    }
    int x = area.x + (area.w - width) * (int)style.align / 2;
    const int y = area.y + (area.h - font->height + 1) / 2;
    tint(font->atlas, style.ink);
    while (shown.length)
        x += put_glyph(canvas, font, take_character(&shown), x, y);
    if (cut)
        put_glyph(canvas, font, ELLIPSIS, x, y);
    return to_units(canvas, width);
}

int canvas_text(Canvas *canvas, Box box, Style style, const char *text) {
    return draw_span(canvas, box, style, span_of(text));
}

int canvas_printf(Canvas *canvas, Box box, Style style, const char *format, ...) {
    char text[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    return canvas_text(canvas, box, style, text);
}

int canvas_text_width(Canvas *canvas, Style style, const char *text) {
    Font *font = font_for(canvas, style);
    int width = INT32_MAX / 2;
    if (!font)
        return 0;
    fitting(font, span_of(text), &width);
    return to_units(canvas, width);
}

int canvas_paragraph(Canvas *canvas, Box box, Style style, const char *text) {
    return canvas_page(canvas, (Box){box.x, box.y, box.w, box.h ? INT16_MAX : 0}, style, text, 0);
}

int canvas_page(Canvas *canvas, Box box, Style style, const char *text, int first_line) {
    const int leading = style_leading(style);
    Font *font = font_for(canvas, style);
    int height = 0;
    for (Span rest = span_of(text); font && rest.length; height += leading) {
        const int y = height - first_line * leading;
        int width = canvas_pixels(canvas, box).w;
        Span ahead = rest;
        const Span whole = span_take_until(&ahead, "\n");
        Span line = fitting(font, whole, &width);
        size_t space = line.length;
        while (line.length < whole.length && space > 0 && whole.start[space] != ' ')
            space--;
        line.length = space ? space : line.length;
        if (y >= 0 && y + leading <= box.h)
            draw_span(canvas, (Box){box.x, box.y + y, box.w, leading}, style, line);
        rest =
            line.length == whole.length ? ahead : span_trim(span_tail(rest, MAX(line.length, 1U)));
    }
    return height;
}

Box box_take_top(Box *box, int size) {
    const Box strip = {box->x, box->y, box->w, size};
    box->y += size;
    box->h -= size;
    return strip;
}

Box box_take_bottom(Box *box, int size) {
    box->h -= size;
    return (Box){box->x, box->y + box->h, box->w, size};
}

Box box_take_left(Box *box, int size) {
    const Box strip = {box->x, box->y, size, box->h};
    box->x += size;
    box->w -= size;
    return strip;
}

Box box_take_right(Box *box, int size) {
    box->w -= size;
    return (Box){box->x + box->w, box->y, size, box->h};
}
