/* A program being played: its machine, its past, and the watch and debugger that follow it.
 * Playing is the debugger's `continue`, and pausing is its stopping. No SDL here. */
#ifndef DESKTOP_GAME_H
#define DESKTOP_GAME_H

#include "check/watch.h"
#include "debug/debugger.h"
#include "host/launch.h"
#include "host/system.h"

/* A press lasts this long at least, so that a program that polls now and then sees a tap. */
enum { SHORTEST_PRESS = 3 /* frames */, MOST_WAITING = 64 };

typedef struct {
    Options options; /* what would start it again */
    char *files[1];
    Path path, state_path, tape_path;
    char title[80];
    const Example *example;
    uint32_t fingerprint; /* of the program's bytes */
    uint64_t stamp;       /* of its file */

    Launch launch;
    Timeline timeline;
    Debugger debugger;
    Watch *watch;
    bool from_options; /* the timeline starts where `options` alone would */

    Cue waiting[MOST_WAITING]; /* live input that the machine has not been given yet */
    size_t waiting_count;
    uint64_t steady_until[17]; /* the frame until which each key, and IN, must stay as it is */
    bool retracing; /* the script holds live input from a future that was reversed out of */
} Game;

/* The controls as they will be once all live input has arrived. */
typedef struct {
    uint16_t keys;
    uint8_t switches;
    bool in, run, load, protect, playing;
} Controls;

/* Copies what it needs of `options`. Returns NULL and says why. */
Game *game_open(const Options *options, Buffer *notes, CosmacError *error);
void game_close(Game *game);

static inline CosmacMachine *game_machine(const Game *game) {
    return game->timeline.machine;
}

static inline const Wiring *game_wiring(const Game *game) {
    return wiring_of(game_machine(game)->board.kind);
}

void game_input(Game *game, CosmacControl control, uint8_t value);
Controls game_controls(const Game *game);

/* Flips RUN down and up, and holds C through it if asked, as one calls up the VIP's monitor. */
void game_reset(Game *game, bool holding_c);

/* Runs to the end of the frame or of the debugger's move, and tells `hear` of each stretch of Q. */
void game_run_frame(Game *game, void (*hear)(void *context, uint64_t cycles, bool q),
                    void *context);

/* Goes back and forgets the input since. Returns false if there was no more past. */
bool game_rewind(Game *game, uint64_t frames);

/* Call after the debugger has moved the machine back, or edited it. */
void game_after_jump(Game *game);

/* Takes over `state`. On failure the game is as it was. */
bool game_load_state(Game *game, CosmacMachine *state, CosmacError *error);

/* Takes over `tape`, and puts it in rewound. */
void game_insert_tape(Game *game, Tape *tape, const char *path);

/* Writes the input as a key script; and beside it the state that it starts from, if the options
 * alone cannot give that. */
bool game_write_record(const Game *game, const char *path, Buffer *notes, CosmacError *error);

#endif
