/* Playing in real time. The front end keeps the clock, and calls pace_tick() once in each
 * pace_tick_seconds(), which is the length of the machine's frame. */
#ifndef PLAYER_PACE_H
#define PLAYER_PACE_H

#include "player/player.h"

/* For captures, which want every frame and all of the sound, at whatever speed. */
typedef struct {
    void (*hear)(void *context, uint64_t cycles, Tone tone);
    void (*see)(void *context, const Bitmap *frame);
    void *context;
} Recorder;

/* What a tick brought: a set of these bits. */
typedef uint32_t TickEvents;
enum {
    TICK_CHANGED = 1 << 0,     /* the picture, a lamp or a clock */
    TICK_STOPPED = 1 << 1,     /* the debugger's move ended */
    TICK_WANTS_TAPE = 1 << 2,  /* the machine began to read one, and none is in */
    TICK_AT_EARLIEST = 1 << 3, /* rewinding can go no further */
    TICK_FINISHED = 1 << 4,    /* it has reached `last_frame` */
    TICK_FELL_BEHIND = 1 << 5, /* the turbo board began to miss its speed */
};

/* Whether ticks would do anything. */
static inline bool pace_is_busy(const Player *player) {
    return player->rewinding || !player_is_paused(player);
}

static inline double pace_tick_seconds(const Player *player) {
    return clock_frame_seconds(cosmac_clock(player_machine(player)));
}

/* `queued` is how many samples the sound device has still to play, or NO_SOUND_DEVICE. `recorder`
 * may be NULL. */
TickEvents pace_tick(Player *player, int32_t queued, const Recorder *recorder);

/* Emulated seconds in each real one, at present. */
double pace_speed(const Player *player);

#endif
