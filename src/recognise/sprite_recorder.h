/* A take is a short stretch of play on a copy of the machine, with a log of every sprite drawn. */
#ifndef RECOGNISE_SPRITE_RECORDER_H
#define RECOGNISE_SPRITE_RECORDER_H

#include "chip8/layout.h"
#include "recognise/keys.h"

typedef struct {
    uint16_t address, picture; /* the address of the DXYN, and I */
    uint8_t x, y, height;
    uint8_t variables; /* X and Y */
    bool collided;
} Sprite;

enum { MOST_SPRITES = 768, PAST_SPRITES = 128 };

/* A bit for each address. */
typedef struct {
    uint64_t words[CHIP8_ADDRESSES / 64];
} Coverage;

typedef struct {
    CosmacMachine machine;
    Sprite sprites[MOST_SPRITES];
    uint32_t first, count; /* those before `first` were drawn just before the take began */
    Coverage ran;
    uint16_t polled;        /* the keys that it asked about by name */
    bool waits, has_waited; /* for any key: at present, and at any time in the take */
    bool is_drawing;        /* the last sprite, whose VF is still to come */
    bool has_ended;
    uint64_t work; /* in cycles that were not idle */
} SpriteRecording;

/* What takes of one machine share. */
typedef struct {
    Layout layout;
    Traps traps;
} SpriteRecorder;

void sprite_recorder_attach(SpriteRecorder *recorder, const CosmacMachine *machine);

/* Starts `recording` where `before` has got to. They may be the same. */
void sprite_recording_continue(SpriteRecording *recording, const SpriteRecording *before);

/* Runs on for that many frames; fewer if that is over `most_work`, or it settles down to wait. */
void sprite_recording_run(SpriteRecording *recording, SpriteRecorder *recorder, uint32_t frames,
                          uint64_t most_work);

/* How many addresses are in `these` but not in `those`. */
uint32_t coverage_beyond(const Coverage *these, const Coverage *those);
void coverage_add(Coverage *all, const Coverage *more);

/* What did holding a key do? Sets a take with the key against one without. The first sprite that
 * only the key brought about is the player's; whatever differs later may only follow from it. */

typedef struct {
    JoyButton direction; /* JOY_BUTTONS if nothing moved */
    Sprite from;         /* what moved, as it was */
    bool is_erased;      /* there, rather than left as a trail */
    bool spawns;         /* something new appeared first, as a shot does */
    bool draws;          /* anything at all that the other take did not */
} Movement;

/* `without` should be the longer, so that what is merely early does not seem new. */
Movement movement_between(const SpriteRecording *without, const SpriteRecording *with);

#endif
