/* The one door through which text comes in, and the filter through which it goes out. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include "base/problem.h"
#include "base/span.h"

/* Appends UTF-8, UTF-16, UTF-32 or Latin-1 text as UTF-8, with "\n" for every kind of line end and
 * a plain space for every kind of space. Fails at a control character, and says where. */
bool text_decode(const uint8_t *bytes, size_t size, Buffer *text, Error *error);

/* The same, but a control character becomes a question mark. */
void text_decode_lossy(const uint8_t *bytes, size_t size, Buffer *text);

/* Appends it in lower case, for the Latin, Greek and Cyrillic alphabets. */
void text_fold(Span text, Buffer *out);
void text_append_character(uint32_t code, Buffer *text);

/* Appends text with control characters and broken UTF-8 spelled \xNN, so that a file's name or
 * contents cannot steer a terminal. Line ends are kept if `keep_lines`. */
void text_escape(Span text, bool keep_lines, Buffer *out);

/* In characters. */
size_t text_length(Span text);

/* Takes one character, or returns false and takes nothing if the UTF-8 there is broken. */
bool text_take_character(Span *text, uint32_t *character);

typedef struct {
    Span rest;
    uint32_t number; /* of the line last returned, from 1 */
} Lines;

bool lines_next(Lines *lines, Span *line);

static inline Span buffer_span(const Buffer *buffer) {
    return (Span){buffer_text(buffer), buffer->size};
}

#endif
