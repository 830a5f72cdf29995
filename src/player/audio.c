#include "player/audio.h"

#include <math.h>

enum { FADE = 800 }; /* samples */

Audio audio_start(void) {
    return (Audio){.sound = sound_start(SOUND_TONE, SOUND_USUAL_PITCH, SOUND_RATE)};
}

/* The device's clock and ours drift apart. Stretching a tick a little keeps the cushion steady,
 * and cannot be heard, as the pitch is the oscillator's and only the tone's length changes. */
int32_t audio_samples_wanted(int32_t usual, int32_t queued) {
    return usual + CLAMP((AUDIO_LATENCY - queued) / 4, -usual * 3 / 4, usual);
}

void audio_begin(Audio *audio, double cycles, double seconds, int32_t queued) {
    const int32_t usual = (int32_t)lround(seconds * SOUND_RATE);
    const int32_t samples =
        queued > 0 ? audio_samples_wanted(usual, queued) : usual + AUDIO_LATENCY;
    audio->is_heard = queued != NO_SOUND_DEVICE;
    sound_set_clock(&audio->sound, cycles / samples * SOUND_RATE);
}

void audio_run(Audio *audio, uint64_t cycles, Tone tone) {
    if (audio->is_heard)
        sound_run(&audio->sound, cycles, tone, &audio->samples);
}

void audio_fade_out(Audio *audio, Tone last) {
    if (audio->sound.level <= 0)
        return;
    sound_set_clock(&audio->sound, SOUND_RATE);
    sound_run(&audio->sound, FADE, (Tone){false, last.pitch}, &audio->samples);
}

void audio_set(Audio *audio, uint32_t volume, uint32_t pitch) {
    audio->sound.volume = 0.7 * volume * volume / (100 * 100); /* loudness goes by the square */
    audio->sound.pitch = pitch;
}
