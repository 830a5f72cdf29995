/* Records the sprites that a copy of the machine draws in a short run, and compares two recordings
 * to find what a key moved. */
#ifndef RECOGNISE_SPRITE_RECORDER_H
#define RECOGNISE_SPRITE_RECORDER_H

#include "chip8/layout.h"
#include "recognise/keys.h"

typedef struct {
    uint16_t address, picture; /* the address of the DXYN, and I */
    uint8_t x, y, height;
    uint8_t variables; /* the X and Y of the DXYN */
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
    uint32_t first, count; /* sprites before `first` come from the previous recording */
    Coverage ran;
    uint16_t polled;        /* the keys tested by EX9E and EXA1 */
    bool waits, has_waited; /* in FX0A now, and at any time in the recording */
    bool is_drawing;        /* the last sprite's VF is still to come */
    bool has_ended;
    uint64_t work; /* in cycles that were not idle */
} SpriteRecording;

/* The state that all recordings of one machine share. */
typedef struct {
    Layout layout;
    Traps traps;
} SpriteRecorder;

void sprite_recorder_attach(SpriteRecorder *recorder, const CosmacMachine *machine);

/* Starts `recording` where `before` ended. The two may be the same. */
void sprite_recording_continue(SpriteRecording *recording, const SpriteRecording *before);

/* Runs that many frames, or fewer if `most_work` cycles pass or the program waits for a key. */
void sprite_recording_run(SpriteRecording *recording, SpriteRecorder *recorder, uint32_t frames,
                          uint64_t most_work);

/* Returns how many addresses are in `these` but not in `those`. */
uint32_t coverage_beyond(const Coverage *these, const Coverage *those);
void coverage_add(Coverage *all, const Coverage *more);

typedef struct {
    JoyButton direction; /* JOY_BUTTONS if nothing moved */
    Sprite from;         /* the sprite that moved, at its old position */
    bool is_erased;      /* the old sprite was erased, and not left as a trail */
    bool spawns;         /* a new sprite appeared first, as a shot does */
    bool draws;          /* the key caused some new sprite */
} Movement;

/* Compares recordings with and without a key. The first sprite that only the key caused is the
 * player's. `without` should be the longer, so that an early sprite does not seem new. */
Movement movement_between(const SpriteRecording *without, const SpriteRecording *with);

#endif
