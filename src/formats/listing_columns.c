#include "formats/listing_columns.h"

#include "formats/hex_words.h"

enum { WIDEST = 80 };

/* Of the rows whose bytes start in one column. */
typedef struct {
    uint32_t rows;
    uint32_t tidy;   /* bytes one space apart, and a remark set off from them */
    uint32_t ragged; /* a gap among the bytes, or none before the remark */
    uint32_t numbered;
    size_t remark; /* the leftmost of the tidy rows' */
} Tally;

static bool has_gap_before(const Row *row, Span end) {
    Span rest = row->data;
    row_take_word(row, &rest);
    for (Span word; (word = row_take_word(row, &rest)).length && word.start < end.start;)
        if (row_is_set_off(row, word))
            return true;
    return false;
}

static void count_row(const Row *row, size_t size, Tally *tallies) {
    Span rest = row->data;
    const size_t column = row_column(row, row_take_word(row, &rest).start);
    if (column >= WIDEST)
        return;
    Tally *tally = &tallies[column];
    row_skip_bytes(row, size, &rest);
    const Span remark = row_take_word(row, &rest);
    uint64_t number = 0;
    tally->rows++;
    if (has_gap_before(row, remark) || (remark.length && !row_is_set_off(row, remark))) {
        tally->ragged++;
    } else if (remark.length) {
        const size_t start = row_column(row, remark.start);
        tally->remark = tally->tidy++ ? MIN(tally->remark, start) : start;
        tally->numbered += remark.start[0] != '0' && span_number(remark, 10, UINT32_MAX, &number);
    }
}

Columns listing_find_columns(Span text) {
    Tally tallies[WIDEST] = {{0}};
    RowReader reader = {.lines = {text, 0}};
    Error ignored;
    Row row = {0};
    for (bool more = true; more;) {
        const Row previous = row;
        more = row_next(&reader, &row, &ignored) != ROW_NONE;
        if (reader.confirmed && !previous.continued)
            count_row(&previous, reader.confirmed, tallies);
    }

    size_t data = 0;
    for (size_t column = 0; column < WIDEST; column++)
        data = tallies[column].rows > tallies[data].rows ? column : data;
    const Tally *usual = &tallies[data];
    if (usual->tidy <= 4 * usual->ragged)
        return (Columns){.data = data};
    return (Columns){data, usual->remark, usual->numbered == usual->tidy};
}
