/* Functions for UTF-8 text: its characters, its lines, and escaping it for a terminal. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include "base/buffer.h"
#include "base/span.h"

void text_append_character(uint32_t code, Buffer *text);

/* Appends text with control characters and broken UTF-8 spelled \xNN, so that a file's name or
 * contents cannot steer a terminal. Line ends are kept if `keep_lines`. */
void text_escape(Span text, bool keep_lines, Buffer *out);

/* Returns the number of characters. */
size_t text_length(Span text);

/* Takes one character, or returns false and takes nothing if the UTF-8 there is broken. */
bool text_take_character(Span *text, uint32_t *character);

typedef struct {
    Span rest;
    uint32_t number; /* the number of the last line returned, from 1 */
} Lines;

bool lines_next(Lines *lines, Span *line);

static inline Span buffer_span(const Buffer *buffer) {
    return (Span){buffer_text(buffer), buffer->size};
}

#endif
