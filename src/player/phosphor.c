#include "player/phosphor.h"

#include "base/common.h"

#include <math.h>

enum { STEP = 255 / (COLOUR_STEPS - 1), CUBE = COLOUR_STEPS * COLOUR_STEPS * COLOUR_STEPS };

static uint32_t step_of(uint8_t level) {
    return (level + STEP / 2U) / STEP;
}

/* Returns the index of the nearest colour in the cube. */
static uint8_t bitmap_index_of(Colour colour) {
    return (uint8_t)((step_of(colour.red) * COLOUR_STEPS + step_of(colour.green)) * COLOUR_STEPS +
                     step_of(colour.blue));
}

static void bitmap_use_cube(Bitmap *bitmap) {
    memset(bitmap->palette, 0, sizeof bitmap->palette);
    for (uint32_t i = 0; i < CUBE; i++)
        bitmap->palette[i] = (Colour){(uint8_t)(i / COLOUR_STEPS / COLOUR_STEPS * STEP),
                                      (uint8_t)(i / COLOUR_STEPS % COLOUR_STEPS * STEP),
                                      (uint8_t)(i % COLOUR_STEPS * STEP)};
}

void bitmap_from_picture(Bitmap *bitmap, const Picture *picture) {
    const CosmacScreen screen = picture->screen;
    bitmap->screen = screen;
    for (uint32_t line = 0, pixel = 0; line < screen.lines; line++) {
        for (uint32_t x = 0; x < screen.width; x++, pixel++) {
            const CosmacColour colour = picture_colour(picture, x, line);
            const uint8_t mono = colour ? PALETTE_SIZE - 1 : 0;
            bitmap->levels[pixel] = screen.has_colour ? bitmap_index_of(colour_of(colour)) : mono;
        }
    }
    for (uint32_t level = 0; level < PALETTE_SIZE; level++)
        bitmap->palette[level] = (Colour){(uint8_t)level, (uint8_t)level, (uint8_t)level};
    if (screen.has_colour)
        bitmap_use_cube(bitmap);
}

uint8_t bitmap_dimmed(const Bitmap *bitmap, uint8_t level) {
    enum { DIM = 110 };
    const Colour colour = bitmap->palette[level];
    if (!bitmap->screen.has_colour)
        return MIN(level, DIM);
    return bitmap_index_of(
        (Colour){MIN(colour.red, DIM), MIN(colour.green, DIM), MIN(colour.blue, DIM)});
}

void bitmap_lighten(Bitmap *bitmap, const Bitmap *other) {
    for (size_t i = 0; screens_match(bitmap->screen, other->screen) && i < bitmap_size(bitmap);
         i++) {
        const Colour a = bitmap->palette[bitmap->levels[i]];
        const Colour b = bitmap->palette[other->levels[i]];
        bitmap->levels[i] = bitmap->screen.has_colour
                                ? bitmap_index_of((Colour){MAX(a.red, b.red), MAX(a.green, b.green),
                                                           MAX(a.blue, b.blue)})
                                : MAX(bitmap->levels[i], other->levels[i]);
    }
}

static double to_linear(uint32_t level) {
    const double value = level / 255.0;
    return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

static uint8_t to_level(double light) {
    return (uint8_t)lround(
        255 * (light <= 0.0031308 ? light * 12.92 : 1.055 * pow(light, 1 / 2.4) - 0.055));
}

static uint8_t mix(uint8_t dark, uint8_t lit, double share) {
    return to_level(to_linear(dark) * (1 - share) + to_linear(lit) * share);
}

void phosphor_set_tint(Phosphor *phosphor, Tint tint) {
    static const Colour darks[TINT_COUNT] = {
        [TINT_WHITE] = {7, 9, 12}, [TINT_GREEN] = {5, 12, 7}, [TINT_AMBER] = {14, 9, 4}};
    static const Colour lits[TINT_COUNT] = {[TINT_WHITE] = {236, 242, 255},
                                            [TINT_GREEN] = {90, 255, 120},
                                            [TINT_AMBER] = {255, 182, 48}};
    const Colour dark = darks[tint];
    const Colour lit = lits[tint];
    for (uint32_t light = 0; light <= PHOSPHOR_FULL; light++)
        phosphor->level_of[light] = to_level((double)light / PHOSPHOR_FULL);
    for (uint32_t level = 0; level < COUNT(phosphor->bitmap.palette); level++) {
        const double share = to_linear(level);
        phosphor->bitmap.palette[level] =
            (Colour){mix(dark.red, lit.red, share), mix(dark.green, lit.green, share),
                     mix(dark.blue, lit.blue, share)};
    }
    phosphor->tint = tint;
    if (phosphor->bitmap.screen.has_colour)
        bitmap_use_cube(&phosphor->bitmap);
}

typedef struct {
    Phosphor *phosphor;
    uint32_t persistence, changes;
} FadeState;

static uint8_t fade(FadeState *frame, uint32_t gun, size_t pixel, bool lit) {
    uint16_t *light = &frame->phosphor->light[gun][pixel];
    const uint32_t now = lit ? PHOSPHOR_FULL : *light * frame->persistence / 100;
    frame->changes |= now ^ *light;
    *light = (uint16_t)now;
    return frame->phosphor->level_of[now];
}

bool phosphor_add_frame(Phosphor *phosphor, const Picture *picture, uint32_t persistence) {
    const CosmacScreen screen = picture->screen;
    Bitmap *bitmap = &phosphor->bitmap;
    FadeState frame = {phosphor, persistence, !screens_match(screen, bitmap->screen)};
    if (frame.changes) {
        frame.persistence = 0;
        bitmap->screen = screen;
        phosphor_set_tint(phosphor, phosphor->tint);
    }
    for (uint32_t line = 0, pixel = 0; line < screen.lines; line++) {
        for (uint32_t x = 0; x < screen.width; x++, pixel++) {
            const CosmacColour colour = picture_colour(picture, x, line);
            bitmap->levels[pixel] = fade(&frame, 0, pixel, colour & COSMAC_RED);
            if (screen.has_colour)
                bitmap->levels[pixel] = bitmap_index_of(
                    (Colour){bitmap->levels[pixel], fade(&frame, 1, pixel, colour & COSMAC_GREEN),
                             fade(&frame, 2, pixel, colour & COSMAC_BLUE)});
        }
    }
    return frame.changes != 0;
}
