#include "host/picture_file.h"

#include "machine/machine.h"

#include <gif_lib.h>
#include <png.h>
#include <stdlib.h>

enum {
    WIDTH = 512,
    LONGEST_HOLD = 36000, /* in frames, because a GIF's delay has 16 bits */
};

static uint32_t height_of(CosmacScreen screen) {
    return WIDTH * screen.rows / screen.width;
}

static const uint8_t *line_at(const Bitmap *bitmap, size_t y, size_t height) {
    return &bitmap->levels[y * bitmap->screen.lines / height * bitmap->screen.width];
}

static void scale_row(const Bitmap *bitmap, size_t y, size_t height, uint8_t *row) {
    const uint8_t *line = line_at(bitmap, y, height);
    for (size_t x = 0; x < WIDTH; x++)
        row[x] = line[x * bitmap->screen.width / WIDTH];
}

bool png_file_write(Output *output, const Bitmap *bitmap, Error *error) {
    const uint32_t height = height_of(bitmap->screen);
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = WIDTH,
                       .height = height,
                       .format = PNG_FORMAT_RGB_COLORMAP,
                       .colormap_entries = COUNT(bitmap->palette)};
    const size_t area = (size_t)WIDTH * height;
    png_alloc_size_t size = 2 * area;
    uint8_t *pixels = malloc(area + size);
    for (size_t y = 0; pixels && y < height; y++)
        scale_row(bitmap, y, height, pixels + y * WIDTH);
    const bool encoded = pixels && png_image_write_to_memory(&image, pixels + area, &size, 0,
                                                             pixels, 0, bitmap->palette);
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

bool gif_file_open(GifFile *file, const char *path, Error *error) {
    memset(file, 0, sizeof *file);
    if (!output_open(&file->output, path, error))
        return false;
    file->encoder = EGifOpen(&file->output, write_gif_bytes, NULL);
    if (!file->encoder)
        output_discard(&file->output);
    return file->encoder || FAIL_NO_MEMORY(error);
}

static ColorMapObject map_of(const Colour *palette, GifColorType *colours) {
    for (size_t i = 0; i < PALETTE_SIZE; i++)
        colours[i] = (GifColorType){palette[i].red, palette[i].green, palette[i].blue};
    return (ColorMapObject){.ColorCount = PALETTE_SIZE, .BitsPerPixel = 8, .Colors = colours};
}

static void write_gif_header(GifFile *file) {
    static const uint8_t loop_for_ever[] = {1, 0, 0};
    GifFileType *gif = file->encoder;
    GifColorType colours[PALETTE_SIZE];
    const ColorMapObject map = map_of(file->palette, colours);
    EGifSetGifVersion(gif, true);
    EGifPutScreenDesc(gif, WIDTH, (int)height_of(file->screen), 8, 0, &map);
    EGifPutExtensionLeader(gif, APPLICATION_EXT_FUNC_CODE);
    EGifPutExtensionBlock(gif, 11, "NETSCAPE2.0");
    EGifPutExtensionBlock(gif, sizeof loop_for_ever, loop_for_ever);
    EGifPutExtensionTrailer(gif);
}

static bool same_format(const Bitmap *a, const Bitmap *b) {
    return screens_match(a->screen, b->screen) &&
           memcmp(a->palette, b->palette, sizeof a->palette) == 0;
}

static bool row_is_shown(const GifFile *file, size_t y) {
    const size_t height = height_of(file->screen);
    return memcmp(line_at(&file->held, y, height), line_at(&file->shown, y, height),
                  file->held.screen.width) == 0;
}

/* Writes the rows of the held picture that have changed, to last until frame `end`. */
static void write_held(GifFile *file, uint64_t end) {
    const size_t height = height_of(file->screen);
    const bool comparable = file->held_since && same_format(&file->held, &file->shown);
    size_t top = 0;
    size_t bottom = height;
    while (comparable && top + 1 < bottom && row_is_shown(file, top))
        top++;
    while (comparable && top + 1 < bottom && row_is_shown(file, bottom - 1))
        bottom--;
    const uint64_t hundredths =
        clock_time_of(file->clock, end, 100) - clock_time_of(file->clock, file->held_since, 100);
    const GraphicsControlBlock control = {DISPOSE_DO_NOT, false, (int)hundredths,
                                          NO_TRANSPARENT_COLOR};
    GifByteType extension[4];
    GifColorType colours[PALETTE_SIZE];
    const ColorMapObject own_map = map_of(file->held.palette, colours);
    const bool recoloured = memcmp(file->held.palette, file->palette, sizeof file->palette) != 0;
    if (!file->held_since)
        write_gif_header(file);
    EGifPutExtension(file->encoder, GRAPHICS_EXT_FUNC_CODE,
                     (int)EGifGCBToExtension(&control, extension), extension);
    EGifPutImageDesc(file->encoder, 0, (int)top, WIDTH, (int)(bottom - top), false,
                     recoloured ? &own_map : NULL);
    for (size_t y = top; y < bottom; y++) {
        uint8_t row[WIDTH];
        scale_row(&file->held, y, height, row);
        EGifPutLine(file->encoder, row, WIDTH);
    }
    file->shown = file->held;
    file->held_since = end;
}

/* Viewers cannot show 60 pictures a second, so each pair of frames becomes one picture. Taking the
 * brighter pixel keeps flickering sprites visible. */
void gif_file_add(GifFile *file, const Bitmap *bitmap, CosmacClock clock) {
    if (!file->encoder)
        return;
    if (!file->frames) {
        file->clock = clock;
        file->screen = bitmap->screen;
        memcpy(file->palette, bitmap->palette, sizeof file->palette);
    }
    if (file->frames++ % 2 == 0) {
        file->half = *bitmap;
        return;
    }
    bitmap_lighten(&file->half, bitmap);
    const uint64_t start = file->frames - 2;
    const bool changed =
        !same_format(&file->half, &file->held) ||
        memcmp(file->half.levels, file->held.levels, bitmap_size(&file->half)) != 0;
    if (start && (changed || start - file->held_since >= LONGEST_HOLD))
        write_held(file, start);
    file->held = file->half;
}

bool gif_file_finish(GifFile *file, Error *error) {
    if (!file->encoder)
        return true;
    if (!file->frames) /* A GIF must have at least one picture. */
        gif_file_add(file, &(Bitmap){.screen = {.width = 2, .lines = 1, .rows = 1}},
                     (CosmacClock){.hertz = 8 * 60, .cycles_per_frame = 1});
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
