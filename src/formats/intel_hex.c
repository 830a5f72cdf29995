#include "formats/intel_hex.h"

#include "base/text.h"
#include "formats/hex_text.h"

#include <stdlib.h>

enum { DATA, END, SEGMENT, START_SEGMENT, LINEAR, START_LINEAR };
enum { HEADER = 4, SHORTEST = 2 * (HEADER + 1), ROW = 16 };

typedef struct {
    Image *image;
    bool force, ended;
    uint32_t line, base, bad_checksums;
    uint32_t *line_of;              /* the line that last filled each address */
    uint32_t overlap, overlap_line; /* the first address filled twice, and its earlier line */
    LineSet overlapping, wrong_length, left_out;
} IntelHexReader;

bool intel_hex_is_record(Span line) {
    Span record = take_hex_word(&line);
    return span_skip(&record, ":") && record.length >= SHORTEST - 2 &&
           span_is_hex(span_head(record, 4));
}

static bool verify_checksum(IntelHexReader *reader, Span record, size_t count, Error *error) {
    uint32_t sum = 0;
    for (size_t i = 0; i < HEADER + count; i++)
        sum += span_hex_byte(record, i);
    const Span stated = span_tail(record, 2 * (HEADER + count));
    /* One old assembler works out 256 minus the sum, and so prints 00 as 100. */
    const uint8_t found = span_is(stated, "100") ? 0 : span_hex_byte(stated, 0);
    const uint8_t computed = (uint8_t)(0U - sum);
    reader->bad_checksums += found != computed;
    if (found == computed || reader->force)
        return true;
    (void)FAIL(error, "the checksum is %02X, but the bytes give %02X; correct the line", found,
               computed);
    error->forcible = true;
    return false;
}

static void put(IntelHexReader *reader, uint32_t address, uint8_t byte) {
    if (reader->image->present[address] && reader->image->bytes[address] != byte) {
        if (!reader->overlapping.count) {
            reader->overlap = address;
            reader->overlap_line = reader->line_of[address];
        }
        line_set_add(&reader->overlapping, reader->line);
    }
    reader->line_of[address] = reader->line;
    image_put(reader->image, address, byte);
}

static bool store(IntelHexReader *reader, Span record, size_t count, Error *error) {
    const uint64_t address =
        (uint64_t)reader->base + span_hex_byte(record, 1) * 256UL + span_hex_byte(record, 2);
    if (count && address + count > ADDRESS_SPACE && !reader->force) {
        (void)FAIL(error, "the record runs past FFFF, outside RAM; remove it");
        error->forcible = true;
        return false;
    }
    for (size_t i = 0; i < count && address + i < ADDRESS_SPACE; i++)
        put(reader, (uint32_t)(address + i), span_hex_byte(record, HEADER + i));
    return true;
}

static bool read_record(IntelHexReader *reader, Span record, Error *error) {
    if (!span_is_hex(record))
        return explain_bad_word(record, error);
    if (record.length == SHORTEST - 2 && span_is(record, "00000001"))
        return reader->ended = true;
    const size_t count = record.length < 2 ? 0 : span_hex_byte(record, 0);
    const size_t digits = SHORTEST + 2 * count;
    if (record.length != digits && !span_is(span_tail(record, digits - 2), "100"))
        return FAIL(error,
                    "the record has %zu digits, but its count calls for %zu; is the file "
                    "cut or mistyped?",
                    record.length, digits);
    if (!verify_checksum(reader, record, count, error))
        return false;
    const uint8_t type = span_hex_byte(record, 3);
    if (type == DATA)
        return store(reader, record, count, error);
    const bool sets_base = type == SEGMENT || type == LINEAR;
    if (count != (sets_base ? 2U : 4U * (type != END)))
        line_set_add(&reader->wrong_length, reader->line);
    else if (sets_base)
        reader->base = (span_hex_byte(record, 4) * 256U + span_hex_byte(record, 5))
                       << (type == LINEAR ? 16 : 4);
    reader->ended = type == END;
    return type <= START_LINEAR ||
           FAIL(error, "%02X is not a type of Intel HEX record; remove it", type);
}

static bool read_lines(IntelHexReader *reader, Span text, Notes *notes, Error *error) {
    Lines lines = {text, 0};
    for (Span line; lines_next(&lines, &line);) {
        Span rest = strip_comment(span_trim(line));
        Span record = take_hex_word(&rest);
        const bool marked = span_skip(&record, ":");
        reader->line = lines.number;
        if (marked && reader->ended) {
            notes_add(notes, "line %u and on come after the end record, and were left out",
                      lines.number);
            break;
        }
        if (!marked && record.length >= SHORTEST && span_is_hex(record) && !reader->ended)
            return FAIL(error, "line %u: the record does not start with a colon; add one",
                        lines.number);
        if (marked && !read_record(reader, record, error))
            return error_add_line(error, lines.number);
        if (looks_like_data(marked ? rest : strip_comment(line)))
            line_set_add(&reader->left_out, lines.number);
    }
    return true;
}

static void add_final_notes(const IntelHexReader *reader, Notes *notes) {
    if (reader->overlapping.count)
        notes_warn(notes,
                   "%s: the record replaces other bytes, first those of line %u at %04X; the "
                   "later were kept, so check the addresses",
                   line_set_names(&reader->overlapping).text, reader->overlap_line,
                   reader->overlap);
    if (reader->wrong_length.count)
        notes_warn(notes,
                   "%s: the record has the wrong length for its type, so its bytes "
                   "were ignored; correct it",
                   line_set_names(&reader->wrong_length).text);
    note_left_out(&reader->left_out, notes);
    if (reader->bad_checksums)
        notes_warn(notes, "%u wrong checksum%s ignored", reader->bad_checksums,
                   plural(reader->bad_checksums));
    if (!reader->ended)
        notes_warn(notes, "the file has no end record, so it may be cut short");
}

bool intel_hex_read(Span text, bool force, Image *image, Notes *notes, Error *error) {
    IntelHexReader reader = {
        .image = image, .force = force, .line_of = calloc(ADDRESS_SPACE, sizeof(uint32_t))};
    const bool read =
        (reader.line_of || FAIL_NO_MEMORY(error)) && read_lines(&reader, text, notes, error);
    if (read)
        add_final_notes(&reader, notes);
    free(reader.line_of);
    return read;
}

void intel_hex_write(const Image *image, Buffer *out) {
    for (uint32_t address = image->start, count = 0; (count = image_next_row(image, &address, ROW));
         address += count) {
        uint32_t sum = count + (address >> 8) + address;
        buffer_printf(out, ":%02X%04X00", count, address);
        for (uint32_t i = 0; i < count; i++) {
            buffer_printf(out, "%02X", image->bytes[address + i]);
            sum += image->bytes[address + i];
        }
        buffer_printf(out, "%02X\n", (0U - sum) & 0xFF);
    }
    buffer_printf(out, ":00000001FF\n");
}
