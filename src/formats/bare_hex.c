#include "formats/bare_hex.h"

#include "base/text.h"
#include "formats/hex_words.h"

static Span take_word(Span *rest) {
    return span_take_word(rest, HEX_SEPARATORS "[]\\");
}

static bool is_title(Span line) {
    Span opening = line;
    const Span first = take_word(&opening);
    if (hex_word_size(first) > 1 && is_mistyped_hex(first)) /* hex, with a numeral in it */
        return false;
    size_t words = 0;
    size_t hex = 0;
    for (Span word; (word = take_word(&line)).length; words++)
        hex += hex_word_size(word) || (word.length > 1 && is_mistyped_hex(word));
    return hex * 2 <= words && hex < words;
}

static bool read_line(Span line, Buffer *bytes, CosmacError *error) {
    for (Span word; (word = take_word(&line)).length;) {
        if (!hex_word_size(word))
            return explain_bad_word(word, error);
        hex_word_append(word, bytes);
    }
    return true;
}

bool bare_hex_read(Span text, Buffer *bytes, Buffer *notes, CosmacError *error) {
    Lines lines = {text, 0};
    bool closed = false;
    uint32_t titles = 0;
    for (Span line; !closed && lines_next(&lines, &line);) {
        line = strip_comment(line);
        if (!bytes->size && span_contains(line, "{"))
            span_take_until(&line, "{");
        closed = span_contains(line, "}");
        line = span_take_until(&line, "}");
        if (!bytes->size && is_title(line)) {
            if (!titles++)
                buffer_printf(notes, "line %u was taken as a title, not as hex\n", lines.number);
        } else if (!read_line(line, bytes, error)) {
            return blame_line(error, lines.number);
        }
    }
    return true;
}
