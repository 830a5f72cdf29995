#include "desktop/widgets/font.h"

#include <SDL.h>

#if defined(HAVE_FONTCONFIG)
#include <fontconfig/fontconfig.h>
#endif

static bool find_font_file(const char *file_name, Path *path) {
    const char *chosen = SDL_getenv("COSMAC_FONTS");
    Path folder = chosen && *chosen ? path_format("%s", chosen) : system_font_folder(0);
    for (size_t next = 0; folder.text[0]; folder = system_font_folder(next++)) {
        *path = path_format("%s/%s", folder.text, file_name);
        if (system_file_info(path->text).kind == FILE_REGULAR)
            return true;
    }
    return false;
}

#if defined(HAVE_FONTCONFIG)
/* Finds a font file that has the character, and the face in that file. */
static bool find_fallback(uint32_t character, Path *path, int *face) {
    FcCharSet *wanted = FcCharSetCreate();
    FcCharSetAddChar(wanted, character);
    FcPattern *pattern = FcPatternBuild(NULL, FC_FAMILY, FcTypeString, "sans-serif", FC_CHARSET,
                                        FcTypeCharSet, wanted, FC_SCALABLE, FcTypeBool, FcTrue,
                                        FC_COLOR, FcTypeBool, FcFalse, (char *)NULL);
    FcConfigSubstitute(NULL, pattern, FcMatchPattern);
    FcDefaultSubstitute(pattern);
    FcResult result = FcResultNoMatch;
    FcPattern *match = FcFontMatch(NULL, pattern, &result);
    FcCharSet *has = NULL;
    FcChar8 *file = NULL;
    const bool found = match && FcPatternGetCharSet(match, FC_CHARSET, 0, &has) == FcResultMatch &&
                       FcCharSetHasChar(has, character) &&
                       FcPatternGetString(match, FC_FILE, 0, &file) == FcResultMatch &&
                       FcPatternGetInteger(match, FC_INDEX, 0, face) == FcResultMatch;
    if (found)
        *path = path_format("%s", (const char *)file);
    if (match)
        FcPatternDestroy(match);
    FcPatternDestroy(pattern);
    FcCharSetDestroy(wanted);
    return found;
}
#else
static bool find_fallback(uint32_t character, Path *path, int *face) {
    (void)character;
    *path = (Path){""};
    *face = 0;
    return false;
}
#endif

enum { ATLAS_ROWS = 32, LARGEST_ATLAS = 2048 };

bool fonts_find(Fonts *fonts, SDL_Renderer *renderer, Error *error) {
    static const char *const names[FACE_COUNT] = {"DejaVuSans.ttf", "DejaVuSans-Bold.ttf",
                                                  "DejaVuSansMono.ttf"};
    fonts->renderer = renderer;
    for (size_t face = 0; face < FACE_COUNT; face++)
        if (!find_font_file(names[face], &fonts->paths[face]))
            return FAIL(error,
                        "cannot find the font %s; install the DejaVu fonts (fonts-dejavu-core), "
                        "or set COSMAC_FONTS to their folder",
                        names[face]);
    return true;
}

static void close_font(Font *font) {
    if (font->atlas)
        SDL_DestroyTexture(font->atlas);
    if (font->source)
        TTF_CloseFont(font->source);
    for (size_t i = 0; i < FONT_FALLBACKS && font->fallbacks[i]; i++)
        TTF_CloseFont(font->fallbacks[i]);
    *font = (Font){0};
}

void fonts_close(Fonts *fonts) {
    for (size_t i = 0; i < FONTS_CACHED; i++)
        close_font(&fonts->fonts[i]);
    fonts->opened = 0;
}

Font *fonts_get(Fonts *fonts, Face face, int size) {
    for (Font *font = fonts->fonts; font < fonts->fonts + FONTS_CACHED; font++)
        if (font->atlas && font->face == face && font->size == size)
            return font;
    Font *font = &fonts->fonts[fonts->opened++ % FONTS_CACHED];
    close_font(font);
    *font =
        (Font){.face = face, .size = size, .source = TTF_OpenFont(fonts->paths[face].text, size)};
    if (!font->source)
        return NULL;
    TTF_SetFontHinting(font->source, TTF_HINTING_LIGHT);
    font->height = TTF_FontHeight(font->source);
    font->atlas_size = MIN(font->height * ATLAS_ROWS, LARGEST_ATLAS);
    font->atlas = SDL_CreateTexture(fonts->renderer, SDL_PIXELFORMAT_ARGB8888,
                                    SDL_TEXTUREACCESS_STATIC, font->atlas_size, font->atlas_size);
    SDL_SetTextureBlendMode(font->atlas, SDL_BLENDMODE_BLEND);
    return font->atlas ? font : NULL;
}

static Glyph *slot_for(Font *font, uint32_t character) {
    size_t slot = character % FONT_GLYPHS;
    while (font->glyphs[slot].character && font->glyphs[slot].character != character)
        slot = (slot + 1) % FONT_GLYPHS;
    return &font->glyphs[slot];
}

/* Clears the atlas when its texture or its table is full. */
static SDL_Rect make_room(Font *font, int width, int height) {
    if (font->next.x + width > font->atlas_size)
        font->next = (SDL_Point){0, font->next.y + font->height + 2};
    if (font->next.y + height > font->atlas_size || font->count + 1 >= FONT_GLYPHS) {
        SDL_memset(font->glyphs, 0, sizeof font->glyphs);
        font->next = (SDL_Point){0, 0};
        font->count = 0;
    }
    const SDL_Rect cell = {font->next.x, font->next.y, MIN(width, font->atlas_size),
                           MIN(height, font->height + 2)};
    font->next.x += width + 1;
    font->count++;
    return cell;
}

static TTF_Font *source_for(Font *font, uint32_t character) {
    size_t count = 0;
    Path path;
    int face = 0;
    if (TTF_GlyphIsProvided32(font->source, character))
        return font->source;
    for (; count < FONT_FALLBACKS && font->fallbacks[count]; count++)
        if (TTF_GlyphIsProvided32(font->fallbacks[count], character))
            return font->fallbacks[count];
    if (count == FONT_FALLBACKS || !find_fallback(character, &path, &face))
        return font->source;
    font->fallbacks[count] = TTF_OpenFontIndex(path.text, font->size, face);
    return font->fallbacks[count] ? font->fallbacks[count] : font->source;
}

const Glyph *font_glyph(Font *font, uint32_t character) {
    Glyph *glyph = slot_for(font, character);
    if (glyph->character)
        return glyph;
    TTF_Font *source = source_for(font, character);
    SDL_Surface *surface =
        TTF_RenderGlyph32_Blended(source, character, (SDL_Color){255, 255, 255, 255});
    /* A fallback font has another line height, so align the baselines. */
    const int rise = TTF_FontAscent(source) - TTF_FontAscent(font->source);
    const int skipped = surface ? CLAMP(rise, 0, surface->h) : 0;
    const SDL_Rect cell =
        make_room(font, surface ? surface->w : 0, surface ? surface->h - skipped : 0);
    glyph = slot_for(font, character);
    *glyph = (Glyph){.character = character, .cell = cell, .drop = MAX(-rise, 0)};
    TTF_GlyphMetrics32(source, character, NULL, NULL, NULL, NULL, &glyph->advance);
    if (surface)
        SDL_UpdateTexture(font->atlas, &cell,
                          (const uint8_t *)surface->pixels + (ptrdiff_t)skipped * surface->pitch,
                          surface->pitch);
    SDL_FreeSurface(surface);
    return glyph;
}
