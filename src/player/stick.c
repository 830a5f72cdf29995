#include "player/stick.h"

Stick stick_start(void) {
    Stick stick = {.chosen = {NO_KEY, NO_KEY, NO_KEY, NO_KEY, NO_KEY}};
    stick_aim(&stick, 0);
    return stick;
}

static bool has(uint16_t keys, int key) {
    return key != NO_KEY && keys >> key & 1;
}

void stick_aim(Stick *stick, uint16_t polled) {
    static const int8_t layouts[][STICK_WAYS] = {
        {2, 8, 4, 6, 5}, {5, 8, 7, 9, 6}, {1, 4, NO_KEY, NO_KEY, 5}, {3, 6, 7, 8, 5}};
    polled = polled ? polled : stick->aimed_for;
    stick->aimed_for = polled;
    int8_t *keys = stick->keys;
    size_t best = 0;
    int scores[COUNT(layouts)] = {0};
    for (size_t i = 0; i < COUNT(layouts); i++) {
        for (size_t way = 0; way < STICK_WAYS; way++)
            scores[i] += has(polled, layouts[i][way]) * (way == STICK_FIRE ? 1 : 2);
        const bool stands_alone =
            i + 1 < COUNT(layouts) || scores[i] >= 8; /* the last shares 6, 7 and 8 */
        best = scores[i] > scores[best] && stands_alone ? i : best;
    }
    memcpy(keys, layouts[best], STICK_WAYS);
    /* If the layout's own fire key is not asked about, take one that is and has no direction;
     * or the only one. */
    for (int8_t key = 0; key < HEX_KEYS && !has(polled, keys[STICK_FIRE]); key++)
        if (has(polled, key) && (polled == 1 << key || !memchr(keys, key, STICK_FIRE)))
            keys[STICK_FIRE] = key;
    for (size_t way = 0; way < STICK_WAYS; way++)
        if (stick->chosen[way] != NO_KEY)
            keys[way] = stick->chosen[way];
}
