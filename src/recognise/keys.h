/* Which of the machine's keys do what in a game. */
#ifndef RECOGNISE_KEYS_H
#define RECOGNISE_KEYS_H

#include "boards/board.h"

/* Opposites differ in the lowest bit. */
typedef enum { JOY_UP, JOY_DOWN, JOY_LEFT, JOY_RIGHT, JOY_FIRE, JOY_BUTTONS } JoyButton;

enum { PLAYERS = 2 };

/* Each is a hex key, or NO_KEY where none is known. */
typedef struct {
    int8_t of[PLAYERS][JOY_BUTTONS];
} GameKeys;

/* The layouts that many games share, the commonest first. */
enum { USUAL_LAYOUTS = 3 };
extern const int8_t usual_layouts[USUAL_LAYOUTS][JOY_BUTTONS];

/* "up", "down", "left", "right" or "fire". */
const char *joy_button_name(JoyButton button);

GameKeys game_keys_none(void);

/* A bit for each key of that player's, or only for the directions. */
uint16_t game_keys_mask(const GameKeys *keys, size_t player, bool with_fire);

/* Fills the gaps in `keys`. What is there stays, and no key gets two jobs. */
void game_keys_fill(GameKeys *keys, const GameKeys *more);

#endif
