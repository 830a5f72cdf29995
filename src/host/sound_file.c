#include "host/sound_file.h"

#include "base/span.h"
#include "formats/slicer.h"

#include <errno.h>
#include <sndfile.h>

enum { CHUNK = 1 << 14, LONGEST_TAPE = 2 * 60 * 60 /* seconds */, MOST_CHANNELS = 64 };

/* A WAV's sizes are 32 bits; at our rate that is twelve hours. */
static const uint64_t most_samples = 0x7FFF0000;
/* Two hours of 96 kHz stereo float, and a little. */
static const uint64_t longest_spool = 6000000000;

static sf_count_t stream_tell(void *stream) {
    return ftell(stream);
}

static sf_count_t stream_seek(sf_count_t offset, int whence, void *stream) {
    return fseek(stream, (long)offset, whence) == 0 ? ftell(stream) : -1;
}

static sf_count_t stream_length(void *stream) {
    const sf_count_t at = stream_tell(stream);
    const sf_count_t length = stream_seek(0, SEEK_END, stream);
    stream_seek(at, SEEK_SET, stream);
    return length;
}

static sf_count_t stream_read(void *bytes, sf_count_t count, void *stream) {
    return (sf_count_t)fread(bytes, 1, (size_t)count, stream);
}

static sf_count_t stream_write(const void *bytes, sf_count_t count, void *stream) {
    return (sf_count_t)fwrite(bytes, 1, (size_t)count, stream);
}

static SNDFILE *open_stream(FILE *stream, int mode, SF_INFO *info) {
    SF_VIRTUAL_IO io = {stream_length, stream_seek, stream_read, stream_write, stream_tell};
    return sf_open_virtual(&io, mode, info, stream);
}

static bool copy_stream(FILE *from, FILE *to) {
    uint8_t chunk[CHUNK];
    uint64_t total = 0;
    for (size_t count; (count = fread(chunk, 1, sizeof chunk, from)) > 0; total += count)
        if (total > longest_spool || fwrite(chunk, 1, count, to) != count)
            return false;
    return true;
}

static bool too_long(CosmacError *error) {
    return FAIL(error,
                "the recording is over the limit of two hours; cut out the part that you need");
}

static bool slice(SNDFILE *sound, const SF_INFO *info, Tape *tape, CosmacError *error) {
    const sf_count_t longest = (sf_count_t)info->samplerate * LONGEST_TAPE;
    if (info->samplerate < SLICER_LOWEST_RATE || info->channels > MOST_CHANNELS)
        return FAIL(error, "it has %d channels at %d Hz; record in mono or stereo at %d Hz or more",
                    info->channels, info->samplerate, SLICER_LOWEST_RATE);
    if (info->frames > longest && info->frames != SF_COUNT_MAX)
        return too_long(error);
    Slicer slicer = slicer_start(tape, (uint32_t)info->samplerate);
    float samples[CHUNK];
    for (sf_count_t count; (count = sf_readf_float(sound, samples, CHUNK / info->channels)) > 0;) {
        slicer_feed(&slicer, samples, (size_t)count, (uint32_t)info->channels);
        if (slicer.samples > (uint64_t)longest)
            return too_long(error);
    }
    slicer_finish(&slicer);
    if (tape->spans.failed)
        return FAIL_NO_MEMORY(error);
    return slicer.samples || FAIL(error, "the recording is empty; record it again");
}

static bool read_seekable(FILE *file, Tape *tape, CosmacError *error) {
    SF_INFO info = {0};
    SNDFILE *sound = open_stream(file, SFM_READ, &info);
    if (!sound)
        return FAIL(error, "not a sound file that can be read (%s); convert it to WAV or FLAC",
                    sf_strerror(NULL));
    const bool read = slice(sound, &info, tape, error);
    sf_close(sound);
    return read;
}

bool sound_file_read_open(FILE *file, const Buffer *head, const char *path, Tape *tape,
                          CosmacError *error) {
    if (fseek(file, 0, SEEK_SET) == 0)
        return read_seekable(file, tape, error) || blame(error, file_display_name(path));
    FILE *spool = tmpfile();
    const bool spooled = spool && (!head->size || fwrite(head->data, head->size, 1, spool) == 1) &&
                         copy_stream(file, spool) && fseek(spool, 0, SEEK_SET) == 0;
    const bool read = spooled
                          ? read_seekable(spool, tape, error)
                          : FAIL(error, "too much to take from a pipe; save it to a file first");
    file_close(spool);
    return read || blame(error, file_display_name(path));
}

bool sound_file_read(const char *path, Tape *tape, CosmacError *error) {
    FILE *file = file_open(path, error);
    const bool read = file && sound_file_read_open(file, &(Buffer){0}, path, tape, error);
    file_close(file);
    return read;
}

bool sound_file_open(SoundFile *file, const char *path, Sound sound, CosmacError *error) {
    *file = (SoundFile){.sound = sound};
    if (!output_open(&file->output, path, error))
        return false;
    Span name = span_of(path);
    SF_INFO info = {.samplerate = SOUND_RATE,
                    .channels = 1,
                    .format = (span_skip_suffix(&name, ".flac") ? SF_FORMAT_FLAC : SF_FORMAT_WAV) |
                              SF_FORMAT_PCM_16};
    if (!file->output.temporary.text[0])
        file->spool = tmpfile();
    file->encoder = open_stream(file->spool ? file->spool : file->output.file, SFM_WRITE, &info);
    if (file->encoder)
        return true;
    sound_file_discard(file);
    return FAIL(error, "%.300s: cannot write it: %s", path, sf_strerror(NULL));
}

static void flush_samples(SoundFile *file) {
    const sf_count_t count = (sf_count_t)BUFFER_COUNT(&file->samples, int16_t);
    file->written += (uint64_t)count;
    errno = EFBIG;
    if (!file->output.failure && count &&
        (file->written > most_samples ||
         sf_write_short(file->encoder, BUFFER_ITEMS(&file->samples, int16_t), count) != count))
        file->output.failure = errno;
    buffer_truncate(&file->samples, 0);
}

void sound_file_run(SoundFile *file, uint64_t cycles, bool q) {
    if (!file->encoder)
        return;
    sound_run(&file->sound, cycles, q, &file->samples);
    if (file->samples.size >= CHUNK)
        flush_samples(file);
}

static void close_encoder(SoundFile *file) {
    if (file->encoder)
        sf_close(file->encoder);
    file->encoder = NULL;
    buffer_free(&file->samples);
}

bool sound_file_finish(SoundFile *file, CosmacError *error) {
    if (!file->encoder)
        return true;
    flush_samples(file);
    close_encoder(file);
    const bool whole = file->spool ? fseek(file->spool, 0, SEEK_SET) == 0 &&
                                         copy_stream(file->spool, file->output.file)
                                   : !ferror(file->output.file);
    output_note_result(&file->output, whole);
    const bool finished = output_finish(&file->output, error);
    sound_file_discard(file);
    return finished;
}

void sound_file_discard(SoundFile *file) {
    close_encoder(file);
    file_close(file->spool);
    file->spool = NULL;
    output_discard(&file->output);
}
