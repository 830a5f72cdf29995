#include "formats/cassette.h"

/* Times are in machine cycles. Each bit is one period, high first. */
enum {
    ZERO_HIGH = 46,
    ONE_HIGH = 134,
    LOW_IN_LEADER = 20, /* how much longer the low half is than the high */
    LOW_IN_BYTE = 22,
    LOW_BETWEEN_BYTES = 30,
    LOW_BEFORE_ONE = 4,
    LEADER_BITS = 16129,
    SILENCE = COSMAC_CYCLES_PER_SECOND / 2,

    ZERO_PERIOD = 2 * ZERO_HIGH + LOW_IN_LEADER,
    LONG_HALF = 105,
    ONE_PERIOD_FROM = 205,
    SHORTEST_PERIOD = 60,
    LONGEST_PERIOD = 420,

    SHORTEST_LEADER = 400, /* bits */
    MOST_BAD_IN_A_ROW = 8, /* bytes */
    LONGEST_RECORDING = 0x10000,
    PAGE = 256,
};

typedef struct {
    Tape *tape;
    uint64_t low; /* of the bit before, which is not over until the next begins */
} Writer;

static void write_bit(Writer *writer, bool bit, uint32_t extra_low) {
    const uint32_t high = bit ? ONE_HIGH : ZERO_HIGH;
    tape_append(writer->tape, writer->low + (bit ? LOW_BEFORE_ONE : 0));
    tape_append(writer->tape, high);
    writer->low = high + extra_low;
}

void cassette_encode(const uint8_t *bytes, size_t size, Tape *tape) {
    Writer writer = {tape, SILENCE};
    for (uint32_t i = 1; i <= LEADER_BITS; i++)
        write_bit(&writer, false, i < LEADER_BITS ? LOW_IN_LEADER : LOW_BETWEEN_BYTES);
    for (size_t i = 0; i < size; i++) {
        bool parity = false;
        write_bit(&writer, true, LOW_IN_LEADER);
        for (uint32_t bit = 0; bit < 8; bit++) {
            write_bit(&writer, bytes[i] >> bit & 1, LOW_IN_BYTE);
            parity ^= bytes[i] >> bit & 1;
        }
        write_bit(&writer, parity, LOW_BETWEEN_BYTES);
    }
    write_bit(&writer, true, SILENCE);
    tape_append(tape, writer.low);
    tape_append(tape, 0); /* so that another recording can follow */
}

typedef struct {
    const Tape *tape;
    size_t index;
    uint64_t position;
    double stretch; /* tape time over true time */
} Reader;

static bool at_end(const Reader *reader) {
    return reader->index >= reader->tape->spans.size;
}

static double take_half(Reader *reader) {
    uint64_t cycles = 0;
    for (uint8_t span = TAPE_HOLD; span == TAPE_HOLD && !at_end(reader); cycles += span)
        span = reader->tape->spans.data[reader->index++];
    reader->position += cycles;
    return (double)cycles;
}

/* Stops before the first long half after a leader. That begins a start bit whichever way up the
 * recording is, so from here on halves pair up rightly. */
static bool find_leader(Reader *reader, Recording *recording) {
    uint32_t halves = 0;
    double previous = 0;
    reader->stretch = 1;
    while (!at_end(reader)) {
        const Reader before = *reader;
        const double half = take_half(reader);
        const double stretch = (half + previous) / ZERO_PERIOD;
        previous = half;
        if (halves >= 2 * SHORTEST_LEADER && half > LONG_HALF * reader->stretch) {
            Reader ahead = *reader;
            if (take_half(&ahead) > LONG_HALF * reader->stretch) {
                *reader = before;
                return true;
            }
        }
        if (stretch > 0.65 && stretch < 1.4) {
            recording->start = halves++ ? recording->start : before.position;
            reader->stretch += (stretch - reader->stretch) / MIN(halves, 256U);
        } else {
            halves -= MIN(halves, 100U); /* a crackle is forgiven, and hiss never adds up */
        }
    }
    return false;
}

typedef enum { BIT_ZERO, BIT_ONE, BIT_NOISE, BIT_GAP } Bit;

static Bit read_bit(Reader *reader) {
    const double first = take_half(reader);
    const double period = (first + take_half(reader)) / reader->stretch;
    if (period == 0 || period > 8 * LONGEST_PERIOD)
        return BIT_GAP;
    if (period < SHORTEST_PERIOD || period > LONGEST_PERIOD)
        return BIT_NOISE;
    return period >= ONE_PERIOD_FROM ? BIT_ONE : BIT_ZERO;
}

typedef enum { BYTE_GOOD, BYTE_BAD, BYTE_NONE } ByteResult;

/* Like the monitor, waits for a start bit; unlike it, gives up if none comes soon. */
static ByteResult read_byte(Reader *reader, uint8_t *byte) {
    uint32_t skipped = 0;
    for (Bit bit; (bit = read_bit(reader)) != BIT_ONE;)
        if (bit == BIT_GAP || ++skipped > 10)
            return BYTE_NONE;
    uint32_t bits = 0;
    bool bad = skipped > 0;
    bool parity = false;
    for (uint32_t i = 0; i < 9; i++) {
        const Bit bit = read_bit(reader);
        if (bit == BIT_GAP)
            return BYTE_NONE;
        bad |= bit == BIT_NOISE;
        parity ^= bit == BIT_ONE;
        bits |= (uint32_t)(bit == BIT_ONE) << i;
    }
    *byte = (uint8_t)bits;
    return bad || parity ? BYTE_BAD : BYTE_GOOD;
}

static uint32_t *errors_of(const Recording *recording) {
    return BUFFER_ITEMS(&recording->errors, uint32_t);
}

static bool is_bad(const Recording *recording, size_t offset) {
    size_t low = 0;
    for (size_t high = recording_error_count(recording); low < high;) {
        const size_t middle = (low + high) / 2;
        if (errors_of(recording)[middle] < offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low < recording_error_count(recording) && errors_of(recording)[low] == offset;
}

/* The closing 1 looks like a start bit, so whatever follows a recording is read as more bytes.
 * Recordings are whole pages: a short tail that is doubtful, or one lone zero, is not data. */
static void trim(Recording *recording) {
    const size_t size = recording->bytes.size;
    const size_t tail = size % PAGE;
    size_t bad = 0;
    for (size_t i = size - tail; i < size; i++)
        bad += is_bad(recording, i);
    size_t kept = size;
    if (size > PAGE && (bad * 2 >= tail || (tail == 1 && !recording->bytes.data[size - 1])))
        kept -= tail;
    while (kept % PAGE && is_bad(recording, kept - 1))
        kept--;
    buffer_truncate(&recording->bytes, kept);
    size_t errors = recording_error_count(recording);
    while (errors && errors_of(recording)[errors - 1] >= kept)
        errors--;
    buffer_truncate(&recording->errors, errors * sizeof(uint32_t));
}

static void read_bytes(Reader *reader, Recording *recording) {
    uint8_t byte = 0;
    uint32_t bad_in_a_row = 0;
    for (ByteResult result; bad_in_a_row < MOST_BAD_IN_A_ROW &&
                            recording->bytes.size < LONGEST_RECORDING &&
                            (result = read_byte(reader, &byte)) != BYTE_NONE;) {
        const uint32_t offset = (uint32_t)recording->bytes.size;
        bad_in_a_row = result == BYTE_BAD ? bad_in_a_row + 1 : 0;
        if (result == BYTE_BAD)
            buffer_append(&recording->errors, &offset, sizeof offset);
        buffer_append_byte(&recording->bytes, byte);
    }
    trim(recording);
}

static void recording_free(Recording *recording) {
    buffer_free(&recording->bytes);
    buffer_free(&recording->errors);
}

void cassette_decode(const Tape *tape, Buffer *recordings) {
    Reader reader = {.tape = tape};
    for (Recording found = {0};
         BUFFER_COUNT(recordings, Recording) < MOST_RECORDINGS && find_leader(&reader, &found);
         found = (Recording){0}) {
        found.speed = 1 / reader.stretch;
        read_bytes(&reader, &found);
        /* A dropout in a leader reads as a zero byte or two. */
        const bool is_data = found.bytes.size > 2 || (found.bytes.size && found.bytes.data[0]);
        if (is_data)
            buffer_append(recordings, &found, sizeof found);
        if (!is_data || recordings->failed)
            recording_free(&found);
    }
}

void recordings_free(Buffer *recordings) {
    for (size_t i = 0; i < BUFFER_COUNT(recordings, Recording); i++)
        recording_free(&BUFFER_ITEMS(recordings, Recording)[i]);
    buffer_free(recordings);
}

static bool is_sounder(const Recording *a, const Recording *b) {
    const bool a_whole = a->bytes.size % PAGE == 0;
    if (a_whole != (b->bytes.size % PAGE == 0))
        return a_whole;
    if (!a_whole && a->bytes.size != b->bytes.size)
        return a->bytes.size > b->bytes.size;
    return recording_error_count(a) < recording_error_count(b);
}

Recording *recordings_best(const Buffer *recordings) {
    Recording *best = NULL;
    for (size_t i = 0; i < BUFFER_COUNT(recordings, Recording); i++) {
        Recording *recording = &BUFFER_ITEMS(recordings, Recording)[i];
        if (!best || is_sounder(recording, best))
            best = recording;
    }
    return best;
}

static bool is_copy(const Recording *a, const Recording *b) {
    if (a == b || a->bytes.size != b->bytes.size)
        return false;
    for (size_t i = 0; i < a->bytes.size; i++)
        if (a->bytes.data[i] != b->bytes.data[i] && !is_bad(a, i) && !is_bad(b, i))
            return false;
    return true;
}

size_t recording_mend(Recording *recording, const Buffer *recordings) {
    const size_t before = recording_error_count(recording);
    for (size_t i = 0; i < BUFFER_COUNT(recordings, Recording); i++) {
        const Recording *other = &BUFFER_ITEMS(recordings, Recording)[i];
        if (!is_copy(recording, other))
            continue;
        size_t left = 0;
        for (size_t e = 0; e < recording_error_count(recording); e++) {
            const uint32_t offset = errors_of(recording)[e];
            if (is_bad(other, offset))
                errors_of(recording)[left++] = offset;
            else
                recording->bytes.data[offset] = other->bytes.data[offset];
        }
        buffer_truncate(&recording->errors, left * sizeof(uint32_t));
    }
    return before - recording_error_count(recording);
}
