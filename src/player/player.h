/* A program being played, for any front end: its machine and its past, its input, its picture and
 * its sound. Playing is the debugger's `continue`, and pausing is its stopping. pace.h runs it. */
#ifndef PLAYER_PLAYER_H
#define PLAYER_PLAYER_H

#include "check/checker.h"
#include "chip8/inspect.h"
#include "debug/activity.h"
#include "debug/debugger.h"
#include "player/audio.h"
#include "player/autotype.h"
#include "player/input.h"
#include "player/joystick.h"
#include "player/loaded.h"
#include "player/phosphor.h"

typedef struct {
    Tint tint;
    uint32_t persistence, volume; /* percentages */
    uint32_t pitch;
    bool fast_load;
} Preferences;

typedef struct {
    OpenRequest request; /* what would start it again */
    LoadedProgram launch;
    Timeline timeline;
    bool from_request; /* the timeline starts where the recipe alone would */
    bool retracing;    /* its script holds live input from a future that was reversed out of */

    Debugger debugger;
    Checker *checker;
    bool fault_dismissed;
    Activity activity; /* as it was lately */

    /* On the turbo board. */
    bool is_late; /* frames have lately been too short for its speed */
    uint32_t late_frames;
    Tuning tuning_before_rewind;
    FlagRegisters new_flags; /* as the program last set them; rewinding does not take them back */
    bool has_new_flags;      /* until the front end has kept them */

    Input input;
    Autotype autotype;
    Joystick joystick;
    Preferences preferences;
    Phosphor phosphor;
    Audio audio;

    bool fast, slow, rewinding;
    uint32_t ticks, rewind_ticks;
    uint64_t last_frame; /* at which to finish */
} Player;

/* Copies the recipe, and starts playing. Returns NULL and says why. */
Player *player_open(const OpenRequest *request, Notes *notes, Error *error);
void player_close(Player *player);
void player_prefer(Player *player, Preferences preferences);

static inline CosmacMachine *player_machine(const Player *player) {
    return player->timeline.machine;
}

static inline const BoardType *player_board(const Player *player) {
    return machine_board(player_machine(player));
}

static inline Controls player_controls(const Player *player) {
    return input_controls(&player->input, player_machine(player));
}

static inline uint16_t player_polled_keys(const Player *player) {
    return checker_polled_keys(player->checker, player_machine(player)->frame);
}

/* `who` is 0, or 1 for a second player. */
static inline int player_joystick_key(Player *player, size_t who, JoyButton way) {
    return joystick_key(&player->joystick, player->checker, player_machine(player)->frame, who,
                        way);
}

/* The same; but where there is a second keypad, the second player has that. */
int player_pad_key(Player *player, bool is_second, JoyButton way);

static inline EntryMode player_entry_mode(const Player *player) {
    return autotype_mode(&player->input, player_machine(player), &player->debugger.layout);
}

static inline bool player_is_paused(const Player *player) {
    return !player->debugger.moving;
}

/* Rather than paused, or part-way through a step. */
static inline bool player_runs_freely(const Player *player) {
    return player->debugger.moving && player->debugger.goal.move == MOVE_CONTINUE;
}

static inline bool player_shows_fault(const Player *player) {
    return player->checker->crashed && !player->fault_dismissed;
}

void player_set_paused(Player *player, bool paused);
void player_set_rewinding(Player *player, bool rewinding);

/* Where a switch, or the deck's Play, will be; and flipping it. */
bool player_is_on(const Player *player, CosmacControl control);
void player_flip(Player *player, CosmacControl control);

/* Each is for the turbo board. The flags are given before the first tick. */
void player_tune(Player *player, Tuning tuning);
void player_start_with_flags(Player *player, const FlagRegisters *flags);

/* Goes back and forgets the input since. Returns false if there was no more past. */
bool player_rewind(Player *player, uint64_t frames);

/* Call after the debugger has moved the machine back, or edited it. */
void player_note_jump(Player *player);

/* Call before playing on after any jump: brings the keys and the picture into line. */
void player_catch_up(Player *player);

/* Drops live input that lies ahead, as after a jump the player now does something else. */
void player_forget_future(Player *player);

/* Takes over `state`. On failure the player is as it was. */
bool player_load_state(Player *player, CosmacMachine *state, Error *error);

/* Before the first tick: takes what fits of the memory of a machine with other RAM. */
bool player_keep_memory(Player *player, const Player *old, Error *error);

/* Takes over `tape`, and puts it in rewound. */
void player_insert_tape(Player *player, Tape *tape, const char *name);

/* Gives it the breakpoints of the same program's last version, each at its label. */
void player_inherit_points(Player *player, const Player *old);

/* The moment from which its script replays it, or NULL if that is where the recipe starts. */
const CosmacMachine *player_replay_start(const Player *player);

#endif
