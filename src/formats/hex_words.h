/* Line numbers to be named in one message: "lines 3, 7-9". Start from {0}, and add them in order.
 */
#ifndef FORMATS_HEX_WORDS_H
#define FORMATS_HEX_WORDS_H

#include "base/common.h"
#include "base/problem.h"
#include "base/span.h"

enum { LINE_SET_RANGES = 12 };

typedef struct {
    struct {
        uint32_t first, last;
    } ranges[LINE_SET_RANGES];
    uint32_t range_count;
    uint32_t count, last;
    uint32_t unlisted; /* lines that came after the ranges ran out */
} LineSet;

typedef struct {
    char text[320];
} LineNames;

void line_set_add(LineSet *set, uint32_t line);
LineNames line_set_names(const LineSet *set);

/* The words of hex that people type, as listings and bare hex have them in common. */

#define HEX_SEPARATORS " \t,;|\"'"

/* Cuts off what follows "#", "//", or a ";" that stands alone. */
Span strip_comment(Span line);

/* Turns C's block comments into spaces, keeping the lines as they were. */
void blank_block_comments(Buffer *text);

static inline Span take_hex_word(Span *rest) {
    return span_take_word(rest, HEX_SEPARATORS);
}

/* The digits of A2, 0xA2, $A2 or A2h; empty if the word is none of those. */
Span hex_digits(Span word);

/* How many bytes a word holds: 0 if it is not hex, or not whole bytes. */
size_t hex_word_size(Span word);
void hex_word_append(Span word, Buffer *bytes);

/* Whether there are words, and every one is whole bytes of hex. */
bool is_all_hex(Span text);

/* Whether a line that is not going to be loaded is mostly hex, so that its loss must be told of. */
bool looks_like_data(Span line);
void note_left_out(const LineSet *lines, Notes *notes);

/* Whether a word looks like hex with a slip of the finger in it. */
bool is_mistyped_hex(Span word);

/* Says what is wrong with a word that should have been hex. Returns false. */
bool explain_bad_word(Span word, Error *error);

#endif
