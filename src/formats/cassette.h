/* The VIP's tape format. A leader of zeros, then each byte as a 1, eight bits from the lowest, and
 * their parity. There is no header, address, length or checksum. */
#ifndef FORMATS_CASSETTE_H
#define FORMATS_CASSETTE_H

#include "machine/deck.h"

/* Appends a recording with the monitor's own timing, and a little silence on either side. */
void cassette_encode(const uint8_t *bytes, size_t size, Tape *tape);

typedef struct {
    uint64_t start; /* in cycles from the start of the tape */
    double speed;   /* 1 is right */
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

/* The soundest recording, or NULL if there is none. */
Recording *recordings_best(const Buffer *recordings);

/* Replaces bad bytes with those of other copies of the same data. Returns how many. */
size_t recording_mend(Recording *recording, const Buffer *recordings);

/* Chooses one, from 1, or the soundest for 0; and mends it from any copies. NULL on failure. */
Recording *recordings_choose(const Buffer *recordings, uint64_t number, Notes *notes, Error *error);

/* All of that: appends the bytes of one recording on the tape. */
bool cassette_read(const Tape *tape, uint64_t number, bool force, Buffer *bytes, Notes *notes,
                   Error *error);

#endif
