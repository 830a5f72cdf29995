/* PNG screenshots and animated GIFs, 512 by 256 pixels. */
#ifndef HOST_PICTURE_FILE_H
#define HOST_PICTURE_FILE_H

#include "host/files.h"

typedef struct {
    uint8_t red, green, blue;
} Colour;

/* A picture as it is seen: each pixel is an index into `palette`, from dark to lit. */
typedef struct {
    uint8_t levels[COSMAC_PICTURE_LINES][COSMAC_PICTURE_WIDTH];
    Colour palette[256];
} Shades;

/* The raw frame, white on black. */
void shades_from_picture(Shades *shades, const CosmacPicture *picture);

bool png_file_write(Output *output, const Shades *shades, CosmacError *error);

/* Start from {0}. */
typedef struct {
    Output output;
    void *encoder;
    uint64_t frames;     /* taken so far */
    uint64_t held_since; /* the frame at which `held` first appeared */
    Shades half, held, shown;
} GifFile;

bool gif_file_open(GifFile *file, const char *path, CosmacError *error);

/* Each does nothing to a file that is not open. Add one picture for each frame. */
void gif_file_add(GifFile *file, const Shades *shades);
bool gif_file_finish(GifFile *file, CosmacError *error);
void gif_file_discard(GifFile *file);

#endif
