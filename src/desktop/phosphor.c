#include "desktop/phosphor.h"

#include "formats/screen.h"

#include <math.h>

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
    static const Colour darks[TINT_COUNT] = {{7, 9, 12}, {5, 12, 7}, {14, 9, 4}};
    static const Colour lits[TINT_COUNT] = {{236, 242, 255}, {90, 255, 120}, {255, 182, 48}};
    const Colour dark = darks[tint];
    const Colour lit = lits[tint];
    for (uint32_t light = 0; light <= PHOSPHOR_FULL; light++)
        phosphor->level_of[light] = to_level((double)light / PHOSPHOR_FULL);
    for (uint32_t level = 0; level < COUNT(phosphor->shades.palette); level++) {
        const double share = to_linear(level);
        phosphor->shades.palette[level] =
            (Colour){mix(dark.red, lit.red, share), mix(dark.green, lit.green, share),
                     mix(dark.blue, lit.blue, share)};
    }
}

bool phosphor_add_frame(Phosphor *phosphor, const CosmacPicture *picture, uint32_t persistence) {
    uint32_t changes = 0;
    for (uint32_t line = 0; line < COSMAC_PICTURE_LINES; line++) {
        for (uint32_t x = 0; x < COSMAC_PICTURE_WIDTH; x++) {
            uint16_t *light = &phosphor->light[line][x];
            const uint32_t now =
                picture_pixel(picture, x, line) ? PHOSPHOR_FULL : *light * persistence / 100;
            changes |= now ^ *light;
            *light = (uint16_t)now;
            phosphor->shades.levels[line][x] = phosphor->level_of[now];
        }
    }
    return changes != 0;
}
