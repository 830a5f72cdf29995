/* Sound files, through libsndfile. */
#ifndef HOST_SOUND_FILE_H
#define HOST_SOUND_FILE_H

#include "formats/sound.h"
#include "host/files.h"
#include "machine/deck.h"

/* Streams a recording through the tape input. `head` is what has been read of `file` already. */
bool sound_file_read_open(FILE *file, const Buffer *head, const char *path, Tape *tape,
                          CosmacError *error);
bool sound_file_read(const char *path, Tape *tape, CosmacError *error);

/* A recording of Q: FLAC if the name ends in .flac, and otherwise WAV. Start from {0}. */
typedef struct {
    Output output;
    FILE *spool; /* for a pipe, as the header is written last */
    void *encoder;
    Sound sound;
    Buffer samples;
    uint64_t written;
} SoundFile;

bool sound_file_open(SoundFile *file, const char *path, Sound sound, CosmacError *error);

/* Each does nothing to a file that is not open. */
void sound_file_run(SoundFile *file, uint64_t cycles, bool q);
bool sound_file_finish(SoundFile *file, CosmacError *error);
void sound_file_discard(SoundFile *file);

#endif
