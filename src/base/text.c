#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>

bool text_take_character(Span *text, uint32_t *character) {
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    if (!text->length)
        return false;
    const uint8_t lead = (uint8_t)text->start[0];
    const size_t length = 1U + (lead >= 0xC0) + (lead >= 0xE0) + (lead >= 0xF0);
    if (length > text->length || (lead & 0xC0) == 0x80 || lead > 0xF4)
        return false;
    uint32_t code = length == 1 ? lead : lead & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((text->start[i] & 0xC0) != 0x80)
            return false;
        code = code << 6 | (text->start[i] & 0x3F);
    }
    if (code < smallest[length] || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000))
        return false;
    *text = span_tail(*text, length);
    *character = code;
    return true;
}

void text_append_character(uint32_t code, Buffer *text) {
    static const uint8_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    uint32_t more = 0U + (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    buffer_append_byte(text, (uint8_t)(leads[more] | code >> (6 * more)));
    while (more--)
        buffer_append_byte(text, (uint8_t)(0x80 | (code >> (6 * more) & 0x3F)));
}

static bool is_harmless(uint32_t code) {
    const bool reorders = (code >= 0x202A && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
    return code >= ' ' && (code < 0x7F || code > 0x9F) && !reorders;
}

void text_escape(Span text, bool keep_lines, Buffer *out) {
    while (text.length) {
        Span after = text;
        uint32_t code = 0;
        if (text_take_character(&after, &code) &&
            (is_harmless(code) || (keep_lines && code == '\n'))) {
            buffer_append(out, text.start, text.length - after.length);
            text = after;
        } else {
            buffer_printf(out, "\\x%02X", (uint8_t)text.start[0]);
            text = span_tail(text, 1);
        }
    }
}

size_t text_length(Span text) {
    size_t length = 0;
    for (size_t i = 0; i < text.length; i++)
        length += ((uint8_t)text.start[i] & 0xC0) != 0x80;
    return length;
}

bool lines_next(Lines *lines, Span *line) {
    if (!lines->rest.length)
        return false;
    *line = span_take_until(&lines->rest, "\n");
    lines->number++;
    return true;
}

void format_text(char *text, size_t capacity, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, capacity, format, arguments);
    va_end(arguments);
}

Phrase clock_text(uint64_t seconds) {
    Phrase phrase;
    FORMAT(phrase.text, "%u:%02u", (uint32_t)(seconds / 60), (uint32_t)(seconds % 60));
    return phrase;
}
