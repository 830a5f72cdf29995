#include "host/sound_file.h"

#include "base/span.h"
#include "formats/cassette.h"
#include "host/workers.h"

#include <errno.h>

enum { CHUNK = 1 << 14, PCM = SF_FORMAT_PCM_16 };

/* This is a little over two hours of 96 kHz stereo float. */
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
    const sf_count_t start = stream->stale_size_at ? stream_tell(context) : 0;
    const sf_count_t count = (sf_count_t)fread(bytes, 1, (size_t)wanted, stream->file);
    for (sf_count_t at = stream->stale_size_at;
         stream->stale_size_at && at < stream->stale_size_at + 4; at++)
        if (at >= start && at < start + count)
            ((uint8_t *)bytes)[at - start] = 0xFF;
    return count;
}

static sf_count_t stream_write(const void *bytes, sf_count_t count, void *context) {
    return (sf_count_t)fwrite(bytes, 1, (size_t)count, ((SoundStream *)context)->file);
}

static SNDFILE *stream_open(SoundStream *stream, int mode, SF_INFO *info) {
    SF_VIRTUAL_IO io = {stream_length, stream_seek, stream_read, stream_write, stream_tell};
    workers_lock(); /* libsndfile keeps this error in a global. */
    SNDFILE *sound = sf_open_virtual(&io, mode, info, stream);
    FORMAT(stream->failure, "%s", sound ? "" : sf_strerror(NULL));
    workers_unlock();
    return sound;
}

/* Copies to or from a pipe, in which libsndfile cannot seek. */
static bool copy_file(FILE *from, FILE *to) {
    uint8_t chunk[CHUNK];
    uint64_t total = 0;
    for (size_t count; (count = fread(chunk, 1, sizeof chunk, from)) > 0; total += count)
        if (total > longest_copy || fwrite(chunk, 1, count, to) != count)
            return false;
    return !ferror(from);
}

/* A WAV's sizes have 32 bits, which is twelve hours at SOUND_RATE. */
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

bool path_is_sound_file(const char *path) {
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
    file->encoder = stream_open(&file->stream, SFM_WRITE, &info);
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
                                         copy_file(file->spool, file->output.file)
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

enum {
    LONGEST_TAPE = 2 * 60 * 60, /* seconds */
    FIRST_HOP = 256,            /* samples to skip past damage at the first try */
    MOST_DAMAGED_PLACES = 1000,
};

typedef struct {
    SoundStream stream;
    SNDFILE *sound; /* NULL once nothing more can be read */
    SF_INFO info;
    EdgeDetector detector;
    uint32_t damaged_places;
    uint64_t first_damage; /* in samples */
} TapeReader;

static bool too_long(Error *error) {
    return FAIL(error,
                "the recording is over the limit of two hours; cut out the part that you need");
}

static bool open_sound(TapeReader *reader) {
    if (reader->sound)
        sf_close(reader->sound);
    SF_INFO info = {0};
    reader->sound = system_seek(reader->stream.file, 0, SEEK_SET)
                        ? stream_open(&reader->stream, SFM_READ, &info)
                        : NULL;
    if (reader->sound)
        reader->info = info;
    return reader->sound != NULL;
}

static bool is_chunk_name(const uint8_t *name) {
    for (size_t i = 0; i < 4; i++)
        if (!is_letter((char)name[i]) && !is_digit((char)name[i]) && name[i] != ' ' &&
            name[i] != '_')
            return false;
    return true;
}

/* A recorder writes a WAV's data size last, so an interrupted recording has too small a size, and
 * samples where the next chunk should be. Returns the offset of such a size, or 0. */
static int64_t find_stale_size(FILE *file) {
    enum { FILE_HEADER = 12, CHUNK_HEADER = 8, MOST_CHUNKS = 100, TRAILING_TAG = 1024 };
    uint8_t header[FILE_HEADER];
    if (!system_seek(file, 0, SEEK_SET) || fread(header, sizeof header, 1, file) != 1 ||
        !bytes_start_with(header, sizeof header, "RIFF"))
        return 0;
    for (uint32_t i = 0; i < MOST_CHUNKS && fread(header, CHUNK_HEADER, 1, file) == 1; i++) {
        const int64_t size_at = system_tell(file) - 4;
        const int64_t size = (int64_t)((uint32_t)(header[4] | header[5] << 8 | header[6] << 16) |
                                       (uint32_t)header[7] << 24);
        uint8_t after[TRAILING_TAG];
        if (!system_seek(file, size + size % 2, SEEK_CUR))
            return 0;
        if (bytes_start_with(header, CHUNK_HEADER, "data"))
            return fread(after, sizeof after, 1, file) == 1 && (!size || !is_chunk_name(after)) &&
                           !bytes_start_with(after, sizeof after, "ID3")
                       ? size_at
                       : 0;
    }
    return 0;
}

/* Replaces unreadable sound with silence, so that later bytes keep their places. A decoder cannot
 * seek after an error, so each try opens the file again. */
static bool skip_damage(TapeReader *reader) {
    static const float silence[EDGE_DETECTOR_CHANNELS] = {0};
    const sf_count_t from = (sf_count_t)reader->detector.samples;
    const sf_count_t end =
        MIN(reader->info.frames, (sf_count_t)reader->info.samplerate * LONGEST_TAPE);
    for (sf_count_t hop = FIRST_HOP; from + hop < end; hop += MAX(hop / 4, FIRST_HOP)) {
        if (!open_sound(reader))
            return false;
        if (sf_seek(reader->sound, from + hop, SEEK_SET) != from + hop)
            continue;
        while (hop--)
            edge_detector_feed(&reader->detector, silence, 1, (uint32_t)reader->info.channels);
        return true;
    }
    return false;
}

static bool read_samples(TapeReader *reader, Tape *tape, Error *error) {
    const SF_INFO info = reader->info;
    const sf_count_t longest = (sf_count_t)info.samplerate * LONGEST_TAPE;
    if (info.samplerate < EDGE_DETECTOR_LOWEST_RATE || info.channels > EDGE_DETECTOR_CHANNELS)
        return FAIL(
            error,
            "the recording has %d channels at %d Hz; record in mono or stereo at %d Hz or more",
            info.channels, info.samplerate, EDGE_DETECTOR_LOWEST_RATE);
    if (info.frames > longest && info.frames != SF_COUNT_MAX)
        return too_long(error);
    EdgeDetector *detector = &reader->detector;
    *detector = edge_detector_start(tape, (uint32_t)info.samplerate);
    for (bool more = true; more;) {
        float samples[CHUNK];
        const sf_count_t count = sf_readf_float(reader->sound, samples, CHUNK / info.channels);
        /* The next read clears the error. */
        const bool failed = sf_error(reader->sound) != SF_ERR_NO_ERROR;
        edge_detector_feed(detector, samples, (size_t)MAX(count, 0), (uint32_t)info.channels);
        if (detector->samples > (uint64_t)longest)
            return too_long(error);
        /* An MP3's length is only an estimate. */
        const bool ends_early =
            count <= 0 && (info.format & SF_FORMAT_TYPEMASK) != SF_FORMAT_MPEG &&
            info.frames != SF_COUNT_MAX && (sf_count_t)detector->samples < info.frames;
        more = count > 0;
        if (failed || ends_early) {
            if (!reader->damaged_places++)
                reader->first_damage = detector->samples;
            more = reader->damaged_places < MOST_DAMAGED_PLACES && skip_damage(reader);
        }
    }
    edge_detector_finish(detector);
    if (tape->spans.failed)
        return FAIL_NO_MEMORY(error);
    return detector->samples || FAIL(error, "the recording is empty; record it again");
}

static void add_notes(const TapeReader *reader, Notes *notes) {
    if (reader->stream.stale_size_at)
        notes_add(notes, "the header was never finished, so the file was read to its end");
    if (!reader->damaged_places)
        return;
    const uint64_t seconds = reader->first_damage / (uint64_t)reader->info.samplerate;
    notes_warn(notes,
               "the sound file is damaged in %u place%s, first before %s, and the rest "
               "was read; copy or transfer it again",
               reader->damaged_places, plural(reader->damaged_places),
               clock_text(seconds + 1).text);
}

static bool read_seekable(FILE *file, Tape *tape, Notes *notes, Error *error) {
    TapeReader reader = {.stream = {.file = file, .stale_size_at = find_stale_size(file)}};
    if (!open_sound(&reader))
        return FAIL(error, "not a sound file that can be read (%s); convert it to WAV or FLAC",
                    reader.stream.failure);
    const bool read = read_samples(&reader, tape, error);
    if (reader.sound)
        sf_close(reader.sound);
    tape->damaged = reader.damaged_places > 0;
    add_notes(&reader, notes);
    return read;
}

static bool read_pipe(FILE *file, const Buffer *head, Tape *tape, Notes *notes, Error *error) {
    FILE *spool = system_open_spool();
    const bool spooled = spool && (!head->size || fwrite(head->data, head->size, 1, spool) == 1) &&
                         copy_file(file, spool);
    const bool read =
        spooled
            ? read_seekable(spool, tape, notes, error)
            : FAIL(error, "the recording is too long to take from a pipe; save it to a file first");
    file_close(spool);
    return read;
}

bool tape_file_read_open(FILE *file, const Buffer *head, const char *path, Tape *tape, Notes *notes,
                         Error *error) {
    const size_t first = notes_count(notes);
    const bool read = system_seek(file, 0, SEEK_SET) ? read_seekable(file, tape, notes, error)
                                                     : read_pipe(file, head, tape, notes, error);
    notes_set_file(notes, first, file_display_name(path));
    return read || error_add_context(error, file_display_name(path));
}

bool tape_file_read(const char *path, Tape *tape, Notes *notes, Error *error) {
    FILE *file = file_open(path, error);
    const bool read = file && tape_file_read_open(file, &(Buffer){0}, path, tape, notes, error);
    file_close(file);
    return read;
}
