/* The inside of a Player, for the files of this folder and their tests. */
#ifndef PLAYER_INTERNAL_H
#define PLAYER_INTERNAL_H

#include "check/checker.h"
#include "chip8/inspect.h"
#include "debug/activity.h"
#include "debug/debugger.h"
#include "formats/sound.h"
#include "player/autotype.h"
#include "player/joystick.h"
#include "player/open.h"
#include "player/phosphor.h"

struct Player {
    LoadedProgram loaded;
    Timeline timeline;
    bool from_request; /* the timeline starts where the request alone would */
    bool has_future; /* the script holds input from after the moment that the debugger went back to
                      */

    Debugger debugger;
    Checker *checker;
    Activity activity;
    bool notice_closed, fault_closed;

    bool is_late;
    uint32_t late_frames;
    Tuning tuning_before_rewind;
    FlagRegisters new_flags; /* as the program last set them; rewinding does not undo that */
    bool has_new_flags;

    Input input;
    Autotype autotype;
    Joystick joystick;
    bool fast_load;
    uint32_t persistence;
    Phosphor phosphor;
    Sound sound;
    Buffer samples;
    bool is_audible; /* there is a sound device */

    bool fast, slow, rewinding;
    uint32_t ticks, rewind_ticks;
    uint64_t last_frame;
};

/* Goes back, and drops the input since then. Returns false if there was no more history. */
bool player_rewind(struct Player *player, uint64_t frames);

/* Drops live input that lies ahead, since the user is now doing something else. */
void player_drop_future(struct Player *player);

/* Returns how many samples to make in a tick that is worth `usual` samples. */
int32_t player_samples_wanted(int32_t usual, int32_t queued);

#endif
