/* The sound device. With none, every call does nothing. */
#ifndef DESKTOP_DEVICES_SPEAKER_H
#define DESKTOP_DEVICES_SPEAKER_H

#include "player/player.h"

#include <SDL.h>

typedef struct {
    SDL_AudioDeviceID device;
    uint32_t tries_left; /* since the device went away, or one came where there was none */
    uint64_t next_try;
} Speaker;

/* Times are in milliseconds. */
void speaker_open(Speaker *speaker, uint64_t now);
void speaker_close(Speaker *speaker);
void speaker_on_device(Speaker *speaker, const SDL_AudioDeviceEvent *event);

/* Call now and then. Returns true if that brought the sound back. */
bool speaker_recover(Speaker *speaker, uint64_t now);

/* How many samples are still unplayed, or NO_SOUND_DEVICE. */
int32_t speaker_queued(Speaker *speaker);

/* Takes the samples. */
void speaker_play(Speaker *speaker, Buffer *samples);

/* Lets the device sleep, once it has played them all. */
void speaker_rest(Speaker *speaker);

#endif
