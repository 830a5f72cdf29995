/* Recordings of Q, in the format that the name's ending asks for, or else WAV. */
#ifndef HOST_SOUND_FILE_H
#define HOST_SOUND_FILE_H

#include "formats/sound.h"
#include "host/files.h"
#include "host/sound_stream.h"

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
