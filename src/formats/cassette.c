/* The monitor's tape signal, in machine cycles. Each bit is one period, high first. */
#include "formats/cassette.h"

#include <math.h>
#include <string.h>

enum {
    ZERO_HIGH = 46,
    ONE_HIGH = 134,
    LOW_IN_LEADER = 20, /* how much longer the low half is than the high */
    LOW_IN_BYTE = 22,
    LOW_BETWEEN_BYTES = 30,
    LOW_BEFORE_ONE = 4,
    LEADER_BITS = 16129,
    TAPE_PAGE = 256, /* a recording is whole pages */
};

enum { SILENCE = TAPE_RATE / 2 };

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

enum {
    ZERO_PERIOD = 2 * ZERO_HIGH + LOW_IN_LEADER,
    LONG_HALF = 105,
    ONE_PERIOD_FROM = 205,
    SHORTEST_PERIOD = 60,
    LONGEST_PERIOD = 420,
    USUAL_BYTE = 2100, /* cycles, with half its bits ones */

    SHORTEST_LEADER = 400, /* bits */
    MOST_BAD_IN_A_ROW = 8, /* bytes */
    BYTES_TO_BE_SURE = 8,  /* of being in step again */
    LONGEST_DROPOUT = 5 * TAPE_RATE,
    LONGEST_RECORDING = 0x10000,
};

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
    const double second = take_half(reader);
    const double period = (first + second) / reader->stretch;
    if (period == 0 || period > 8 * LONGEST_PERIOD)
        return BIT_GAP;
    const bool mismatched =
        period > 170 && MIN(first, second) * 2 < MAX(first, second); /* halves of two bits */
    if (period < SHORTEST_PERIOD || period > LONGEST_PERIOD || mismatched)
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

static bool is_in_step(Reader reader) {
    uint8_t byte = 0;
    for (uint32_t i = 0; i < BYTES_TO_BE_SURE; i++)
        if (read_byte(&reader, &byte) != BYTE_GOOD)
            return false;
    return true;
}

/* Moves on to where good bytes begin again, unless the recording is over. */
static bool find_step(Reader *reader) {
    const uint64_t give_up = reader->position + LONGEST_DROPOUT;
    for (uint32_t short_halves = 0;
         !at_end(reader) && reader->position < give_up && short_halves < SHORTEST_LEADER;) {
        short_halves = take_half(reader) < LONG_HALF * reader->stretch ? short_halves + 1 : 0;
        if (is_in_step(*reader))
            return true;
    }
    return false;
}

typedef struct {
    uint8_t value;
    bool bad;
} Reading;

typedef struct {
    Buffer readings;
    size_t gap_start, gap_size; /* the longest dropout, whose size is only an estimate */
} Draft;

static size_t draft_size(const Draft *draft) {
    return BUFFER_COUNT(&draft->readings, Reading);
}

static Reading *readings_of(const Draft *draft) {
    return BUFFER_ITEMS(&draft->readings, Reading);
}

static void add_readings(Draft *draft, Reading reading, size_t count) {
    while (count--)
        buffer_append(&draft->readings, &reading, sizeof reading);
}

static void add_gap(Draft *draft, double cycles) {
    const size_t size = (size_t)MAX(lround(cycles / USUAL_BYTE), 1);
    if (size >= draft->gap_size) {
        draft->gap_start = draft_size(draft);
        draft->gap_size = size;
    }
    add_readings(draft, (Reading){0, true}, size);
}

static void read_draft(Reader *reader, Draft *draft) {
    size_t searched = 0; /* there is no step to be found before this span */
    for (uint32_t bad_in_a_row = 0;
         bad_in_a_row < MOST_BAD_IN_A_ROW && draft_size(draft) < LONGEST_RECORDING;) {
        Reader resumed = *reader;
        const uint64_t start = reader->position;
        uint8_t byte = 0;
        const ByteResult result = read_byte(reader, &byte);
        const bool lost = result == BYTE_NONE || (result == BYTE_BAD && !is_in_step(*reader));
        if (lost && resumed.index >= searched) {
            if (find_step(&resumed)) {
                add_gap(draft, (double)(resumed.position - start) / reader->stretch);
                *reader = resumed;
                continue;
            }
            searched = resumed.index;
        }
        if (result == BYTE_NONE)
            return;
        bad_in_a_row = result == BYTE_BAD ? bad_in_a_row + 1 : 0;
        add_readings(draft, (Reading){byte, result == BYTE_BAD}, 1);
    }
}

/* The closing 1 looks like a start bit, so whatever follows a recording is read as more bytes.
 * A short tail that is doubtful, or one lone zero, is not data. */
static void trim_tail(Draft *draft) {
    const Reading *readings = readings_of(draft);
    size_t size = draft_size(draft);
    const size_t tail = size % TAPE_PAGE;
    size_t bad = 0;
    for (size_t i = size - tail; i < size; i++)
        bad += readings[i].bad;
    if (size > TAPE_PAGE && !draft->gap_size &&
        (bad * 2 >= tail || (tail == 1 && !readings[size - 1].value)))
        size -= tail;
    while (size > 0 && (size % TAPE_PAGE || draft->gap_size) && readings[size - 1].bad)
        size--;
    buffer_truncate(&draft->readings, size * sizeof(Reading));
}

/* Bytes take from 1250 to 2850 cycles, so how many a dropout hid is settled by the rule that a
 * recording is whole pages. */
static void settle_gap(Draft *draft) {
    const size_t size = draft_size(draft);
    const size_t whole = (size + TAPE_PAGE / 2) / TAPE_PAGE * TAPE_PAGE;
    const size_t gap_end = draft->gap_start + draft->gap_size;
    if (!draft->gap_size || gap_end > size || whole + draft->gap_size <= size ||
        whole > size + draft->gap_size + 2)
        return;
    add_readings(draft, (Reading){0, true}, whole - MIN(whole, size));
    if (draft->readings.failed)
        return;
    Reading *readings = readings_of(draft);
    memmove(&readings[gap_end + whole - size], &readings[gap_end],
            (size - gap_end) * sizeof(Reading));
    for (size_t i = gap_end; i < gap_end + whole - size; i++)
        readings[i] = (Reading){0, true};
    buffer_truncate(&draft->readings, whole * sizeof(Reading));
}

static void read_bytes(Reader *reader, Recording *recording) {
    Draft draft = {0};
    read_draft(reader, &draft);
    trim_tail(&draft);
    settle_gap(&draft);
    for (uint32_t offset = 0; offset < MIN(draft_size(&draft), LONGEST_RECORDING); offset++) {
        buffer_append_byte(&recording->bytes, readings_of(&draft)[offset].value);
        if (readings_of(&draft)[offset].bad)
            buffer_append(&recording->errors, &offset, sizeof offset);
    }
    buffer_free(&draft.readings);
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

/* Choosing among the recordings on a tape, and mending one from another. */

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

void recording_free(Recording *recording) {
    buffer_free(&recording->bytes);
    buffer_free(&recording->errors);
}

void recordings_free(Buffer *recordings) {
    for (size_t i = 0; i < BUFFER_COUNT(recordings, Recording); i++)
        recording_free(&BUFFER_ITEMS(recordings, Recording)[i]);
    buffer_free(recordings);
}

static bool is_sounder(const Recording *a, const Recording *b) {
    const bool a_whole = a->bytes.size % TAPE_PAGE == 0;
    if (a_whole != (b->bytes.size % TAPE_PAGE == 0))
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

Recording *recordings_choose(const Buffer *recordings, uint64_t number, Notes *notes,
                             Error *error) {
    const size_t count = BUFFER_COUNT(recordings, Recording);
    if (!count || number > count) {
        (void)(count ? FAIL_AS(error, PROBLEM_NO_SUCH_RECORDING, "",
                               "there are only %zu recording%s on this tape", count, plural(count))
                     : FAIL(error, "no VIP recording was found; one starts with some seconds of a "
                                   "steady 2 kHz tone. An ETI 660's goes in its deck, for its "
                                   "monitor to load"));
        return NULL;
    }
    Recording *chosen =
        number ? &BUFFER_ITEMS(recordings, Recording)[number - 1] : recordings_best(recordings);
    if (count > 1 && !number) {
        Error choice;
        error_set(&choice, PROBLEM_SEVERAL_RECORDINGS, "", "took recording %td of %zu",
                  chosen - BUFFER_ITEMS(recordings, Recording) + 1, count);
        notes_put(notes, &choice, false);
    }
    const size_t mended = recording_mend(chosen, recordings);
    if (mended)
        notes_add(notes, "mended %zu byte%s from another copy on the tape", mended, plural(mended));
    if (chosen->bytes.size % TAPE_PAGE)
        notes_warn(notes,
                   "%zu bytes is not a whole number of pages, so the recording may be "
                   "cut short",
                   chosen->bytes.size);
    return chosen;
}

bool cassette_read(const Tape *tape, uint64_t number, bool force, Buffer *bytes, Notes *notes,
                   Error *error) {
    Buffer recordings = {0};
    cassette_decode(tape, &recordings);
    const Recording *chosen = recordings_choose(&recordings, number, notes, error);
    const size_t errors = chosen ? recording_error_count(chosen) : 0;
    if (errors)
        error_set(error, PROBLEM_PARITY, "", "the recording has %zu parity error%s", errors,
                  plural(errors));
    const bool read = chosen && (!errors || warn_if_forced(force, notes, error));
    if (read)
        buffer_append(bytes, chosen->bytes.data, chosen->bytes.size);
    recordings_free(&recordings);
    return read;
}
