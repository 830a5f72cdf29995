/* Draws glyphs from DejaVu, or from a system font for other scripts. Each size caches its glyphs in
 * one texture. */
#ifndef DESKTOP_WIDGETS_FONT_H
#define DESKTOP_WIDGETS_FONT_H

#include "host/system.h"

#include <SDL.h>
#include <SDL_ttf.h>

typedef enum { FACE_SANS, FACE_BOLD, FACE_MONO, FACE_COUNT } Face;

enum { FONT_GLYPHS = 1024, FONT_FALLBACKS = 6, FONTS_CACHED = 32 };

typedef struct {
    uint32_t character; /* 0 for a free slot */
    SDL_Rect cell;
    int advance, drop;
} Glyph;

typedef struct {
    Face face;
    int size, height; /* in pixels */
    TTF_Font *source;
    TTF_Font *fallbacks[FONT_FALLBACKS]; /* for scripts that DejaVu lacks */
    SDL_Texture *atlas;
    int atlas_size;
    SDL_Point next; /* where the next glyph goes */
    size_t count;
    Glyph glyphs[FONT_GLYPHS];
} Font;

typedef struct {
    SDL_Renderer *renderer;
    Path paths[FACE_COUNT];
    Font fonts[FONTS_CACHED];
    size_t opened;
} Fonts;

bool fonts_find(Fonts *fonts, SDL_Renderer *renderer, Error *error);
void fonts_close(Fonts *fonts);

/* Returns NULL if the font cannot be opened. The result is valid until the next call. */
Font *fonts_get(Fonts *fonts, Face face, int size);
const Glyph *font_glyph(Font *font, uint32_t character);

#endif
