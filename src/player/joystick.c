#include "player/joystick.h"

#include <stdlib.h>

enum {
    TICK_WORK = 1000000,  /* cycles */
    SEARCH_SPACING = 600, /* frames */
    MOST_SEARCHES = 8,
    LATELY = 40, /* frames */
};

Stick stick_start(const CosmacMachine *machine) {
    Stick stick = {.known = game_keys_none(), .finder = key_finder_new(machine)};
    memset(stick.chosen, NO_KEY, sizeof stick.chosen);
    memcpy(stick.keys, usual_layouts[0], sizeof stick.keys);
    return stick;
}

void stick_free(Stick *stick) {
    free(stick->finder);
    stick->finder = NULL;
}

static bool has(uint32_t keys, int key) {
    return key != NO_KEY && keys >> key & 1;
}

static const int8_t *likeliest_layout(uint16_t polled) {
    size_t best = 0;
    int scores[USUAL_LAYOUTS] = {0};
    for (size_t i = 0; i < USUAL_LAYOUTS; i++) {
        for (Way way = 0; way < WAYS; way++)
            scores[i] += has(polled, usual_layouts[i][way]) * (way == WAY_FIRE ? 1 : 2);
        best = scores[i] > scores[best] ? i : best;
    }
    return usual_layouts[best];
}

/* A title and its game ask about different keys, and only the latest asking counts. */
static uint16_t polled_last(const Watch *watch, uint64_t frame) {
    uint64_t latest = 0;
    for (size_t key = 0; key < HEX_KEYS; key++)
        latest = MAX(latest, watch->polled_until[key]);
    return latest > frame ? watch_polled_keys(watch, MAX(latest, frame + LATELY) - LATELY) : 0;
}

/* The known one if the game is asking about it; or else one that it is, with no other job. */
static int8_t choose_fire(const Stick *stick, int8_t guess, uint16_t polled, bool takes_any) {
    const int8_t known = stick->known.of[0][WAY_FIRE];
    uint32_t taken = game_keys_mask(&stick->known, 1, true);
    for (Way way = 0; way < WAY_FIRE; way++)
        taken |= stick->keys[way] == NO_KEY ? 0 : 1U << stick->keys[way];
    const bool is_alone = polled && !(polled & (polled - 1));
    const uint32_t free_keys = takes_any ? ~taken : is_alone ? polled : polled & ~taken;
    if (has(free_keys, known) || !free_keys)
        return (int8_t)(known == NO_KEY && !polled && !has(taken, guess) ? guess : known);
    if (has(free_keys, guess))
        return guess;
    int8_t key = 0;
    while (key < HEX_KEYS - 1 && !has(free_keys, key))
        key++;
    return key;
}

void stick_aim(Stick *stick, const Watch *watch, uint64_t frame) {
    const uint16_t polled = watch_polled_keys(watch, frame);
    stick->aimed_for = polled ? polled : stick->aimed_for;
    const int8_t *layout = likeliest_layout(stick->aimed_for);
    const int8_t *known = stick->known.of[0];
    const bool guesses = !game_keys_mask(&stick->known, 0, false);
    for (Way way = 0; way < WAY_FIRE; way++) {
        stick->keys[way] =
            (int8_t)(guesses && layout[way] != known[WAY_FIRE] ? layout[way] : known[way]);
        if (stick->chosen[way] != NO_KEY)
            stick->keys[way] = stick->chosen[way];
    }
    stick->keys[WAY_FIRE] = stick->chosen[WAY_FIRE];
    if (stick->chosen[WAY_FIRE] == NO_KEY)
        stick->keys[WAY_FIRE] = choose_fire(stick, layout[WAY_FIRE], polled_last(watch, frame),
                                            watch_wants_any_key(watch, frame));
}

static void search(Stick *stick, uint64_t frame, uint64_t work) {
    if (!key_finder_work(stick->finder, work))
        return;
    const GameKeys found = key_finder_keys(stick->finder);
    game_keys_fill(&stick->known, &found);
    stick->tried |= key_finder_tried(stick->finder);
    stick->next_search = frame + SEARCH_SPACING;
    stick->searches++;
    stick_free(stick);
}

/* A player can get past a title that the trial could not. */
static bool has_more_to_find(const Stick *stick, const Watch *watch, uint64_t frame) {
    const uint16_t polled = polled_last(watch, frame);
    const bool knows_nothing = !game_keys_mask(&stick->known, 0, false);
    return stick->searches < MOST_SEARCHES && ((polled != UINT16_MAX && polled & ~stick->tried) ||
                                               (knows_nothing && frame >= stick->next_search &&
                                                (polled || watch_wants_any_key(watch, frame))));
}

void stick_follow(Stick *stick, const CosmacMachine *machine, const Watch *watch) {
    if (stick->finder) {
        search(stick, machine->frame, TICK_WORK);
    } else if (has_more_to_find(stick, watch, machine->frame)) {
        const uint16_t polled = polled_last(watch, machine->frame);
        stick->tried |= polled == UINT16_MAX ? 0 : polled;
        stick->finder = key_finder_new(machine);
    }
    stick_aim(stick, watch, machine->frame);
}

int stick_key(Stick *stick, const Watch *watch, uint64_t frame, size_t player, Way way) {
    if (stick->finder && !stick->searches) {
        search(stick, frame, UINT64_MAX);
        stick_aim(stick, watch, frame);
    }
    const bool has_own = player && game_keys_mask(&stick->known, player, false);
    if (has_own && (way != WAY_FIRE || stick->known.of[player][way] != NO_KEY))
        return stick->known.of[player][way];
    return stick->keys[way];
}

bool stick_is_sure(const Stick *stick, Way way) {
    return stick->keys[way] != NO_KEY &&
           (stick->chosen[way] != NO_KEY || stick->known.of[0][way] != NO_KEY);
}
