/* An edge detector is the VIP's tape input, which turns sound samples into edges. Like the real
 * circuit it does not decode bits. Unlike that circuit, it tracks the level and filters out hum and
 * hiss. */
#ifndef FORMATS_SLICER_H
#define FORMATS_SLICER_H

#include "machine/deck.h"

enum { SLICER_CHANNELS = 64, SLICER_LOWEST_RATE = 8000 };

typedef struct {
    double offset;    /* the level that the high-pass filter removes */
    double delays[2]; /* the state of the low-pass filter */
    double value, loudness;
} SlicerChannel;

typedef struct {
    Tape *tape;
    double cycles_per_sample;
    double follow_offset, follow_loudness; /* the rates at which those two are tracked */
    double gain, feedback[2];              /* the low-pass filter's coefficients */
    SlicerChannel channels[SLICER_CHANNELS];
    uint32_t chosen;
    bool positive;
    uint64_t samples;
} Slicer;

Slicer slicer_start(Tape *tape, uint32_t rate);

/* Takes interleaved samples, and uses the loudest channel. */
void slicer_feed(Slicer *slicer, const float *samples, size_t frames, uint32_t channels);
void slicer_finish(Slicer *slicer);

#endif
