/* The sound device. If there is none, every call does nothing. Times are in milliseconds. */
#ifndef DESKTOP_DEVICES_SPEAKER_H
#define DESKTOP_DEVICES_SPEAKER_H

#include "player/player.h"

#include <SDL.h>

typedef struct {
    SDL_AudioDeviceID device;
    uint32_t tries_left; /* attempts left to reopen the device */
    uint64_t next_try;
} Speaker;

void speaker_open(Speaker *speaker, uint64_t now);
void speaker_close(Speaker *speaker);
void speaker_on_device(Speaker *speaker, const SDL_AudioDeviceEvent *event);

/* Tries to reopen a lost device, and returns true if it did. Call it regularly. */
bool speaker_recover(Speaker *speaker, uint64_t now);

/* Returns the number of unplayed samples, or NO_SOUND_DEVICE. */
int32_t speaker_queued(Speaker *speaker);

/* Queues the samples and empties the buffer. */
void speaker_play(Speaker *speaker, Buffer *samples);

/* Pauses the device once its queue is empty. */
void speaker_pause_if_empty(Speaker *speaker);

#endif
