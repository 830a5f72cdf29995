#include "formats/cassette.h"

#include <math.h>

/* These are the monitor's timings, in machine cycles. Each bit is one period, high half first. */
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
    uint64_t low; /* the previous bit's low half, which lasts until the next bit begins */
} CassetteEncoder;

static void write_bit(CassetteEncoder *encoder, bool bit, uint32_t extra_low) {
    const uint32_t high = bit ? ONE_HIGH : ZERO_HIGH;
    tape_append(encoder->tape, encoder->low + (bit ? LOW_BEFORE_ONE : 0));
    tape_append(encoder->tape, high);
    encoder->low = high + extra_low;
}

void cassette_encode(const uint8_t *bytes, size_t size, Tape *tape) {
    CassetteEncoder encoder = {tape, SILENCE};
    for (uint32_t i = 1; i <= LEADER_BITS; i++)
        write_bit(&encoder, false, i < LEADER_BITS ? LOW_IN_LEADER : LOW_BETWEEN_BYTES);
    for (size_t i = 0; i < size; i++) {
        bool parity = false;
        write_bit(&encoder, true, LOW_IN_LEADER);
        for (uint32_t bit = 0; bit < 8; bit++) {
            write_bit(&encoder, bytes[i] >> bit & 1, LOW_IN_BYTE);
            parity ^= bytes[i] >> bit & 1;
        }
        write_bit(&encoder, parity, LOW_BETWEEN_BYTES);
    }
    write_bit(&encoder, true, SILENCE);
    tape_append(tape, encoder.low);
    tape_append(tape, 0); /* this lets another recording follow */
}

enum {
    ZERO_PERIOD = 2 * ZERO_HIGH + LOW_IN_LEADER,
    LONG_HALF = 105,
    ONE_PERIOD_FROM = 205,
    SHORTEST_PERIOD = 60,
    LONGEST_PERIOD = 420,
    USUAL_BYTE = 2100, /* the cycles in a byte of which half the bits are ones */

    SHORTEST_LEADER = 400, /* bits */
    MOST_BAD_IN_A_ROW = 8, /* bytes */
    BYTES_TO_SYNC = 8,     /* the good bytes in a row that end a dropout */
    LONGEST_DROPOUT = 5 * TAPE_RATE,
    LONGEST_RECORDING = 0x10000,
};

typedef struct {
    const Tape *tape;
    size_t index;
    uint64_t position;
    double time_scale; /* the time on the tape divided by the nominal time */
} CassetteDecoder;

static bool at_end(const CassetteDecoder *decoder) {
    return decoder->index >= decoder->tape->spans.size;
}

static double take_half(CassetteDecoder *decoder) {
    uint64_t cycles = 0;
    for (uint8_t span = TAPE_HOLD; span == TAPE_HOLD && !at_end(decoder); cycles += span)
        span = decoder->tape->spans.data[decoder->index++];
    decoder->position += cycles;
    return (double)cycles;
}

/* Stops before the first long half-period after a leader. That half begins a start bit whatever the
 * recording's polarity, so the halves after it pair up correctly. */
static bool find_leader(CassetteDecoder *decoder, Recording *recording) {
    uint32_t halves = 0;
    double previous = 0;
    decoder->time_scale = 1;
    while (!at_end(decoder)) {
        const CassetteDecoder before = *decoder;
        const double half = take_half(decoder);
        const double time_scale = (half + previous) / ZERO_PERIOD;
        previous = half;
        if (halves >= 2 * SHORTEST_LEADER && half > LONG_HALF * decoder->time_scale) {
            CassetteDecoder ahead = *decoder;
            if (take_half(&ahead) > LONG_HALF * decoder->time_scale) {
                *decoder = before;
                return true;
            }
        }
        if (time_scale > 0.65 && time_scale < 1.4) {
            recording->start = halves++ ? recording->start : before.position;
            decoder->time_scale += (time_scale - decoder->time_scale) / MIN(halves, 256U);
        } else {
            halves -= MIN(halves, 100U); /* a click is tolerated, but hiss never adds up */
        }
    }
    return false;
}

typedef enum { BIT_ZERO, BIT_ONE, BIT_NOISE, BIT_GAP } TapeBit;

static TapeBit read_bit(CassetteDecoder *decoder) {
    const double first = take_half(decoder);
    const double second = take_half(decoder);
    const double period = (first + second) / decoder->time_scale;
    if (period == 0 || period > 8 * LONGEST_PERIOD)
        return BIT_GAP;
    /* Very unequal halves belong to two different bits. */
    const bool mismatched = period > 170 && MIN(first, second) * 2 < MAX(first, second);
    if (period < SHORTEST_PERIOD || period > LONGEST_PERIOD || mismatched)
        return BIT_NOISE;
    return period >= ONE_PERIOD_FROM ? BIT_ONE : BIT_ZERO;
}

typedef enum { BYTE_GOOD, BYTE_BAD, BYTE_NONE } ByteResult;

/* Waits for a start bit, as the monitor does, but gives up if none comes soon. */
static ByteResult read_byte(CassetteDecoder *decoder, uint8_t *byte) {
    uint32_t skipped = 0;
    for (TapeBit bit; (bit = read_bit(decoder)) != BIT_ONE;)
        if (bit == BIT_GAP || ++skipped > 10)
            return BYTE_NONE;
    uint32_t bits = 0;
    bool bad = skipped > 0;
    bool parity = false;
    for (uint32_t i = 0; i < 9; i++) {
        const TapeBit bit = read_bit(decoder);
        if (bit == BIT_GAP)
            return BYTE_NONE;
        bad |= bit == BIT_NOISE;
        parity ^= bit == BIT_ONE;
        bits |= (uint32_t)(bit == BIT_ONE) << i;
    }
    *byte = (uint8_t)bits;
    return bad || parity ? BYTE_BAD : BYTE_GOOD;
}

static bool is_in_sync(CassetteDecoder decoder) {
    uint8_t byte = 0;
    for (uint32_t i = 0; i < BYTES_TO_SYNC; i++)
        if (read_byte(&decoder, &byte) != BYTE_GOOD)
            return false;
    return true;
}

/* Skips to where good bytes begin again. Returns false if the recording has ended. */
static bool find_sync(CassetteDecoder *decoder) {
    const uint64_t give_up = decoder->position + LONGEST_DROPOUT;
    for (uint32_t short_halves = 0;
         !at_end(decoder) && decoder->position < give_up && short_halves < SHORTEST_LEADER;) {
        short_halves = take_half(decoder) < LONG_HALF * decoder->time_scale ? short_halves + 1 : 0;
        if (is_in_sync(*decoder))
            return true;
    }
    return false;
}

typedef struct {
    uint8_t value;
    bool bad;
} DecodedByte;

typedef struct {
    Buffer bytes;
    size_t gap_start, gap_size; /* the longest dropout, whose size is only an estimate */
} DraftRecording;

static size_t draft_size(const DraftRecording *draft) {
    return BUFFER_COUNT(&draft->bytes, DecodedByte);
}

static DecodedByte *draft_bytes(const DraftRecording *draft) {
    return BUFFER_ITEMS(&draft->bytes, DecodedByte);
}

static void add_bytes(DraftRecording *draft, DecodedByte byte, size_t count) {
    while (count--)
        buffer_append(&draft->bytes, &byte, sizeof byte);
}

static void add_gap(DraftRecording *draft, double cycles) {
    const size_t size = (size_t)MAX(lround(cycles / USUAL_BYTE), 1);
    if (size >= draft->gap_size) {
        draft->gap_start = draft_size(draft);
        draft->gap_size = size;
    }
    add_bytes(draft, (DecodedByte){0, true}, size);
}

static void read_draft(CassetteDecoder *decoder, DraftRecording *draft) {
    size_t searched = 0; /* find_sync() has already failed before this span */
    for (uint32_t bad_in_a_row = 0;
         bad_in_a_row < MOST_BAD_IN_A_ROW && draft_size(draft) < LONGEST_RECORDING;) {
        CassetteDecoder resumed = *decoder;
        const uint64_t start = decoder->position;
        uint8_t byte = 0;
        const ByteResult result = read_byte(decoder, &byte);
        const bool lost = result == BYTE_NONE || (result == BYTE_BAD && !is_in_sync(*decoder));
        if (lost && resumed.index >= searched) {
            if (find_sync(&resumed)) {
                add_gap(draft, (double)(resumed.position - start) / decoder->time_scale);
                *decoder = resumed;
                continue;
            }
            searched = resumed.index;
        }
        if (result == BYTE_NONE)
            return;
        bad_in_a_row = result == BYTE_BAD ? bad_in_a_row + 1 : 0;
        add_bytes(draft, (DecodedByte){byte, result == BYTE_BAD}, 1);
    }
}

/* The closing 1 looks like a start bit, so whatever follows a recording is read as more bytes.
 * A short tail that is doubtful, or one lone zero, is not data. */
static void trim_tail(DraftRecording *draft) {
    const DecodedByte *bytes = draft_bytes(draft);
    size_t size = draft_size(draft);
    const size_t tail = size % TAPE_PAGE;
    size_t bad = 0;
    for (size_t i = size - tail; i < size; i++)
        bad += bytes[i].bad;
    if (size > TAPE_PAGE && !draft->gap_size &&
        (bad * 2 >= tail || (tail == 1 && !bytes[size - 1].value)))
        size -= tail;
    while (size > 0 && (size % TAPE_PAGE || draft->gap_size) && bytes[size - 1].bad)
        size--;
    buffer_truncate(&draft->bytes, size * sizeof(DecodedByte));
}

/* A byte takes from 1250 to 2850 cycles, so a dropout's length does not give its number of bytes.
 * This resizes the gap to make the recording a whole number of pages. */
static void resize_gap(DraftRecording *draft) {
    const size_t size = draft_size(draft);
    const size_t whole = (size + TAPE_PAGE / 2) / TAPE_PAGE * TAPE_PAGE;
    const size_t gap_end = draft->gap_start + draft->gap_size;
    if (!draft->gap_size || gap_end > size || whole + draft->gap_size <= size ||
        whole > size + draft->gap_size + 2)
        return;
    add_bytes(draft, (DecodedByte){0, true}, whole - MIN(whole, size));
    if (draft->bytes.failed)
        return;
    DecodedByte *bytes = draft_bytes(draft);
    memmove(&bytes[gap_end + whole - size], &bytes[gap_end],
            (size - gap_end) * sizeof(DecodedByte));
    for (size_t i = gap_end; i < gap_end + whole - size; i++)
        bytes[i] = (DecodedByte){0, true};
    buffer_truncate(&draft->bytes, whole * sizeof(DecodedByte));
}

static void read_bytes(CassetteDecoder *decoder, Recording *recording) {
    DraftRecording draft = {0};
    read_draft(decoder, &draft);
    trim_tail(&draft);
    resize_gap(&draft);
    for (uint32_t offset = 0; offset < MIN(draft_size(&draft), LONGEST_RECORDING); offset++) {
        buffer_append_byte(&recording->bytes, draft_bytes(&draft)[offset].value);
        if (draft_bytes(&draft)[offset].bad)
            buffer_append(&recording->errors, &offset, sizeof offset);
    }
    buffer_free(&draft.bytes);
}

void cassette_decode(const Tape *tape, Buffer *recordings) {
    CassetteDecoder decoder = {.tape = tape};
    for (Recording found = {0};
         BUFFER_COUNT(recordings, Recording) < MOST_RECORDINGS && find_leader(&decoder, &found);
         found = (Recording){0}) {
        found.speed = 1 / decoder.time_scale;
        read_bytes(&decoder, &found);
        /* A dropout in a leader reads as a zero byte or two. */
        const bool is_data = found.bytes.size > 2 || (found.bytes.size && found.bytes.data[0]);
        if (is_data)
            buffer_append(recordings, &found, sizeof found);
        if (!is_data || recordings->failed)
            recording_free(&found);
    }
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

void recording_free(Recording *recording) {
    buffer_free(&recording->bytes);
    buffer_free(&recording->errors);
}

void recordings_free(Buffer *recordings) {
    for (size_t i = 0; i < BUFFER_COUNT(recordings, Recording); i++)
        recording_free(&BUFFER_ITEMS(recordings, Recording)[i]);
    buffer_free(recordings);
}

static bool is_better(const Recording *a, const Recording *b) {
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
        if (!best || is_better(recording, best))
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

size_t recording_repair(Recording *recording, const Buffer *recordings) {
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
        error_set(&choice, PROBLEM_SEVERAL_RECORDINGS, "", "recording %td of %zu was chosen",
                  chosen - BUFFER_ITEMS(recordings, Recording) + 1, count);
        notes_put(notes, &choice, false);
    }
    const size_t repaired = recording_repair(chosen, recordings);
    if (repaired)
        notes_add(notes, "repaired %zu byte%s from another copy on the tape", repaired,
                  plural(repaired));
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

static const double pi = 3.141592653589793;

/* The signal lies between 750 Hz and 2.2 kHz. */
static const double lowest_hertz = 100, highest_hertz = 2600;
static const double loudness_seconds = 0.01;
static const double hysteresis = 0.2; /* a fraction of the loudness */
static const double silence = 1e-6;

EdgeDetector edge_detector_start(Tape *tape, uint32_t rate) {
    /* The low-pass filter is a second-order Butterworth filter, by the bilinear transform. */
    const double k = tan(pi * highest_hertz / rate);
    const double scale = 1 / (1 + sqrt(2) * k + k * k);
    return (EdgeDetector){
        .tape = tape,
        .cycles_per_sample = (double)TAPE_RATE / rate,
        .follow_offset = 2 * pi * lowest_hertz / rate,
        .follow_loudness = 1 / (loudness_seconds * rate),
        .gain = k * k * scale,
        .feedback = {2 * (k * k - 1) * scale, (1 - sqrt(2) * k + k * k) * scale},
        .positive = false,
    };
}

static void filter(const EdgeDetector *detector, EdgeDetectorChannel *channel, float sample) {
    /* The small constants keep digital silence out of the slow denormal numbers. */
    const double input = (isfinite(sample) ? (double)sample : 0) + 1e-12;
    channel->offset += (input - channel->offset) * detector->follow_offset;
    const double fed = (input - channel->offset + 1e-12) * detector->gain;
    channel->value = fed + channel->delays[0];
    channel->delays[0] = 2 * fed - detector->feedback[0] * channel->value + channel->delays[1];
    channel->delays[1] = fed - detector->feedback[1] * channel->value;
    channel->loudness += (fabs(channel->value) - channel->loudness) * detector->follow_loudness;
}

static void add_edge(EdgeDetector *detector, double sample) {
    const uint64_t cycle = (uint64_t)llround(MAX(sample, 0) * detector->cycles_per_sample);
    tape_append(detector->tape, cycle - MIN(cycle, detector->tape->length));
    detector->positive = !detector->positive;
}

static void compare(EdgeDetector *detector, double before) {
    const EdgeDetectorChannel *channel = &detector->channels[detector->chosen];
    const double threshold =
        (channel->loudness * hysteresis + silence) * (detector->positive ? -1 : 1);
    if (detector->positive ? channel->value >= threshold : channel->value <= threshold)
        return;
    const double early = (channel->value - threshold) / (channel->value - before);
    add_edge(detector, (double)detector->samples - (early > 0 && early < 1 ? early : 0));
}

void edge_detector_feed(EdgeDetector *detector, const float *samples, size_t frames,
                        uint32_t channels) {
    for (size_t frame = 0; frame < frames; frame++, detector->samples++) {
        const double before = detector->channels[detector->chosen].value;
        uint32_t loudest = 0;
        for (uint32_t i = 0; i < MIN(channels, (uint32_t)EDGE_DETECTOR_CHANNELS); i++) {
            filter(detector, &detector->channels[i], samples[frame * channels + i]);
            if (detector->channels[i].loudness > detector->channels[loudest].loudness)
                loudest = i;
        }
        compare(detector, before);
        if (detector->channels[loudest].loudness >
            2 * detector->channels[detector->chosen].loudness)
            detector->chosen = loudest;
    }
}

void edge_detector_finish(EdgeDetector *detector) {
    add_edge(detector, (double)detector->samples);
}
