#include "host/picture_file.h"

#include "formats/screen.h"

#include <gif_lib.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

enum {
    WIDE = 8, /* file pixels for one of the machine's */
    TALL = 2,
    WIDTH = COSMAC_PICTURE_WIDTH * WIDE,
    HEIGHT = COSMAC_PICTURE_LINES * TALL,
    LONGEST_HOLD = 36000, /* frames; a GIF's delay is 16 bits */
};

void shades_from_picture(Shades *shades, const CosmacPicture *picture) {
    for (uint32_t line = 0; line < COSMAC_PICTURE_LINES; line++)
        for (uint32_t x = 0; x < COSMAC_PICTURE_WIDTH; x++)
            shades->levels[line][x] = picture_pixel(picture, x, line) ? 255 : 0;
    for (uint32_t level = 0; level < COUNT(shades->palette); level++)
        shades->palette[level] = (Colour){(uint8_t)level, (uint8_t)level, (uint8_t)level};
}

static void scale_row(const Shades *shades, size_t y, uint8_t *row) {
    for (size_t x = 0; x < WIDTH; x++)
        row[x] = shades->levels[y / TALL][x / WIDE];
}

bool png_file_write(Output *output, const Shades *shades, CosmacError *error) {
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = WIDTH,
                       .height = HEIGHT,
                       .format = PNG_FORMAT_RGB_COLORMAP,
                       .colormap_entries = COUNT(shades->palette)};
    const size_t area = (size_t)WIDTH * HEIGHT;
    png_alloc_size_t size = 2 * area;
    uint8_t *pixels = malloc(area + size);
    for (size_t y = 0; pixels && y < HEIGHT; y++)
        scale_row(shades, y, pixels + y * WIDTH);
    const bool encoded = pixels && png_image_write_to_memory(&image, pixels + area, &size, 0,
                                                             pixels, 0, shades->palette);
    if (encoded)
        output_write(output, pixels + area, size);
    else
        output_discard(output);
    free(pixels);
    return encoded ? output_finish(output, error) : FAIL_NO_MEMORY(error);
}

static int write_gif_bytes(GifFileType *gif, const GifByteType *bytes, int count) {
    output_write(gif->UserData, bytes, (size_t)count);
    return count;
}

bool gif_file_open(GifFile *file, const char *path, CosmacError *error) {
    memset(file, 0, sizeof *file);
    if (!output_open(&file->output, path, error))
        return false;
    file->encoder = EGifOpen(&file->output, write_gif_bytes, NULL);
    if (!file->encoder)
        output_discard(&file->output);
    return file->encoder || FAIL_NO_MEMORY(error);
}

static void write_gif_header(GifFileType *gif, const Shades *first) {
    static const uint8_t loop_for_ever[] = {1, 0, 0};
    GifColorType colours[COUNT(first->palette)];
    for (size_t i = 0; i < COUNT(colours); i++)
        colours[i] =
            (GifColorType){first->palette[i].red, first->palette[i].green, first->palette[i].blue};
    const ColorMapObject map = {.ColorCount = COUNT(colours), .BitsPerPixel = 8, .Colors = colours};
    EGifSetGifVersion(gif, true);
    EGifPutScreenDesc(gif, WIDTH, HEIGHT, 8, 0, &map);
    EGifPutExtensionLeader(gif, APPLICATION_EXT_FUNC_CODE);
    EGifPutExtensionBlock(gif, 11, "NETSCAPE2.0");
    EGifPutExtensionBlock(gif, sizeof loop_for_ever, loop_for_ever);
    EGifPutExtensionTrailer(gif);
}

static bool line_is_shown(const GifFile *file, size_t line) {
    return file->held_since &&
           memcmp(file->held.levels[line], file->shown.levels[line], COSMAC_PICTURE_WIDTH) == 0;
}

/* Writes the lines of the held picture that have changed, to last until frame `end`. */
static void write_held(GifFile *file, uint64_t end) {
    size_t top = 0;
    size_t bottom = COSMAC_PICTURE_LINES;
    while (top + 1 < bottom && line_is_shown(file, top))
        top++;
    while (top + 1 < bottom && line_is_shown(file, bottom - 1))
        bottom--;
    const uint64_t hundredths =
        end * 100 / COSMAC_FRAMES_PER_SECOND - file->held_since * 100 / COSMAC_FRAMES_PER_SECOND;
    const GraphicsControlBlock control = {DISPOSE_DO_NOT, false, (int)hundredths,
                                          NO_TRANSPARENT_COLOR};
    GifByteType extension[4];
    if (!file->held_since)
        write_gif_header(file->encoder, &file->held);
    EGifPutExtension(file->encoder, GRAPHICS_EXT_FUNC_CODE,
                     (int)EGifGCBToExtension(&control, extension), extension);
    EGifPutImageDesc(file->encoder, 0, (int)top * TALL, WIDTH, (int)(bottom - top) * TALL, false,
                     NULL);
    for (size_t y = top * TALL; y < bottom * TALL; y++) {
        uint8_t row[WIDTH];
        scale_row(&file->held, y, row);
        EGifPutLine(file->encoder, row, WIDTH);
    }
    file->shown = file->held;
    file->held_since = end;
}

/* Viewers will not show 60 pictures a second, so each pair becomes one. Taking the brighter keeps
 * a sprite that is only there every other frame. */
void gif_file_add(GifFile *file, const Shades *shades) {
    if (!file->encoder)
        return;
    if (file->frames++ % 2 == 0) {
        file->half = *shades;
        return;
    }
    for (size_t line = 0; line < COSMAC_PICTURE_LINES; line++)
        for (size_t x = 0; x < COSMAC_PICTURE_WIDTH; x++)
            file->half.levels[line][x] = MAX(file->half.levels[line][x], shades->levels[line][x]);
    const uint64_t start = file->frames - 2;
    const bool changed =
        memcmp(file->half.levels, file->held.levels, sizeof file->half.levels) != 0;
    if (start && (changed || start - file->held_since >= LONGEST_HOLD))
        write_held(file, start);
    file->held = file->half;
}

bool gif_file_finish(GifFile *file, CosmacError *error) {
    if (!file->encoder)
        return true;
    if (file->frames < 2)
        file->held = file->half;
    write_held(file, MAX(file->frames, 2U));
    EGifCloseFile(file->encoder, NULL);
    file->encoder = NULL;
    return output_finish(&file->output, error);
}

void gif_file_discard(GifFile *file) {
    if (file->encoder)
        EGifCloseFile(file->encoder, NULL);
    file->encoder = NULL;
    output_discard(&file->output);
}
