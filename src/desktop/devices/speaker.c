#include "desktop/devices/speaker.h"

/* A tick's sound waits behind the cushion and the device's buffer: 15 + 5 ms. */
enum {
    TICK = SOUND_RATE / COSMAC_FRAMES_PER_SECOND,
    CUSHION = 720,
    DEVICE_BUFFER = 256,
    LONGEST_QUEUE = 4 * TICK,
    RETRY_MILLISECONDS = 2000,
    TRIES = 5, /* a sound server may take a while to start again */
    FADE_CYCLES = COSMAC_CYCLES_PER_FRAME,
};

static void open_device(Speaker *speaker, uint64_t now) {
    const SDL_AudioSpec wanted = {
        .freq = SOUND_RATE, .format = AUDIO_S16SYS, .channels = 1, .samples = DEVICE_BUFFER};
    speaker->device = SDL_OpenAudioDevice(NULL, 0, &wanted, NULL, 0);
    speaker->next_try = now + RETRY_MILLISECONDS;
}

void speaker_open(Speaker *speaker, uint64_t now) {
    *speaker = (Speaker){.sound = sound_start(SOUND_TONE, SOUND_USUAL_PITCH)};
    if (SDL_InitSubSystem(SDL_INIT_AUDIO) == 0)
        open_device(speaker, now);
}

void speaker_on_device(Speaker *speaker, const SDL_AudioDeviceEvent *event) {
    if (event->iscapture)
        return;
    if (event->type == SDL_AUDIODEVICEREMOVED && speaker->device &&
        event->which == speaker->device) {
        SDL_CloseAudioDevice(speaker->device);
        speaker->device = 0;
    }
    speaker->tries_left = speaker->device ? 0 : TRIES;
}

bool speaker_recover(Speaker *speaker, uint64_t now) {
    if (!speaker->tries_left || now < speaker->next_try)
        return false;
    open_device(speaker, now);
    speaker->tries_left = speaker->device ? 0 : speaker->tries_left - 1;
    return speaker->device != 0;
}

void speaker_close(Speaker *speaker) {
    if (speaker->device)
        SDL_CloseAudioDevice(speaker->device);
    buffer_free(&speaker->samples);
}

/* The device's clock and ours drift apart. Stretching a tick a little keeps the cushion steady,
 * and cannot be heard, as the pitch is the oscillator's and only the tone's length changes. */
int32_t speaker_samples_wanted(int32_t queued) {
    return TICK + CLAMP((CUSHION - queued) / 4, -TICK * 3 / 4, TICK);
}

static int32_t queued_samples(const Speaker *speaker) {
    return (int32_t)(SDL_GetQueuedAudioSize(speaker->device) / sizeof(int16_t));
}

void speaker_begin(Speaker *speaker, double speed, uint32_t volume, uint32_t pitch) {
    if (!speaker->device)
        return;
    const int32_t queued = queued_samples(speaker);
    if (queued > LONGEST_QUEUE) /* the device has stalled */
        SDL_ClearQueuedAudio(speaker->device);
    speaker->sound.cycles_per_sample = speed * COSMAC_CYCLES_PER_FRAME /
                                       (queued ? speaker_samples_wanted(queued) : TICK + CUSHION);
    speaker->sound.filled = MIN(speaker->sound.filled, speaker->sound.cycles_per_sample);
    speaker->sound.high = MIN(speaker->sound.high, speaker->sound.filled);
    speaker->sound.volume =
        0.7 * volume * volume / (100 * 100); /* loudness goes roughly by the square */
    speaker->sound.pitch = pitch;
}

void speaker_play(Speaker *speaker, uint64_t cycles, bool q) {
    if (speaker->device)
        sound_run(&speaker->sound, cycles, q, &speaker->samples);
}

void speaker_end(Speaker *speaker) {
    if (speaker->samples.size) {
        SDL_QueueAudio(speaker->device, speaker->samples.data, (uint32_t)speaker->samples.size);
        SDL_PauseAudioDevice(speaker->device, 0);
    }
    buffer_truncate(&speaker->samples, 0);
}

void speaker_hush(Speaker *speaker) {
    if (speaker->sound.level > 0) {
        speaker->sound.cycles_per_sample = (double)FADE_CYCLES / TICK;
        speaker_play(speaker, FADE_CYCLES, false);
        speaker_end(speaker);
    } else if (speaker->device && !queued_samples(speaker)) {
        SDL_PauseAudioDevice(speaker->device, 1);
    }
}
