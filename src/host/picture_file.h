/* Writes PNG screenshots and animated GIFs, 512 pixels wide. */
#ifndef HOST_PICTURE_FILE_H
#define HOST_PICTURE_FILE_H

#include "host/files.h"
#include "player/phosphor.h"

bool png_file_write(Output *output, const Bitmap *bitmap, Error *error);

typedef struct {
    Output output;
    void *encoder;
    CosmacClock clock;
    CosmacScreen screen;          /* the first frame's screen, which sets the size */
    Colour palette[PALETTE_SIZE]; /* the first frame's palette */
    uint64_t frames;
    uint64_t held_since; /* the frame at which `held` first appeared */
    Bitmap half, held, shown;
} GifFile;

bool gif_file_open(GifFile *file, const char *path, Error *error);

/* These three do nothing to a file that is {0} or closed. Add one picture for each frame. */
void gif_file_add(GifFile *file, const Bitmap *bitmap, CosmacClock clock);
bool gif_file_finish(GifFile *file, Error *error);
void gif_file_discard(GifFile *file);

#endif
