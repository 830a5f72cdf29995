#include "desktop/devices/speaker.h"

#include "formats/sound.h"

enum {
    DEVICE_BUFFER = 256, /* in samples, which is 5 ms */
    LONGEST_QUEUE = SOUND_RATE / 15,
    RETRY_MILLISECONDS = 2000,
    TRIES = 5, /* A sound server may take a while to restart. */
};

static void open_device(Speaker *speaker, uint64_t now) {
    const SDL_AudioSpec wanted = {
        .freq = SOUND_RATE, .format = AUDIO_S16SYS, .channels = 1, .samples = DEVICE_BUFFER};
    speaker->device = SDL_OpenAudioDevice(NULL, 0, &wanted, NULL, 0);
    speaker->next_try = now + RETRY_MILLISECONDS;
}

void speaker_open(Speaker *speaker, uint64_t now) {
    *speaker = (Speaker){0};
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
}

int32_t speaker_queued(Speaker *speaker) {
    if (!speaker->device)
        return NO_SOUND_DEVICE;
    const int32_t queued = (int32_t)(SDL_GetQueuedAudioSize(speaker->device) / sizeof(int16_t));
    if (queued <= LONGEST_QUEUE)
        return queued;
    SDL_ClearQueuedAudio(speaker->device); /* The device has stalled. */
    return 0;
}

void speaker_play(Speaker *speaker, Buffer *samples) {
    if (speaker->device && samples->size) {
        SDL_QueueAudio(speaker->device, samples->data, (uint32_t)samples->size);
        SDL_PauseAudioDevice(speaker->device, 0);
    }
    buffer_truncate(samples, 0);
}

void speaker_pause_if_empty(Speaker *speaker) {
    if (speaker_queued(speaker) == 0)
        SDL_PauseAudioDevice(speaker->device, 1);
}
