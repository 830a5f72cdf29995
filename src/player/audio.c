#include "player/audio.h"

#include <math.h>

enum { FADE = 800 }; /* samples */

Voice voice_start(void) {
    return (Voice){.sound = sound_start(SOUND_TONE, SOUND_USUAL_PITCH, SOUND_RATE)};
}

/* The device's clock and ours drift apart. Stretching a tick a little keeps the cushion steady,
 * and cannot be heard, as the pitch is the oscillator's and only the tone's length changes. */
int32_t voice_samples_wanted(int32_t usual, int32_t queued) {
    return usual + CLAMP((VOICE_CUSHION - queued) / 4, -usual * 3 / 4, usual);
}

void voice_begin(Voice *voice, double cycles, double seconds, int32_t queued) {
    const int32_t usual = (int32_t)lround(seconds * SOUND_RATE);
    const int32_t samples =
        queued > 0 ? voice_samples_wanted(usual, queued) : usual + VOICE_CUSHION;
    voice->is_heard = queued != NO_SOUND_DEVICE;
    sound_set_clock(&voice->sound, cycles / samples * SOUND_RATE);
}

void voice_run(Voice *voice, uint64_t cycles, Tone tone) {
    if (voice->is_heard)
        sound_run(&voice->sound, cycles, tone, &voice->samples);
}

void voice_hush(Voice *voice, Tone last) {
    if (voice->sound.level <= 0)
        return;
    sound_set_clock(&voice->sound, SOUND_RATE);
    sound_run(&voice->sound, FADE, (Tone){false, last.pitch}, &voice->samples);
}

void voice_set(Voice *voice, uint32_t volume, uint32_t pitch) {
    voice->sound.volume = 0.7 * volume * volume / (100 * 100); /* loudness goes by the square */
    voice->sound.pitch = pitch;
}
