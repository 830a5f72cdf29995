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
