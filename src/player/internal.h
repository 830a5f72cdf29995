/* The inside of a Player, for the files of this folder and their tests. */
#ifndef PLAYER_INTERNAL_H
#define PLAYER_INTERNAL_H

#include "chip8/inspect.h"
#include "debug/activity.h"
#include "debug/debugger.h"
#include "formats/sound.h"
#include "player/input.h"
#include "player/joystick.h"
#include "player/open.h"
#include "player/phosphor.h"

typedef struct {
    Buffer strokes; /* keys for the monitor, of which `next` have been pressed */
    size_t next;
    uint32_t digits; /* how many digits of the Elf's latest byte have been typed */
} Autotype;

struct Player {
    LoadedProgram loaded;
    Timeline timeline;
    bool from_request; /* the request alone gives the timeline's start */
    bool has_future;   /* the script has input later than now, after a seek */

    Debugger debugger;
    Checker *checker;
    Activity activity;
    bool notice_closed, fault_closed;

    bool is_late;
    uint32_t late_frames;
    Tuning tuning_before_rewind;
    FlagRegisters new_flags; /* as the program last set them, even after a rewind */
    bool has_new_flags;
    uint32_t edit_count;
    CosmacMachine *as_edited;   /* the machine just after its latest edit, or NULL */
    CosmacMachine *undone_edit; /* the same, once a rewind has gone back past that edit */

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

/* Goes back, and drops the later input. Returns false if there was no more history. */
bool player_rewind(struct Player *player, uint64_t frames);

/* Counts an edit if the program's memory differs from `old_ram`, and frees `old_ram`. */
void player_check_for_edit(struct Player *player, Buffer *old_ram);

/* Call this after the machine has gone back in time. */
void player_check_for_undone_edit(struct Player *player);

/* Drops live input that lies ahead of the machine. */
void player_drop_future(struct Player *player);

/* Returns how many samples to make in a tick that nominally has `usual` samples. */
int32_t player_samples_wanted(int32_t usual, int32_t queued);

/* Gives the monitor its next key, if it is ready for one. Call this at each frame. */
void autotype_frame(struct Player *player);

/* Returns whether enough input is queued to be worth running fast. */
bool autotype_is_behind(const struct Player *player);
void autotype_clear(struct Player *player);

#endif
