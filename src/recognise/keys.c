#include "recognise/keys.h"

const int8_t usual_layouts[USUAL_LAYOUTS][JOY_BUTTONS] = {
    {2, 8, 4, 6, 5}, {5, 8, 7, 9, 6}, {1, 4, NO_KEY, NO_KEY, 5}};

const char *joy_button_name(JoyButton button) {
    static const char *const names[JOY_BUTTONS] = {"up", "down", "left", "right", "fire"};
    return names[button];
}

GameKeys game_keys_none(void) {
    GameKeys keys;
    memset(keys.of, NO_KEY, sizeof keys.of);
    return keys;
}

uint16_t game_keys_mask(const GameKeys *keys, size_t player, bool with_fire) {
    uint32_t mask = 0;
    for (JoyButton button = 0; button < (with_fire ? JOY_BUTTONS : JOY_FIRE); button++)
        if (keys->of[player][button] != NO_KEY)
            mask |= 1U << keys->of[player][button];
    return (uint16_t)mask;
}

/* A direction may take the key of fire, since fire is only the key that was left over. */
void game_keys_fill(GameKeys *keys, const GameKeys *more) {
    for (size_t player = 0; player < PLAYERS; player++) {
        for (JoyButton button = 0; button < JOY_BUTTONS; button++) {
            const int8_t key = more->of[player][button];
            const uint32_t taken = game_keys_mask(keys, 0, button == JOY_FIRE) |
                                   game_keys_mask(keys, 1, button == JOY_FIRE);
            if (key == NO_KEY || keys->of[player][button] != NO_KEY || taken >> key & 1)
                continue;
            for (size_t other = 0; other < PLAYERS; other++)
                if (keys->of[other][JOY_FIRE] == key)
                    keys->of[other][JOY_FIRE] = NO_KEY;
            keys->of[player][button] = key;
        }
    }
}
