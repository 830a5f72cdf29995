#include "formats/sound.h"

#include <math.h>

static const double tau = 6.283185307179586;

Sound sound_start(SoundKind kind, double pitch, double cycles_per_second) {
    return (Sound){.kind = kind,
                   .pitch = pitch,
                   .volume = kind == SOUND_WIRE ? 0.7 : 0.3,
                   .rate = SOUND_RATE,
                   .cycles_per_sample = cycles_per_second / SOUND_RATE};
}

void sound_set_clock(Sound *sound, double cycles_per_second) {
    sound->cycles_per_sample = cycles_per_second / sound->rate;
    sound->filled = MIN(sound->filled, sound->cycles_per_sample);
    sound->high = MIN(sound->high, sound->filled);
}

/* Returns the 555 timer's square wave as a small speaker plays it. The tone fades in and out over
 * about a millisecond, so that it never clicks. */
static double tone_sample(Sound *sound, double q, double pitch) {
    sound->level += (q - sound->level) * (1000.0 / sound->rate);
    if (q == 0 && sound->level < 1e-5) {
        sound->level = 0;
        return 0;
    }
    sound->phase = fmod(sound->phase + pitch / sound->rate, 1);
    const double angle = tau * sound->phase;
    const double highest = sound->rate / 2 / pitch; /* higher harmonics would alias */
    return sound->level * ((highest > 1) * sin(angle) + (highest > 3) * sin(3 * angle) / 4 +
                           (highest > 5) * sin(5 * angle) / 10);
}

static double wire_sample(Sound *sound, double q) {
    sound->level += (q - sound->level) * (tau * 20 / sound->rate);
    if (sound->level < 1e-9)
        sound->level = 0;
    return q - sound->level;
}

void sound_run(Sound *sound, uint64_t cycles, Tone tone, Buffer *samples) {
    const bool q = tone.on;
    const double pitch = tone.pitch > 0 ? tone.pitch : sound->pitch;
    double left = (double)cycles;
    while (sound->filled + left >= sound->cycles_per_sample) {
        const double taken = MAX(sound->cycles_per_sample - sound->filled, 0);
        const double share = (sound->high + (q ? taken : 0)) / sound->cycles_per_sample;
        const double value = sound->kind == SOUND_TONE ? tone_sample(sound, share, pitch)
                                                       : wire_sample(sound, share);
        const int16_t sample = (int16_t)lrint(CLAMP(value * sound->volume, -1, 1) * INT16_MAX);
        buffer_append(samples, &sample, sizeof sample);
        left -= taken;
        sound->filled = sound->high = 0;
    }
    sound->filled += left;
    sound->high += q ? left : 0;
}
