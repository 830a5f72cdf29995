/* What reading and writing sound files share: libsndfile on an open file. */
#ifndef HOST_SOUND_STREAM_H
#define HOST_SOUND_STREAM_H

#include "base/common.h"

#include <sndfile.h>
#include <stdio.h>

/* It must stay in place for as long as the SNDFILE is open. */
typedef struct {
    FILE *file;
    sf_count_t mend_at; /* if not 0, the four bytes there read as FF */
    char failure[256];  /* why it could not be opened */
} SoundStream;

SNDFILE *sound_stream_open(SoundStream *stream, int mode, SF_INFO *info);

/* For pipes, in which libsndfile cannot seek. */
bool sound_stream_copy(FILE *from, FILE *to);

#endif
