#include "base/buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static bool reserve(Buffer *buffer, size_t more) {
    buffer->failed |= more > SIZE_MAX / 4 || buffer->size > SIZE_MAX / 4;
    const size_t needed = buffer->size + more + 1;
    if (!buffer->failed && (needed > buffer->capacity || !buffer->data)) {
        const size_t capacity = MAX(needed + 64, buffer->capacity * 2);
        uint8_t *data = realloc(buffer->data, capacity);
        if (!data) {
            buffer->failed = true;
            return false;
        }
        buffer->data = data;
        buffer->capacity = capacity;
    }
    return !buffer->failed;
}

void *buffer_extend(Buffer *buffer, size_t size) {
    if (!reserve(buffer, size))
        return NULL;
    uint8_t *added = buffer->data + buffer->size;
    memset(added, 0, size + 1);
    buffer->size += size;
    return added;
}

void buffer_append(Buffer *buffer, const void *bytes, size_t size) {
    if (!reserve(buffer, size))
        return;
    if (size)
        memcpy(buffer->data + buffer->size, bytes, size);
    buffer->size += size;
    buffer->data[buffer->size] = 0;
}

void buffer_append_byte(Buffer *buffer, uint8_t byte) {
    buffer_append(buffer, &byte, 1);
}

void buffer_printf(Buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *added = length < 0 ? NULL : buffer_extend(buffer, (size_t)length);
    if (!added)
        return;
    va_start(arguments, format);
    vsnprintf(added, (size_t)length + 1, format, arguments);
    va_end(arguments);
}

const char *buffer_text(const Buffer *buffer) {
    return buffer->data ? (const char *)buffer->data : "";
}

void buffer_truncate(Buffer *buffer, size_t size) {
    if (size < buffer->size) {
        buffer->size = size;
        buffer->data[size] = 0;
    }
}

Buffer buffer_copy(const Buffer *buffer) {
    Buffer copy = {.failed = buffer->failed};
    if (buffer->size)
        buffer_append(&copy, buffer->data, buffer->size);
    return copy;
}

void buffer_free(Buffer *buffer) {
    free(buffer->data);
    *buffer = (Buffer){0};
}
