/* Reads the pixels of a GIF, frame after frame, in the order in which they are stored. */
#include "formats/cartridge.h"

#include "base/text.h"

/* Is given each pixel's red, green and blue, and returns whether it wants more. */
typedef bool (*PixelSink)(void *context, const uint8_t *colour);

enum { WIDEST_CODE = 12, CODES = 1 << WIDEST_CODE, COLOURS = 256 };

typedef uint8_t Palette[COLOURS][3];

typedef struct {
    const uint8_t *at, *end;
    PixelSink sink;
    void *context;
    Palette palette;
    uint32_t block; /* bytes left of this one */
    bool blocks_ended;
    uint32_t bits, bit_count;
    uint32_t pixels; /* left of this frame */
    uint16_t prefixes[CODES];
    uint8_t suffixes[CODES];
} Reader;

static bool gif_has_signature(const uint8_t *bytes, size_t size) {
    return bytes_start_with(bytes, size, "GIF89a") || bytes_start_with(bytes, size, "GIF87a");
}

/* Past the end there are zeros, which end everything. */
static uint8_t take_byte(Reader *reader) {
    return reader->at < reader->end ? *reader->at++ : 0;
}

static uint32_t take_word(Reader *reader) {
    const uint32_t low = take_byte(reader);
    return low | (uint32_t)take_byte(reader) << 8;
}

static void take_palette(Reader *reader, uint8_t flags, Palette palette) {
    for (uint32_t i = 0; flags & 0x80 && i < 3U * (2U << (flags & 7)); i++)
        palette[i / 3][i % 3] = take_byte(reader);
}

static bool take_block_byte(Reader *reader, uint8_t *byte) {
    if (!reader->block && !reader->blocks_ended)
        reader->block = take_byte(reader);
    reader->blocks_ended = !reader->block || reader->at == reader->end;
    if (reader->blocks_ended)
        return false;
    reader->block--;
    *byte = take_byte(reader);
    return true;
}

static void skip_blocks(Reader *reader) {
    for (uint8_t byte = 0; take_block_byte(reader, &byte);)
        continue;
    reader->block = 0;
    reader->blocks_ended = false;
}

static bool take_code(Reader *reader, uint32_t width, uint32_t *code) {
    for (uint8_t byte = 0; reader->bit_count < width; reader->bit_count += 8) {
        if (!take_block_byte(reader, &byte))
            return false;
        reader->bits |= (uint32_t)byte << reader->bit_count;
    }
    *code = reader->bits & ((1U << width) - 1);
    reader->bits >>= width;
    reader->bit_count -= width;
    return true;
}

static uint8_t first_pixel_of(const Reader *reader, uint32_t code, uint32_t clear) {
    while (code > clear)
        code = reader->prefixes[code];
    return (uint8_t)code;
}

static bool give_pixels(Reader *reader, uint32_t code, uint32_t clear) {
    uint8_t backwards[CODES];
    size_t count = 0;
    for (; code > clear; code = reader->prefixes[code])
        backwards[count++] = reader->suffixes[code];
    backwards[count++] = (uint8_t)code;
    for (; count && reader->pixels; reader->pixels--)
        if (!reader->sink(reader->context, reader->palette[backwards[--count]]))
            return false;
    return true;
}

/* Lempel, Ziv and Welch: each code adds an entry, which is the last one's pixels and one more. */
static bool unpack(Reader *reader, uint32_t depth) {
    const uint32_t clear = 1U << depth;
    uint32_t width = depth + 1;
    uint32_t next = clear + 2;
    uint32_t last = clear;
    reader->bits = reader->bit_count = 0;
    for (uint32_t code = 0; reader->pixels && take_code(reader, width, &code); last = code) {
        if (code == clear) {
            width = depth + 1;
            next = clear + 2;
            continue;
        }
        if (code == clear + 1 || code > next || (code == next && last == clear))
            return false;
        if (last != clear && next < CODES) {
            reader->prefixes[next] = (uint16_t)last;
            reader->suffixes[next] = first_pixel_of(reader, code == next ? last : code, clear);
            width += ++next == 1U << width && width < WIDEST_CODE;
        }
        if (!give_pixels(reader, code, clear))
            return false;
    }
    return !reader->pixels;
}

static bool read_frame(Reader *reader) {
    take_word(reader); /* its place */
    take_word(reader);
    const uint32_t width = take_word(reader);
    reader->pixels = width * take_word(reader);
    take_palette(reader, take_byte(reader), reader->palette);
    const uint8_t depth = take_byte(reader);
    return depth >= 2 && depth <= 8 && unpack(reader, depth);
}

/* Stops at the end, or where the file is damaged. */
static void gif_read_pixels(const uint8_t *bytes, size_t size, PixelSink sink, void *context) {
    enum { FLAGS_AT = 10, EXTENSION = '!', FRAME = ',' };
    Reader reader = {.at = bytes + MIN(size, (size_t)FLAGS_AT),
                     .end = bytes + size,
                     .sink = sink,
                     .context = context};
    Palette common = {{0}};
    const uint8_t flags = take_byte(&reader);
    take_word(&reader); /* the background, and the pixels' shape */
    take_palette(&reader, flags, common);
    for (uint8_t kind; (kind = take_byte(&reader)) == EXTENSION || kind == FRAME;
         skip_blocks(&reader)) {
        memcpy(reader.palette, common, sizeof common);
        if (kind == EXTENSION)
            take_byte(&reader);
        else if (!read_frame(&reader))
            return;
    }
}

/* What is hidden is a length, high byte first, and that much JSON. */
enum { LENGTH_SIZE = 4, LONGEST = 4 << 20 };

typedef struct {
    Buffer bytes;
    size_t wanted;
    uint8_t half;
    bool has_half;
} Hidden;

static bool take_pixel(void *context, const uint8_t *colour) {
    Hidden *hidden = context;
    const uint8_t digit = (uint8_t)((colour[0] & 1) << 3 | (colour[1] & 3) << 1 | (colour[2] & 1));
    if (hidden->has_half)
        buffer_append_byte(&hidden->bytes, (uint8_t)(hidden->half << 4 | digit));
    hidden->half = digit;
    hidden->has_half = !hidden->has_half;
    return hidden->bytes.size < hidden->wanted && !hidden->bytes.failed;
}

static Buffer uncover(const uint8_t *bytes, size_t size, size_t wanted) {
    Hidden hidden = {.wanted = wanted};
    if (gif_has_signature(bytes, size))
        gif_read_pixels(bytes, size, take_pixel, &hidden);
    return hidden.bytes;
}

/* 0 if it is only a picture. */
static uint32_t hidden_length(const uint8_t *bytes, size_t size) {
    Buffer head = uncover(bytes, size, LENGTH_SIZE + 2);
    const bool is_json = span_is(span_tail(buffer_span(&head), LENGTH_SIZE), "{\"");
    uint32_t length = 0;
    for (size_t i = 0; is_json && i < LENGTH_SIZE; i++)
        length = length << 8 | (uint8_t)buffer_text(&head)[i];
    buffer_free(&head);
    return length;
}

bool cartridge_is_likely(const uint8_t *bytes, size_t size) {
    return hidden_length(bytes, size);
}

/* Takes a JSON string whose opening quote has gone, and returns it with its escapes. */
static Span take_string(Span *json) {
    size_t length = 0;
    while (length < json->length && json->start[length] != '"')
        length += json->start[length] == '\\' ? 2 : 1;
    const Span string = span_head(*json, length);
    *json = span_tail(*json, length + 1);
    return string;
}

/* Octo keeps only the low byte of a character, which may then be any. */
static void unescape(Span string, Buffer *out) {
    while (string.length) {
        const bool is_escaped = span_skip(&string, "\\") && string.length;
        uint32_t code = string.length ? (uint8_t)string.start[0] : ' ';
        string = span_tail(string, 1);
        if (is_escaped && code == 'u' && span_hex(span_head(string, 4), UINT16_MAX, &code))
            string = span_tail(string, 4);
        else if (is_escaped && is_letter((char)code))
            code = code == 'n' ? '\n' : code == 't' ? '\t' : ' ';
        const bool is_odd = (code < ' ' && code != '\t' && !(is_escaped && code == '\n')) ||
                            (code & 0xF800) == 0xD800;
        text_append_character(is_odd ? '?' : code, out);
    }
}

static void read_option(Span name, Span value, Tuning *tuning, Notes *notes) {
    static const struct {
        const char *name;
        Quirks quirk;
    } quirks[] = {{"shiftQuirks", QUIRK_SHIFT},   {"loadStoreQuirks", QUIRK_I_STAYS},
                  {"jumpQuirks", QUIRK_JUMP},     {"logicQuirks", QUIRK_LOGIC},
                  {"vBlankQuirks", QUIRK_VBLANK}, {"clipQuirks", QUIRK_WRAP}};
    const bool is_on = span_is(value, "true");
    uint64_t number = 0;
    span_number(value, 10, UINT32_MAX, &number);
    for (size_t i = 0; i < COUNT(quirks); i++) {
        const Quirks quirk = quirks[i].quirk;
        if (span_is(name, quirks[i].name))
            tuning->quirks = (Quirks)(is_on != (quirk == QUIRK_WRAP) ? tuning->quirks | quirk
                                                                     : tuning->quirks & ~quirk);
    }
    if (span_is(name, "tickrate") && number)
        tuning->speed = (uint32_t)MIN(number, FASTEST_SPEED);
    if (span_is(name, "tickrate") && number > FASTEST_SPEED)
        notes_warn(notes, "it asks for %.*s instructions a frame, and gets the most, %d",
                   SPAN_QUOTE(value), FASTEST_SPEED);
    if (span_is(name, "vfOrderQuirks") && is_on)
        notes_warn(notes,
                   "it asks for VF to be set before a sum's result, which nothing here does");
    if (span_is(name, "screenRotation") && number)
        notes_add(notes, "it asks for the picture to be turned by %.*s degrees, which it is not",
                  SPAN_QUOTE(value));
}

/* No name comes twice, so the nesting does not matter. */
static void read_json(Span json, Buffer *source, Tuning *tuning, Notes *notes) {
    while (span_take_until(&json, "\""), json.length) {
        const Span name = take_string(&json);
        if (!span_skip(&json, ":"))
            continue;
        span_skip(&json, " ");
        const Span value =
            span_skip(&json, "\"") ? take_string(&json) : span_take_until(&json, ",{}[");
        if (span_is(name, "program"))
            unescape(value, source);
        else
            read_option(name, value, tuning, notes);
    }
}

bool cartridge_read(const uint8_t *bytes, size_t size, Buffer *source, Tuning *tuning, Notes *notes,
                    Error *error) {
    const uint32_t length = hidden_length(bytes, size);
    if (!length)
        return FAIL(error, "this is not an Octo cartridge; one that has been edited or resized has "
                           "lost its program");
    if (length > LONGEST)
        return FAIL(error,
                    "this cartridge holds more than %d MiB, or is damaged; save it again from Octo",
                    LONGEST >> 20);
    Buffer hidden = uncover(bytes, size, LENGTH_SIZE + length);
    const bool is_whole = hidden.size == LENGTH_SIZE + length;
    if (is_whole)
        read_json(span_tail(buffer_span(&hidden), LENGTH_SIZE), source, tuning, notes);
    buffer_free(&hidden);
    if (!is_whole)
        return FAIL(error, "this cartridge is cut short or damaged; copy or download it again");
    return (!source->failed || FAIL_NO_MEMORY(error)) &&
           (source->size ||
            FAIL(error, "this cartridge holds no program; save it again from Octo"));
}
