/* Writes sound files and reads tape recordings, with libsndfile. */
#ifndef HOST_SOUND_FILE_H
#define HOST_SOUND_FILE_H

#include "formats/sound.h"
#include "host/files.h"
#include "machine/deck.h"

#include <sndfile.h>

/* A stream must not move while its SNDFILE is open. */
typedef struct {
    FILE *file;
    sf_count_t stale_size_at; /* the offset of an unfinished header's size, which reads as FFFFFFFF;
                                 or 0 */
    char failure[256];        /* the reason why opening failed */
} SoundStream;

/* Returns whether the path has a sound file's ending. */
bool path_is_sound_file(const char *path);

/* A SoundFile starts as {0}, and must not move while it is open. */
typedef struct {
    Output output;
    FILE *spool; /* a temporary file for a pipe, because the header is written last */
    SoundStream stream;
    SNDFILE *encoder;
    Sound sound;
    Buffer samples;
    uint64_t written;
} SoundFile;

/* The path's ending chooses the format, and the default is WAV. */
bool sound_file_open(SoundFile *file, const char *path, Sound sound, Error *error);

/* These three do nothing if the file is not open. */
void sound_file_run(SoundFile *file, uint64_t cycles, Tone tone);
bool sound_file_finish(SoundFile *file, Error *error);
void sound_file_discard(SoundFile *file);

/* These two read what they can of a damaged file, and add a note about the rest. `head` holds the
 * bytes already read from `file`. */
bool tape_file_read_open(FILE *file, const Buffer *head, const char *path, Tape *tape, Notes *notes,
                         Error *error);
bool tape_file_read(const char *path, Tape *tape, Notes *notes, Error *error);

#endif
