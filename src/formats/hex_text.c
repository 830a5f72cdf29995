#include "formats/hex_text.h"

#include "base/text.h"

void line_set_add(LineSet *set, uint32_t line) {
    if (set->count && line <= set->last)
        return;
    if (set->count && !set->unlisted && line == set->last + 1) {
        set->ranges[set->range_count - 1].last = line;
    } else if (set->range_count < LINE_SET_RANGES) {
        set->ranges[set->range_count].first = line;
        set->ranges[set->range_count++].last = line;
    } else {
        set->unlisted++;
    }
    set->count++;
    set->last = line;
}

LineNames line_set_names(const LineSet *set) {
    LineNames names;
    FORMAT(names.text, "line%s", plural(set->count));
    for (uint32_t i = 0; i < set->range_count; i++) {
        APPEND(names.text, "%s %u", i ? "," : "", set->ranges[i].first);
        if (set->ranges[i].last != set->ranges[i].first)
            APPEND(names.text, "-%u", set->ranges[i].last);
    }
    if (set->unlisted)
        APPEND(names.text, " and %u more up to %u", set->unlisted, set->last);
    return names;
}

Span strip_comment(Span line) {
    for (size_t i = 0; i < line.length; i++) {
        const char c = line.start[i];
        const bool slashes = c == '/' && i + 1 < line.length && line.start[i + 1] == '/';
        if (c == '#' || slashes || (c == ';' && (i == 0 || is_blank(line.start[i - 1]))))
            return span_head(line, i);
    }
    return line;
}

void blank_block_comments(Buffer *text) {
    char *at = (char *)text->data;
    for (char *end; at && (at = strstr(at, "/*")) && (end = strstr(at + 2, "*/"));)
        for (; at < end + 2; at++)
            *at = *at == '\n' ? '\n' : ' ';
}

Span hex_digits(Span word) {
    const bool escaped = word.length == 3 && span_skip(&word, "x"); /* \xA2 without its backslash */
    if (!escaped && !span_skip(&word, "0x") && !span_skip(&word, "$") &&
        span_skip_suffix(&word, "h") && word.length % 2)
        span_skip(&word, "0"); /* assemblers need the zero in 0A2h */
    return span_is_hex(word) ? word : span_head(word, 0);
}

size_t hex_word_size(Span word) {
    const Span digits = hex_digits(word);
    if (digits.length == 1 && word.length > 1)
        return 1;
    return digits.length % 2 ? 0 : digits.length / 2;
}

void hex_word_append(Span word, Buffer *bytes) {
    const Span digits = hex_digits(word);
    uint32_t lone = 0;
    if (digits.length == 1 && span_hex(digits, 15, &lone))
        buffer_append_byte(bytes, (uint8_t)lone);
    for (size_t i = 0; i < digits.length / 2; i++)
        buffer_append_byte(bytes, span_hex_byte(digits, i));
}

bool is_all_hex(Span text) {
    size_t words = 0;
    for (Span word; (word = take_hex_word(&text)).length; words++)
        if (!hex_word_size(word))
            return false;
    return words > 0;
}

bool looks_like_data(Span line) {
    enum { TOO_LONG_FOR_A_WORD = 5 /* bytes */ };
    size_t words = 0;
    size_t hex = 0;
    for (Span word; (word = span_take_word(&line, HEX_SEPARATORS ":=[]{}\\")).length; words++) {
        if (hex_word_size(word) >= TOO_LONG_FOR_A_WORD)
            return true;
        hex += hex_word_size(word) > 0;
    }
    return hex * 2 > words;
}

void note_left_out(const LineSet *lines, Notes *notes) {
    if (lines->count)
        notes_warn(notes,
                   "%s: this looks like data, but was left out; write it as the other "
                   "lines are, or start it with #",
                   line_set_names(lines).text);
}

bool is_mistyped_hex(Span word) {
    size_t hex = 0;
    size_t numerals = 0;
    size_t lookalikes = 0;
    for (size_t i = 0; i < word.length; i++) {
        const char c = word.start[i];
        if (!is_digit(c) && !is_letter(c))
            return false;
        hex += span_is_hex((Span){&word.start[i], 1});
        numerals += is_digit(c) || c == 'O';
        lookalikes += strchr("OoIl", c) != NULL;
    }
    const bool names_variable = word.length && to_lower(word.start[0]) == 'v';
    const bool one_typo = hex + 1 == word.length && hex > 0 && (numerals > lookalikes || hex > 2);
    return numerals && !names_variable && (hex + lookalikes == word.length || one_typo);
}

bool explain_bad_word(Span word, Error *error) {
    if (span_is_hex(word))
        return FAIL(error, "\"%.*s\" has an odd number of digits; a byte is two hex digits",
                    SPAN_QUOTE(word));
    if (is_mistyped_hex(word) && span_contains(word, "O"))
        return FAIL(error, "\"%.*s\" has a letter O where a zero belongs; retype it",
                    SPAN_QUOTE(word));
    if (is_mistyped_hex(word) && (span_contains(word, "I") || span_contains(word, "l")))
        return FAIL(error, "\"%.*s\" has a letter I or l where a one belongs; retype it",
                    SPAN_QUOTE(word));
    return FAIL(error, "\"%.*s\" is not hex; correct it, or start a comment with #",
                SPAN_QUOTE(word));
}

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
