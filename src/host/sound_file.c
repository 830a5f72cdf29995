#include "host/sound_file.h"

#include "host/system.h"
#include "host/workers.h"

#include <errno.h>

enum { CHUNK = 1 << 14 };

/* Two hours of 96 kHz stereo float, and a little. */
static const uint64_t longest_copy = 6000000000;

static sf_count_t stream_tell(void *context) {
    return system_tell(((SoundStream *)context)->file);
}

static sf_count_t stream_seek(sf_count_t offset, int whence, void *context) {
    FILE *file = ((SoundStream *)context)->file;
    return system_seek(file, offset, whence) ? system_tell(file) : -1;
}

static sf_count_t stream_length(void *context) {
    const sf_count_t at = stream_tell(context);
    const sf_count_t length = stream_seek(0, SEEK_END, context);
    stream_seek(at, SEEK_SET, context);
    return length;
}

static sf_count_t stream_read(void *bytes, sf_count_t wanted, void *context) {
    const SoundStream *stream = context;
    const sf_count_t start = stream->mend_at ? stream_tell(context) : 0;
    const sf_count_t count = (sf_count_t)fread(bytes, 1, (size_t)wanted, stream->file);
    for (sf_count_t at = stream->mend_at; stream->mend_at && at < stream->mend_at + 4; at++)
        if (at >= start && at < start + count)
            ((uint8_t *)bytes)[at - start] = 0xFF;
    return count;
}

static sf_count_t stream_write(const void *bytes, sf_count_t count, void *context) {
    return (sf_count_t)fwrite(bytes, 1, (size_t)count, ((SoundStream *)context)->file);
}

SNDFILE *sound_stream_open(SoundStream *stream, int mode, SF_INFO *info) {
    SF_VIRTUAL_IO io = {stream_length, stream_seek, stream_read, stream_write, stream_tell};
    workers_lock(); /* libsndfile has one place for this error */
    SNDFILE *sound = sf_open_virtual(&io, mode, info, stream);
    FORMAT(stream->failure, "%s", sound ? "" : sf_strerror(NULL));
    workers_unlock();
    return sound;
}

bool sound_stream_copy(FILE *from, FILE *to) {
    uint8_t chunk[CHUNK];
    uint64_t total = 0;
    for (size_t count; (count = fread(chunk, 1, sizeof chunk, from)) > 0; total += count)
        if (total > longest_copy || fwrite(chunk, 1, count, to) != count)
            return false;
    return !ferror(from);
}

enum { PCM = SF_FORMAT_PCM_16 };

/* A WAV's sizes are 32 bits; at our rate that is twelve hours. */
static const uint64_t most_samples = 0x7FFF0000;

/* Returns 0 for an ending that names no format. */
static int format_named(const char *path) {
    static const struct {
        const char *ending;
        int format;
    } formats[] = {
        {".wav", SF_FORMAT_WAV | PCM},
        {".flac", SF_FORMAT_FLAC | PCM},
        {".aiff", SF_FORMAT_AIFF | PCM},
        {".aif", SF_FORMAT_AIFF | PCM},
        {".au", SF_FORMAT_AU | PCM},
        {".caf", SF_FORMAT_CAF | PCM},
        {".ogg", SF_FORMAT_OGG | SF_FORMAT_VORBIS},
        {".mp3", SF_FORMAT_MPEG | SF_FORMAT_MPEG_LAYER_III},
    };
    for (size_t i = 0; i < COUNT(formats); i++)
        if (file_has_ending(path, formats[i].ending))
            return formats[i].format;
    return 0;
}

bool sound_file_is_named(const char *path) {
    return format_named(path) != 0;
}

bool sound_file_open(SoundFile *file, const char *path, Sound sound, Error *error) {
    *file = (SoundFile){.sound = sound};
    if (!output_open(&file->output, path, error))
        return false;
    SF_INFO info = {.samplerate = SOUND_RATE,
                    .channels = 1,
                    .format = format_named(path) ? format_named(path) : SF_FORMAT_WAV | PCM};
    if (!file->output.temporary.text[0])
        file->spool = system_open_spool();
    file->stream = (SoundStream){.file = file->spool ? file->spool : file->output.file};
    file->encoder = sound_stream_open(&file->stream, SFM_WRITE, &info);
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

void sound_file_run(SoundFile *file, uint64_t cycles, Tone tone) {
    if (!file->encoder)
        return;
    sound_run(&file->sound, cycles, tone, &file->samples);
    if (file->samples.size >= CHUNK)
        flush_samples(file);
}

static void close_encoder(SoundFile *file) {
    if (file->encoder)
        sf_close(file->encoder);
    file->encoder = NULL;
    buffer_free(&file->samples);
}

bool sound_file_finish(SoundFile *file, Error *error) {
    if (!file->encoder)
        return true;
    flush_samples(file);
    close_encoder(file);
    const bool whole = file->spool ? system_seek(file->spool, 0, SEEK_SET) &&
                                         sound_stream_copy(file->spool, file->output.file)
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
