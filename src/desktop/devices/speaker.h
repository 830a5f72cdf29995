/* The tone, on the sound device. With no device, every call does nothing. */
#ifndef DESKTOP_DEVICES_SPEAKER_H
#define DESKTOP_DEVICES_SPEAKER_H

#include "formats/sound.h"

#include <SDL.h>

typedef struct {
    SDL_AudioDeviceID device;
    uint32_t tries_left; /* since the device went away, or one came where there was none */
    uint64_t next_try;
    Sound sound;
    Buffer samples;
} Speaker;

/* Times are in milliseconds. */
void speaker_open(Speaker *speaker, uint64_t now);
void speaker_close(Speaker *speaker);
void speaker_on_device(Speaker *speaker, const SDL_AudioDeviceEvent *event);

/* Call now and then. Returns true if that brought the sound back. */
bool speaker_recover(Speaker *speaker, uint64_t now);

/* Each sixtieth of a second: begin, play each stretch of Q, and end. `speed` is 1 for real time. */
void speaker_begin(Speaker *speaker, double speed, uint32_t volume, uint32_t pitch);
void speaker_play(Speaker *speaker, uint64_t cycles, bool q);
void speaker_end(Speaker *speaker);

/* Lets a sounding tone die away, when the machine stops. */
void speaker_hush(Speaker *speaker);

/* How many samples to make for the next tick, with `queued` still unplayed. */
int32_t speaker_samples_wanted(int32_t queued);

#endif
