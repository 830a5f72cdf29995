/* The tone as samples for a sound device, a tick's worth at a time. */
#ifndef PLAYER_AUDIO_H
#define PLAYER_AUDIO_H

#include "formats/sound.h"

/* A tick's sound waits behind this many samples: 15 ms. */
enum { AUDIO_LATENCY = 720, NO_SOUND_DEVICE = -1 };

typedef struct {
    Sound sound;
    Buffer samples; /* int16_t at SOUND_RATE; the front end plays them and empties this */
    bool is_heard;
} Audio;

Audio audio_start(void);

/* Call at each tick: the coming `cycles` are to last `seconds`, and `queued` samples are unplayed.
 */
void audio_begin(Audio *audio, double cycles, double seconds, int32_t queued);
void audio_run(Audio *audio, uint64_t cycles, Tone tone);

/* Lets a sounding tone die away, when the machine stops. */
void audio_fade_out(Audio *audio, Tone last);

/* `volume` is from 0 to 100. */
void audio_set(Audio *audio, uint32_t volume, uint32_t pitch);

/* How many samples to make for a tick that is worth `usual`. */
int32_t audio_samples_wanted(int32_t usual, int32_t queued);

#endif
