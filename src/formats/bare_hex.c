#include "formats/bare_hex.h"

#include "base/text.h"
#include "formats/hex_words.h"

static Span take_word(Span *rest) {
    return span_take_word(rest, HEX_SEPARATORS "[]\\");
}

static bool is_title(Span line) {
    Span opening = line;
    const Span first = take_word(&opening);
    if (hex_word_size(first) > 1 && is_mistyped_hex(first)) /* the word is hex, and has a numeral */
        return false;
    size_t words = 0;
    size_t hex = 0;
    for (Span word; (word = take_word(&line)).length; words++)
        hex += hex_word_size(word) || (word.length > 1 && is_mistyped_hex(word));
    return hex * 2 <= words && hex < words;
}

static bool read_line(Span line, Buffer *bytes, Error *error) {
    for (Span word; (word = take_word(&line)).length;) {
        if (!hex_word_size(word))
            return explain_bad_word(word, error);
        hex_word_append(word, bytes);
    }
    return true;
}

bool bare_hex_read(Span text, Buffer *bytes, Notes *notes, Error *error) {
    Lines lines = {text, 0};
    bool closed = false;
    LineSet titles = {0};
    LineSet left_out = {0};
    for (Span rest; lines_next(&lines, &rest);) {
        rest = strip_comment(rest);
        if (!closed) {
            if (!bytes->size && span_contains(rest, "{"))
                span_take_until(&rest, "{");
            closed = span_contains(rest, "}");
            const Span line = span_take_until(&rest, "}");
            if (!bytes->size && is_title(line))
                line_set_add(&titles, lines.number);
            else if (!read_line(line, bytes, error))
                return error_add_line(error, lines.number);
        }
        if (span_contains(rest, "{"))
            span_take_until(&rest, "{");
        if (looks_like_data(rest) && !span_contains(rest, "="))
            line_set_add(&left_out, lines.number);
    }
    if (titles.count)
        notes_add(notes, "%s %s taken as a title, not as hex", line_set_names(&titles).text,
                  titles.count == 1 ? "was" : "were");
    note_left_out(&left_out, notes);
    return true;
}
