/* A growing array of bytes or text. Start from {0}. Once memory runs out, `failed` stays set and
 * appends do nothing, so one check at the end is enough. */
#ifndef BASE_BUFFER_H
#define BASE_BUFFER_H

#include "base/common.h"

typedef struct {
    uint8_t *data; /* always followed by a NUL */
    size_t size, capacity;
    bool failed;
} Buffer;

/* Adds `size` zero bytes and returns them, or NULL. */
void *buffer_extend(Buffer *buffer, size_t size);
void buffer_append(Buffer *buffer, const void *bytes, size_t size);
void buffer_append_byte(Buffer *buffer, uint8_t byte);
PRINTF_LIKE(2) void buffer_printf(Buffer *buffer, const char *format, ...);
const char *buffer_text(const Buffer *buffer);
void buffer_truncate(Buffer *buffer, size_t size);
Buffer buffer_copy(const Buffer *buffer);
void buffer_free(Buffer *buffer);

/* These use a buffer as an array of `Type`. */
#define BUFFER_ITEMS(buffer, Type) ((Type *)(void *)(buffer)->data)
#define BUFFER_COUNT(buffer, Type) ((buffer)->size / sizeof(Type))

#endif
