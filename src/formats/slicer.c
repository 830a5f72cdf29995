#include "formats/slicer.h"

#include <math.h>

static const double pi = 3.141592653589793;

/* The signal lies between 750 Hz and 2.2 kHz. */
static const double lowest_hertz = 100, highest_hertz = 2600;
static const double loudness_seconds = 0.01;
static const double hysteresis = 0.2; /* a fraction of the loudness */
static const double silence = 1e-6;

Slicer slicer_start(Tape *tape, uint32_t rate) {
    /* The low-pass filter is a second-order Butterworth filter, by the bilinear transform. */
    const double k = tan(pi * highest_hertz / rate);
    const double scale = 1 / (1 + sqrt(2) * k + k * k);
    return (Slicer){
        .tape = tape,
        .cycles_per_sample = (double)TAPE_RATE / rate,
        .follow_offset = 2 * pi * lowest_hertz / rate,
        .follow_loudness = 1 / (loudness_seconds * rate),
        .gain = k * k * scale,
        .feedback = {2 * (k * k - 1) * scale, (1 - sqrt(2) * k + k * k) * scale},
        .positive = false,
    };
}

static void filter(const Slicer *slicer, SlicerChannel *channel, float sample) {
    /* The small constants keep digital silence out of the slow denormal numbers. */
    const double input = (isfinite(sample) ? (double)sample : 0) + 1e-12;
    channel->offset += (input - channel->offset) * slicer->follow_offset;
    const double fed = (input - channel->offset + 1e-12) * slicer->gain;
    channel->value = fed + channel->delays[0];
    channel->delays[0] = 2 * fed - slicer->feedback[0] * channel->value + channel->delays[1];
    channel->delays[1] = fed - slicer->feedback[1] * channel->value;
    channel->loudness += (fabs(channel->value) - channel->loudness) * slicer->follow_loudness;
}

static void add_edge(Slicer *slicer, double sample) {
    const uint64_t cycle = (uint64_t)llround(MAX(sample, 0) * slicer->cycles_per_sample);
    tape_append(slicer->tape, cycle - MIN(cycle, slicer->tape->length));
    slicer->positive = !slicer->positive;
}

static void compare(Slicer *slicer, double before) {
    const SlicerChannel *channel = &slicer->channels[slicer->chosen];
    const double threshold =
        (channel->loudness * hysteresis + silence) * (slicer->positive ? -1 : 1);
    if (slicer->positive ? channel->value >= threshold : channel->value <= threshold)
        return;
    const double early = (channel->value - threshold) / (channel->value - before);
    add_edge(slicer, (double)slicer->samples - (early > 0 && early < 1 ? early : 0));
}

void slicer_feed(Slicer *slicer, const float *samples, size_t frames, uint32_t channels) {
    for (size_t frame = 0; frame < frames; frame++, slicer->samples++) {
        const double before = slicer->channels[slicer->chosen].value;
        uint32_t loudest = 0;
        for (uint32_t i = 0; i < MIN(channels, (uint32_t)SLICER_CHANNELS); i++) {
            filter(slicer, &slicer->channels[i], samples[frame * channels + i]);
            if (slicer->channels[i].loudness > slicer->channels[loudest].loudness)
                loudest = i;
        }
        compare(slicer, before);
        if (slicer->channels[loudest].loudness > 2 * slicer->channels[slicer->chosen].loudness)
            slicer->chosen = loudest;
    }
}

void slicer_finish(Slicer *slicer) {
    add_edge(slicer, (double)slicer->samples);
}
