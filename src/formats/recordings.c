/* Choosing among the recordings on a tape, and mending one from another. */
#include "formats/cassette.h"
#include "formats/cassette_timing.h"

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
