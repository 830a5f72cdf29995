/* What reading and writing sound files share: libsndfile on an open file. */
#ifndef HOST_SOUND_FILE_H
#define HOST_SOUND_FILE_H

#include "formats/sound.h"
#include "host/files.h"

#include <sndfile.h>

/* It must stay in place for as long as the SNDFILE is open. */
typedef struct {
    FILE *file;
    sf_count_t stale_size_at; /* if not 0, the four bytes there read as FF */
    char failure[256];        /* why it could not be opened */
} SoundStream;

/* Whether the name ends as a sound file's does. */
bool sound_file_is_named(const char *path);

/* Start from {0}, and do not move one that is open. */
typedef struct {
    Output output;
    FILE *spool; /* for a pipe, as the header is written last */
    SoundStream stream;
    SNDFILE *encoder;
    Sound sound;
    Buffer samples;
    uint64_t written;
} SoundFile;

bool sound_file_open(SoundFile *file, const char *path, Sound sound, Error *error);

/* Each does nothing to a file that is not open. */
void sound_file_run(SoundFile *file, uint64_t cycles, Tone tone);
bool sound_file_finish(SoundFile *file, Error *error);
void sound_file_discard(SoundFile *file);

#endif
