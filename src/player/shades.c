#include "player/shades.h"

#include "base/common.h"

enum { STEP = 255 / (COLOUR_STEPS - 1), CUBE = COLOUR_STEPS * COLOUR_STEPS * COLOUR_STEPS };

static uint32_t step_of(uint8_t level) {
    return (level + STEP / 2U) / STEP;
}

uint8_t shades_index_of(Colour colour) {
    return (uint8_t)((step_of(colour.red) * COLOUR_STEPS + step_of(colour.green)) * COLOUR_STEPS +
                     step_of(colour.blue));
}

void shades_use_cube(Shades *shades) {
    memset(shades->palette, 0, sizeof shades->palette);
    for (uint32_t i = 0; i < CUBE; i++)
        shades->palette[i] = (Colour){(uint8_t)(i / COLOUR_STEPS / COLOUR_STEPS * STEP),
                                      (uint8_t)(i / COLOUR_STEPS % COLOUR_STEPS * STEP),
                                      (uint8_t)(i % COLOUR_STEPS * STEP)};
}

static uint8_t level_of(CosmacColour colour, bool has_colour) {
    if (!has_colour)
        return colour ? SHADES - 1 : 0;
    return shades_index_of(colour_of(colour));
}

void shades_from_picture(Shades *shades, const Picture *picture) {
    const CosmacScreen screen = picture->screen;
    shades->screen = screen;
    for (uint32_t line = 0; line < screen.lines; line++)
        for (uint32_t x = 0; x < screen.width; x++)
            shades->levels[line * screen.width + x] =
                level_of(picture_colour(picture, x, line), screen.has_colour);
    for (uint32_t level = 0; level < SHADES; level++)
        shades->palette[level] = (Colour){(uint8_t)level, (uint8_t)level, (uint8_t)level};
    if (screen.has_colour)
        shades_use_cube(shades);
}

uint8_t shades_dimmed(const Shades *shades, uint8_t level) {
    enum { DIM = 110 };
    const Colour colour = shades->palette[level];
    if (!shades->screen.has_colour)
        return MIN(level, DIM);
    return shades_index_of(
        (Colour){MIN(colour.red, DIM), MIN(colour.green, DIM), MIN(colour.blue, DIM)});
}

void shades_lighten(Shades *shades, const Shades *other) {
    for (size_t i = 0; screens_match(shades->screen, other->screen) && i < shades_size(shades);
         i++) {
        const Colour a = shades->palette[shades->levels[i]];
        const Colour b = shades->palette[other->levels[i]];
        shades->levels[i] = shades->screen.has_colour
                                ? shades_index_of((Colour){MAX(a.red, b.red), MAX(a.green, b.green),
                                                           MAX(a.blue, b.blue)})
                                : MAX(shades->levels[i], other->levels[i]);
    }
}
