/* A game's keys: the hex key for each direction and for fire, for two players. */
#ifndef RECOGNISE_KEYS_H
#define RECOGNISE_KEYS_H

#include "boards/board.h"

/* Opposite directions differ in the lowest bit. */
typedef enum { JOY_UP, JOY_DOWN, JOY_LEFT, JOY_RIGHT, JOY_FIRE, JOY_BUTTONS } JoyButton;

enum { PLAYERS = 2 };

/* Each entry is a hex key, or NO_KEY if the key is not known. */
typedef struct {
    int8_t of[PLAYERS][JOY_BUTTONS];
} GameKeys;

/* The layouts that many games share, the commonest first. */
enum { USUAL_LAYOUTS = 3 };
extern const int8_t usual_layouts[USUAL_LAYOUTS][JOY_BUTTONS];

static inline bool key_is_in(uint32_t mask, int key) {
    return key != NO_KEY && mask >> key & 1;
}

/* Returns "up", "down", "left", "right" or "fire". */
const char *joy_button_name(JoyButton button);

GameKeys game_keys_none(void);

/* Returns a bit for each of that player's keys. */
uint16_t game_keys_mask(const GameKeys *keys, size_t player, bool with_fire);

/* Fills the gaps in `keys` from `more`, without giving any key to two buttons. */
void game_keys_fill(GameKeys *keys, const GameKeys *more);

#endif
