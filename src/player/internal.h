/* The inside of a Player, for the files of this folder and their tests. */
#ifndef PLAYER_INTERNAL_H
#define PLAYER_INTERNAL_H

#include "chip8/inspect.h"
#include "debug/activity.h"
#include "debug/debugger.h"
#include "formats/sound.h"
#include "player/entry.h"
#include "player/input.h"
#include "player/joystick.h"
#include "player/open.h"
#include "player/phosphor.h"

typedef struct {
    StrokeKind kind;
    uint16_t value;
} Stroke;

typedef struct {
    Buffer strokes; /* of which `next` have been carried out */
    size_t next;
    bool is_keying_in;      /* The strokes are for a monitor or LOAD, and not for a program. */
    bool is_hurried;        /* The machine runs fast until the queue is empty. */
    const char *threatened; /* as in EntryQueue */
    uint32_t waited;        /* the frames for which the next stroke has waited */
    uint8_t digits;         /* how many digits of the Elf's latest byte have been typed */
} Autotype;

typedef struct {
    uint16_t address;
    uint8_t old;
} EnteredByte;

enum { MONITOR_WAITS = 10 };

typedef struct {
    EntryCursor cursor;
    bool is_acting; /* The monitor is acting on a key, so the cursor is out of date. */
    uint8_t byte_at_cursor;
    Buffer entered;     /* an EnteredByte for each byte since the program last ran */
    bool may_overwrite; /* The user has agreed to write over the interpreter. */
    uint32_t wait_signatures[MONITOR_WAITS]; /* of this machine's monitor, or zeros */
} Entry;

struct Player {
    LoadedProgram loaded;
    Timeline timeline;
    bool from_request; /* the request alone gives the timeline's start */
    bool has_future;   /* the script has input later than now, after a seek */

    Debugger debugger;
    Checker *checker;
    Activity activity;
    bool notice_closed, fault_closed;
    uint64_t intact_hash; /* a hash of the interpreter before any crash */
    bool is_damaged;      /* a crash has since changed the interpreter */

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
    Entry entry;
    uint64_t typed_frame; /* the last frame in which the program took a typed character */
    Joystick joystick;
    bool fast_load, types_numbers;
    size_t
        monitor_key_source; /* what holds the monitor's key that was only typed, plus one, or 0 */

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

/* Updates `is_damaged`. Call this once in each tick. */
void player_check_for_damage(struct Player *player);

/* Drops live input that lies ahead of the machine. */
void player_drop_future(struct Player *player);

/* Returns how many samples to make in a tick that nominally has `usual` samples. */
int32_t player_samples_wanted(int32_t usual, int32_t queued);

bool player_is_writing_tape(const struct Player *player);

/* Puts RUN down. */
void controls_stop(struct Player *player);

typedef enum {
    AUTOTYPE_WAITED,
    AUTOTYPE_TYPED,
    AUTOTYPE_HALF_BYTE,
    AUTOTYPE_GAVE_UP
} AutotypeResult;

/* Carries out the next stroke, if the machine is ready for it. Call this before each frame. */
AutotypeResult autotype_frame(struct Player *player);

/* Returns true if it has queued the key, or dealt with it, so that the key must not be held. */
bool autotype_take_key(struct Player *player, int key);

/* Returns whether enough strokes are queued to be worth running fast. */
bool autotype_is_behind(const struct Player *player);
size_t autotype_waiting(const struct Player *player);
void autotype_clear(struct Player *player);

/* Follows the cursor, and notes any byte that was entered. Call this after each frame. */
void entry_update(struct Player *player);
void entry_clear(struct Player *player);

/* Returns the mode with the switches at `controls`, whatever strokes are queued. */
EntryMode entry_mode_with(const struct Player *player, Controls controls);

/* Returns the address that the next press of IN will use in LOAD. */
uint16_t entry_panel_address(const CosmacMachine *machine);

/* Returns the byte that was entered last if it is at `address`, and otherwise NULL. */
const EnteredByte *entry_last_entered(const struct Player *player, uint16_t address);

/* Returns the name of the code that a byte at the cursor would overwrite, or NULL. */
const char *entry_threatened(const struct Player *player);

#endif
