#include "formats/screen.h"

#include <string.h>

uint32_t picture_row_height(const CosmacPicture *picture) {
    uint32_t height = 4;
    for (uint32_t line = 1; line < COSMAC_PICTURE_LINES; line++)
        if (memcmp(picture->lines[line], picture->lines[line - 1], sizeof picture->lines[0]) != 0)
            while (line % height)
                height /= 2;
    return height;
}

void screen_write(const CosmacPicture *picture, Buffer *out) {
    const uint32_t height = picture_row_height(picture);
    for (uint32_t line = 0; line < COSMAC_PICTURE_LINES; line += height) {
        for (uint32_t x = 0; x < COSMAC_PICTURE_WIDTH; x++)
            buffer_append_byte(out, picture_pixel(picture, x, line) ? '#' : '.');
        buffer_append_byte(out, '\n');
    }
}

static void write_edge(const char *left, const char *right, Buffer *out) {
    buffer_printf(out, "%s", left);
    for (uint32_t x = 0; x < COSMAC_PICTURE_WIDTH; x++)
        buffer_printf(out, "─");
    buffer_printf(out, "%s\n", right);
}

void screen_write_blocks(const CosmacPicture *picture, Buffer *out) {
    static const char *const blocks[2][2] = {{" ", "▄"}, {"▀", "█"}};
    const uint32_t height = picture_row_height(picture);
    write_edge("┌", "┐", out);
    for (uint32_t line = 0; line < COSMAC_PICTURE_LINES; line += 2 * height) {
        buffer_printf(out, "│");
        for (uint32_t x = 0; x < COSMAC_PICTURE_WIDTH; x++)
            buffer_printf(
                out, "%s",
                blocks[picture_pixel(picture, x, line)][picture_pixel(picture, x, line + height)]);
        buffer_printf(out, "│\n");
    }
    write_edge("└", "┘", out);
}
