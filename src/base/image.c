#include "base/image.h"

#include <stdlib.h>

Image *image_new(void) {
    return calloc(1, sizeof(Image));
}

void image_put(Image *image, uint32_t address, uint8_t byte) {
    if (address >= ADDRESS_SPACE)
        return;
    image->start = image->count ? MIN(image->start, address) : address;
    image->end = MAX(image->end, address + 1);
    image->count += !image->present[address];
    image->present[address] = true;
    image->bytes[address] = byte;
}

void image_put_bytes(Image *image, uint32_t address, const uint8_t *bytes, size_t size) {
    for (uint32_t i = 0; i < size && address + i < ADDRESS_SPACE; i++)
        image_put(image, address + i, bytes[i]);
}

void image_crop(Image *image, uint32_t start, uint32_t end) {
    const uint32_t old_start = image->start;
    const uint32_t old_end = image->end;
    image->start = image->end = image->count = 0;
    for (uint32_t address = old_start; address < old_end; address++) {
        const bool kept = image->present[address] && address >= start && address < end;
        const uint8_t byte = image->bytes[address];
        image->present[address] = false;
        image->bytes[address] = 0;
        if (kept)
            image_put(image, address, byte);
    }
}

void image_move(Image *image, uint32_t start) {
    const uint32_t length = MIN(image->end - image->start, ADDRESS_SPACE - start);
    memmove(image->bytes + start, image->bytes + image->start, length);
    memmove(image->present + start, image->present + image->start, length * sizeof(bool));
    image->start = MIN(image->start, start);
    image->end = MAX(image->end, start + length);
    image_crop(image, start, start + length);
}

uint32_t image_next_row(const Image *image, uint32_t *address, uint32_t longest) {
    while (*address < image->end && !image->present[*address])
        ++*address;
    uint32_t count = 0;
    while (count < longest && image_has(image, *address + count))
        count++;
    return count;
}
