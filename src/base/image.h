/* A memory image: bytes at addresses, with gaps. Every form of program is read into one. */
#ifndef BASE_IMAGE_H
#define BASE_IMAGE_H

#include "base/common.h"

enum { ADDRESS_SPACE = 0x10000 };

typedef struct {
    uint8_t bytes[ADDRESS_SPACE];
    bool present[ADDRESS_SPACE];
    uint32_t start, end; /* the lowest address present, and one past the highest */
    uint32_t count;
} Image;

/* Returns an empty image for free(), or NULL. */
Image *image_new(void);

/* Addresses past FFFF are dropped, never wrapped. */
void image_put(Image *image, uint32_t address, uint8_t byte);
void image_put_bytes(Image *image, uint32_t address, const uint8_t *bytes, size_t size);

/* Drops whatever lies outside `start` to `end`. */
void image_crop(Image *image, uint32_t start, uint32_t end);

/* Moves every byte, so that the lowest is at `start`. */
void image_move(Image *image, uint32_t start);

/* Moves `*address` past any gap, and returns how many bytes follow in a row, up to `longest`. */
uint32_t image_next_row(const Image *image, uint32_t *address, uint32_t longest);

static inline bool image_has(const Image *image, uint32_t address) {
    return address < ADDRESS_SPACE && image->present[address];
}

static inline uint16_t image_word(const Image *image, uint32_t address) {
    return (uint16_t)(image->bytes[address & 0xFFFF] << 8 | image->bytes[(address + 1) & 0xFFFF]);
}

#endif
