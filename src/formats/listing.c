#include "formats/listing.h"

#include "base/text.h"
#include "formats/hex_words.h"

enum { ROW = 16, DUMP_ADDRESS_DIGITS = 7, USUAL_START = 0x200, MOST_NOTES = 400 };

typedef struct {
    uint32_t line, address;
    size_t digits; /* of the address */
    bool marked;   /* by a colon */
    Span data;     /* the rest of the line, remark and all */
} Row;

typedef enum { LINE_ROW, LINE_PROSE, LINE_BAD } LineKind;

static Span first_word(Span text) {
    return take_hex_word(&text);
}

/* DOS's DEBUG puts a dash in the middle of each row. */
static Span take_data_word(const Row *row, Span *rest) {
    return span_take_word(rest, row->marked ? HEX_SEPARATORS "-" : HEX_SEPARATORS);
}

static Span take_address(Span *rest, bool *marked) {
    *rest = span_trim(*rest);
    *marked = span_skip(rest, ":");
    Span word = span_take_word(rest, HEX_SEPARATORS ":=.");
    *marked |= rest->start > word.start + word.length && rest->start[-1] == ':';
    span_skip_suffix(&word, "-");
    *rest = span_trim(*rest);
    *marked |= span_skip(rest, ":");
    span_skip(rest, "- ");
    return word;
}

/* Whether the listing could go on at `address`, which tells a row with a label from a sentence. */
static bool is_expected(const Row *previous, uint32_t address) {
    return previous->line ? address - previous->address - 1 < ROW : address == USUAL_START;
}

static bool is_label(Span word) {
    return word.length && is_letter(word.start[0]) && !hex_word_size(word) &&
           !is_mistyped_hex(word);
}

static bool is_labelled_row(Span line, const Row *previous) {
    uint32_t address = 0;
    bool marked = false;
    return is_label(take_address(&line, &marked)) &&
           span_hex(take_address(&line, &marked), 0xFFFF, &address) &&
           is_expected(previous, address) && hex_word_size(first_word(line));
}

/* Magazines print only the low byte of an address until the page changes. */
static void complete_address(Row *row, const Row *previous) {
    if (row->digits != 2 || previous->digits <= 2)
        return;
    row->address |= previous->address & ~0xFFU;
    row->address += row->address <= previous->address ? 0x100 : 0;
    row->digits = previous->digits;
}

static LineKind judge_data(const Row *row, Span address, const Row *previous, CosmacError *error) {
    const Span first = first_word(row->data);
    Span rest = row->data;
    if (hex_word_size(take_data_word(row, &rest))) {
        if (!previous->marked || row->marked || hex_digits(address).length != 2)
            return LINE_ROW;
        FORMAT(error->message, "these bytes have no address, as the other lines do; give them one");
        return LINE_BAD;
    }
    const bool slip =
        (first.length > 1 && is_mistyped_hex(first)) ||
        (row->marked && address.length == 4 && is_digit(address.start[0]) && first.length);
    return slip && !explain_bad_word(first, error) ? LINE_BAD : LINE_PROSE;
}

static LineKind parse_line(Span line, const Row *previous, Row *row, CosmacError *error) {
    Span rest = span_trim(strip_comment(span_trim(line)));
    if (previous->digits >= DUMP_ADDRESS_DIGITS && span_is(rest, "*")) {
        FORMAT(error->message, "a * stands for lines that were left out; dump it with hexdump -v");
        return LINE_BAD;
    }
    if (is_labelled_row(rest, previous))
        take_address(&rest, &row->marked);
    const Span word = take_address(&rest, &row->marked);
    row->data = rest;
    row->digits = hex_digits(word).length;
    if (row->digits < (row->marked ? 1U : 2U) || row->digits > 8) {
        const bool slip =
            word.length == 4 && is_mistyped_hex(word) && hex_word_size(first_word(rest));
        return slip && !explain_bad_word(word, error) ? LINE_BAD : LINE_PROSE;
    }
    span_hex(hex_digits(word), UINT32_MAX, &row->address);
    complete_address(row, previous);
    if (is_expected(previous, row->address) && is_label(take_hex_word(&rest)) &&
        hex_word_size(first_word(rest)) == 2)
        row->data = rest;
    return judge_data(row, word, previous, error);
}

/* `row` comes in as the row before, or {0}. Returns LINE_PROSE at the end of the text. */
static LineKind next_row(Lines *lines, Row *row, CosmacError *error) {
    const Row previous = *row;
    for (Span line; lines_next(lines, &line);) {
        const LineKind kind = parse_line(line, &previous, row, error);
        row->line = lines->number;
        if (kind != LINE_PROSE)
            return kind;
    }
    return LINE_PROSE;
}

/* What the words of a row could mean, before the next row's address is taken into account. */
typedef struct {
    size_t all;     /* bytes in every word up to the first that is not hex */
    size_t regular; /* bytes in the words as wide as the first */
    Span stopper;   /* the first word that is not hex */
    bool has_wanted;
} Extent;

static Extent measure(const Row *row, size_t wanted) {
    Extent extent = {0};
    Span rest = row->data;
    size_t width = 0;
    while (hex_word_size(extent.stopper = take_data_word(row, &rest))) {
        const size_t size = hex_word_size(extent.stopper);
        width = width ? width : size;
        extent.regular += extent.regular == extent.all && size == width ? size : 0;
        extent.all += size;
        extent.has_wanted |= extent.all == wanted;
    }
    return extent;
}

bool listing_is_likely(Span text) {
    Lines lines = {text, 0};
    CosmacError ignored;
    Row row = {0};
    Row previous = {0};
    uint32_t rows = 0;
    uint32_t signs = 0;
    for (LineKind kind; (kind = next_row(&lines, &row, &ignored)) != LINE_PROSE; previous = row) {
        const bool odd_width =
            row.digits > 3 && row.digits != 2 * hex_word_size(first_word(row.data));
        const bool follows = rows && row.address > previous.address &&
                             (row.digits > 2 || rows > 1) &&
                             measure(&previous, row.address - previous.address).has_wanted;
        const bool opens = row.digits > 2 && row.address == USUAL_START;
        signs += row.marked || follows || opens || (kind == LINE_ROW && odd_width);
        rows++;
    }
    return signs > 0 && signs * 2 >= rows;
}

typedef struct {
    Image *image;
    Buffer *notes;
    size_t usual; /* the size of the last row that the next one's address confirmed */
} Reader;

/* Where a remark looks like hex, the next row's address tells how many bytes this one holds.
 * Failing that, a remark is taken to begin where the pattern of the rows breaks. */
static bool size_of_row(Reader *reader, const Row *row, const Row *next, size_t *size,
                        CosmacError *error) {
    const size_t wanted = next && next->address > row->address ? next->address - row->address : 0;
    const Extent extent = measure(row, wanted);
    if (extent.has_wanted) {
        *size = reader->usual = wanted;
        return true;
    }
    if (wanted && wanted < extent.all)
        return FAIL(error,
                    "its bytes run on past %04X, where line %u starts; correct one of the "
                    "two addresses",
                    next->address, next->line);
    if (is_mistyped_hex(extent.stopper) && (wanted || extent.stopper.length > 1 || row->marked) &&
        (row->marked || extent.all < reader->usual || !reader->usual))
        return explain_bad_word(extent.stopper, error);
    *size = extent.stopper.length && !row->marked ? extent.regular : extent.all;
    if (extent.stopper.length && reader->usual && measure(row, reader->usual).has_wanted)
        *size = MIN(*size, reader->usual);
    if (reader->notes->size < MOST_NOTES &&
        (*size < extent.all ||
         (row->marked && extent.stopper.length && row->digits < DUMP_ADDRESS_DIGITS)))
        buffer_printf(reader->notes,
                      "line %u: what follows its first %zu byte%s was taken as a remark\n",
                      row->line, *size, plural(*size));
    if (reader->notes->size < MOST_NOTES && wanted > *size &&
        (!row->marked || extent.stopper.length))
        buffer_printf(reader->notes, "line %u: nothing is listed for %04zX to %04X\n", next->line,
                      row->address + *size, next->address - 1);
    return true;
}

static bool store_row(Reader *reader, const Row *row, const Row *next, CosmacError *error) {
    size_t size = 0;
    if (!size_of_row(reader, row, next, &size, error))
        return false;
    if (row->address >= ADDRESS_SPACE || size > ADDRESS_SPACE - row->address)
        return FAIL(error, "its bytes go past FFFF, outside RAM; correct the address");
    Buffer bytes = {0};
    for (Span rest = row->data; bytes.size < size && !bytes.failed;)
        hex_word_append(take_data_word(row, &rest), &bytes);
    bool stored = !bytes.failed || FAIL_NO_MEMORY(error);
    for (uint32_t i = 0, address = row->address; i < bytes.size && stored; i++, address++) {
        if (reader->image->present[address] && reader->image->bytes[address] != bytes.data[i])
            stored = FAIL(error, "%04X is listed twice, with different bytes; correct the address",
                          address);
        image_put(reader->image, address, bytes.data[i]);
    }
    buffer_free(&bytes);
    return stored;
}

bool listing_read(Span text, Image *image, bool *placed, Buffer *notes, CosmacError *error) {
    Reader reader = {image, notes, 0};
    Lines lines = {text, 0};
    Row next = {0};
    LineKind kind = next_row(&lines, &next, error);
    *placed = kind != LINE_ROW || next.digits < DUMP_ADDRESS_DIGITS || next.address != 0;
    while (kind == LINE_ROW) {
        const Row row = next;
        kind = next_row(&lines, &next, error);
        if (kind != LINE_BAD && !store_row(&reader, &row, kind == LINE_ROW ? &next : NULL, error))
            return blame_line(error, row.line);
    }
    return kind != LINE_BAD || blame_line(error, next.line);
}

void listing_write(const Image *image, Buffer *out) {
    for (uint32_t address = image->start, count = 0; (count = image_next_row(image, &address, ROW));
         address += count) {
        buffer_printf(out, "%04X:", address);
        for (uint32_t i = 0; i < count; i++)
            buffer_printf(out, " %02X", image->bytes[address + i]);
        buffer_printf(out, "\n");
    }
}
