/* Encodes and decodes the VIP's tape format. A recording is a leader of zeros followed by the
 * bytes. Each byte is a 1, eight bits from the lowest, and a parity bit. There is no header,
 * address, length or checksum. */
#ifndef FORMATS_CASSETTE_H
#define FORMATS_CASSETTE_H

#include "machine/deck.h"

/* Appends a recording with the monitor's own timing, and a little silence on either side. */
void cassette_encode(const uint8_t *bytes, size_t size, Tape *tape);

typedef struct {
    uint64_t start; /* the cycles from the start of the tape */
    double speed;   /* the playing speed, where 1 is correct */
    Buffer bytes;
    Buffer errors; /* uint32_t: the offset of each byte that has wrong parity or was lost */
} Recording;

enum { MOST_RECORDINGS = 1000 };

/* Appends each Recording on the tape. */
void cassette_decode(const Tape *tape, Buffer *recordings);
void recording_free(Recording *recording);
void recordings_free(Buffer *recordings);

static inline size_t recording_error_count(const Recording *recording) {
    return BUFFER_COUNT(&recording->errors, uint32_t);
}

/* Returns the most complete recording with the fewest errors, or NULL if there is none. */
Recording *recordings_best(const Buffer *recordings);

/* Replaces bad bytes from other copies of the same data, and returns how many it replaced. */
size_t recording_repair(Recording *recording, const Buffer *recordings);

/* Returns recording `number`, counted from 1, or the best one for 0, repaired from any copies.
 * Returns NULL on failure. */
Recording *recordings_choose(const Buffer *recordings, uint64_t number, Notes *notes, Error *error);

/* Decodes the tape, chooses a recording, and appends its bytes. */
bool cassette_read(const Tape *tape, uint64_t number, bool force, Buffer *bytes, Notes *notes,
                   Error *error);

/* An edge detector is the VIP's tape input, which turns sound samples into edges. Like the real
 * circuit it does not decode bits. Unlike that circuit, it tracks the level and filters out hum and
 * hiss. */

enum { EDGE_DETECTOR_CHANNELS = 64, EDGE_DETECTOR_LOWEST_RATE = 8000 };

typedef struct {
    double offset;    /* the level that the high-pass filter removes */
    double delays[2]; /* the state of the low-pass filter */
    double value, loudness;
} EdgeDetectorChannel;

typedef struct {
    Tape *tape;
    double cycles_per_sample;
    double follow_offset, follow_loudness; /* the rates at which those two are tracked */
    double gain, feedback[2];              /* the low-pass filter's coefficients */
    EdgeDetectorChannel channels[EDGE_DETECTOR_CHANNELS];
    uint32_t chosen;
    bool positive;
    uint64_t samples;
} EdgeDetector;

EdgeDetector edge_detector_start(Tape *tape, uint32_t rate);

/* Takes interleaved samples, and uses the loudest channel. */
void edge_detector_feed(EdgeDetector *detector, const float *samples, size_t frames,
                        uint32_t channels);
void edge_detector_finish(EdgeDetector *detector);

#endif
