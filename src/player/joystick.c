#include "player/joystick.h"

#include <stdlib.h>

enum {
    TICK_WORK = 1000000,  /* cycles */
    SEARCH_SPACING = 600, /* frames */
    MOST_SEARCHES = 8,
    RECENT = 40, /* frames */
};

Joystick joystick_start(const CosmacMachine *machine) {
    Joystick joystick = {.known = game_keys_none(), .finder = key_finder_new(machine)};
    memset(joystick.chosen, NO_KEY, sizeof joystick.chosen);
    memcpy(joystick.keys, usual_layouts[0], sizeof joystick.keys);
    return joystick;
}

void joystick_free(Joystick *joystick) {
    free(joystick->finder);
    joystick->finder = NULL;
}

static const int8_t *likeliest_layout(uint16_t polled) {
    size_t best = 0;
    int scores[USUAL_LAYOUTS] = {0};
    for (size_t i = 0; i < USUAL_LAYOUTS; i++) {
        for (JoyButton button = 0; button < JOY_BUTTONS; button++)
            scores[i] += key_is_in(polled, usual_layouts[i][button]) * (button == JOY_FIRE ? 1 : 2);
        best = scores[i] > scores[best] ? i : best;
    }
    return usual_layouts[best];
}

/* Returns the most recently polled keys, since a title and its game poll different keys. */
static uint16_t polled_last(const Checker *checker, uint64_t frame) {
    uint64_t latest = 0;
    for (size_t key = 0; key < HEX_KEYS; key++)
        latest = MAX(latest, checker->polled_until[key]);
    return latest > frame ? checker_polled_keys(checker, MAX(latest, frame + RECENT) - RECENT) : 0;
}

/* Returns the known fire key if the game is polling it, or else a polled key with no other use. */
static int8_t choose_fire(const Joystick *joystick, int8_t guess, uint16_t polled, bool takes_any) {
    const int8_t known = joystick->known.of[0][JOY_FIRE];
    uint32_t taken = game_keys_mask(&joystick->known, 1, true);
    for (JoyButton button = 0; button < JOY_FIRE; button++)
        taken |= joystick->keys[button] == NO_KEY ? 0 : 1U << joystick->keys[button];
    const bool is_alone = polled && !(polled & (polled - 1));
    const uint32_t free_keys = takes_any ? ~taken : is_alone ? polled : polled & ~taken;
    if (key_is_in(free_keys, known) || !free_keys)
        return (int8_t)(known == NO_KEY && !polled && !key_is_in(taken, guess) ? guess : known);
    if (key_is_in(free_keys, guess))
        return guess;
    int8_t key = 0;
    while (key < HEX_KEYS - 1 && !key_is_in(free_keys, key))
        key++;
    return key;
}

void joystick_assign(Joystick *joystick, const Checker *checker, uint64_t frame) {
    const uint16_t polled = checker_polled_keys(checker, frame);
    joystick->guessed_from = polled ? polled : joystick->guessed_from;
    const int8_t *layout = likeliest_layout(joystick->guessed_from);
    const int8_t *known = joystick->known.of[0];
    const bool guesses = !game_keys_mask(&joystick->known, 0, false);
    for (JoyButton button = 0; button < JOY_FIRE; button++) {
        joystick->keys[button] =
            (int8_t)(guesses && layout[button] != known[JOY_FIRE] ? layout[button] : known[button]);
        if (joystick->chosen[button] != NO_KEY)
            joystick->keys[button] = joystick->chosen[button];
    }
    joystick->keys[JOY_FIRE] = joystick->chosen[JOY_FIRE];
    if (joystick->chosen[JOY_FIRE] == NO_KEY)
        joystick->keys[JOY_FIRE] =
            choose_fire(joystick, layout[JOY_FIRE], polled_last(checker, frame),
                        checker_wants_any_key(checker, frame));
}

static void search(Joystick *joystick, uint64_t frame, uint64_t work) {
    if (!key_finder_work(joystick->finder, work))
        return;
    const GameKeys found = key_finder_keys(joystick->finder);
    game_keys_fill(&joystick->known, &found);
    joystick->tried |= key_finder_tried(joystick->finder);
    joystick->next_search = frame + SEARCH_SPACING;
    joystick->searches++;
    joystick_free(joystick);
}

/* The user may get past a title that the search could not. */
static bool has_more_to_find(const Joystick *joystick, const Checker *checker, uint64_t frame) {
    const uint16_t polled = polled_last(checker, frame);
    const bool knows_nothing = !game_keys_mask(&joystick->known, 0, false);
    return joystick->searches < MOST_SEARCHES &&
           ((polled != UINT16_MAX && polled & ~joystick->tried) ||
            (knows_nothing && frame >= joystick->next_search &&
             (polled || checker_wants_any_key(checker, frame))));
}

void joystick_tick(Joystick *joystick, const CosmacMachine *machine, const Checker *checker) {
    if (joystick->finder) {
        search(joystick, machine->frame, TICK_WORK);
    } else if (has_more_to_find(joystick, checker, machine->frame)) {
        const uint16_t polled = polled_last(checker, machine->frame);
        joystick->tried |= polled == UINT16_MAX ? 0 : polled;
        joystick->finder = key_finder_new(machine);
    }
    joystick_assign(joystick, checker, machine->frame);
}

int joystick_key(Joystick *joystick, const Checker *checker, uint64_t frame, size_t player,
                 JoyButton button) {
    if (joystick->finder && !joystick->searches) {
        search(joystick, frame, UINT64_MAX);
        joystick_assign(joystick, checker, frame);
    }
    const bool has_own = player && game_keys_mask(&joystick->known, player, false);
    if (has_own && (button != JOY_FIRE || joystick->known.of[player][button] != NO_KEY))
        return joystick->known.of[player][button];
    return joystick->keys[button];
}

bool joystick_is_sure(const Joystick *joystick, JoyButton button) {
    return joystick->keys[button] != NO_KEY &&
           (joystick->chosen[button] != NO_KEY || joystick->known.of[0][button] != NO_KEY);
}
