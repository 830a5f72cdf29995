#include "recognise/key_finder.h"

#include "recognise/key_votes.h"

#include <stdlib.h>

enum {
    HOLD = 24, /* frames */
    TAP = 6,
    AFTERWARDS = 24,
    DEAF = 2400, /* frames with no key asked about */
    DEAF_IN_PLAY = 240,
    MOST_MOMENTS = 32,
    ENOUGH_IN_PLAY = 16,
    MANY_KEYS = 12,     /* as a program polls that takes any */
    TAKE_WORK = 300000, /* cycles, for each part of a take */
    ALL_WORK = 45000000,
};

struct KeyFinder {
    SpriteRecorder recorder;
    SpriteRecording now, without, with, chosen, fallback;
    bool has_fallback;
    Coverage seen;
    KeyVotes votes;
    uint16_t tried;
    uint16_t shunned; /* keys that have led to the end */
    uint8_t last_key;
    uint32_t moments, quiet_frames;
    uint64_t work;

    /* The moment in hand. */
    Moment moment;
    uint16_t to_try;
    uint32_t chosen_worth;
    Coverage paths[HEX_KEYS];
};

KeyFinder *key_finder_new(const CosmacMachine *machine) {
    KeyFinder *finder = calloc(1, sizeof *finder);
    if (!finder)
        return NULL;
    CosmacMachine *copy = &finder->now.machine;
    *copy = *machine;
    deck_insert(&copy->deck, NULL);
    for (int key = 0; key < HEX_KEYS; key++)
        if (copy->board.controls.keys >> key & 1)
            cosmac_input(copy, COSMAC_KEY_UP, (uint8_t)key);
    sprite_recorder_attach(&finder->recorder, copy);
    finder->moments = finder->recorder.layout.has_interpreter ? 0 : MOST_MOMENTS;
    return finder;
}

static void run(KeyFinder *finder, SpriteRecording *recording, uint32_t frames) {
    const uint64_t before = recording->work;
    sprite_recording_run(recording, &finder->recorder, frames, TAKE_WORK);
    finder->work += recording->work - before + 1;
}

/* A game that is over, or has stopped asking, is taken up again from when it came into play. */
static void go_on_from(KeyFinder *finder, const SpriteRecording *recording) {
    const bool is_over =
        recording->has_ended ||
        finder->quiet_frames > (finder->votes.moments_in_play ? DEAF_IN_PLAY : DEAF);
    coverage_add(&finder->seen, &recording->ran);
    sprite_recording_continue(&finder->now, is_over ? &finder->fallback : recording);
    if (!is_over)
        return;
    finder->moments = finder->has_fallback ? finder->moments + 1 : MOST_MOMENTS;
    finder->shunned |= (uint16_t)(1U << finder->last_key);
    finder->quiet_frames = 0;
}

static void begin_moment(KeyFinder *finder) {
    SpriteRecording *without = &finder->without;
    sprite_recorder_attach(&finder->recorder, &finder->now.machine);
    sprite_recording_continue(without, &finder->now);
    run(finder, without, HOLD);
    finder->to_try = without->has_waited ? UINT16_MAX : without->polled;
    if (!finder->to_try) {
        finder->quiet_frames += HOLD;
        go_on_from(finder, without);
        return;
    }
    if (without->waits && !finder->now.waits) { /* it has only now come to ask */
        finder->to_try = 0;
        go_on_from(finder, without);
        return;
    }
    run(finder, without, AFTERWARDS);
    run(finder, without, AFTERWARDS);
    finder->to_try |= without->polled;
    finder->tried |= finder->to_try == UINT16_MAX ? 0 : finder->to_try;
    finder->moment =
        (Moment){.tried = finder->to_try, .takes_any_key = finder->to_try == UINT16_MAX};
    finder->chosen_worth = finder->quiet_frames = 0;
    coverage_add(&finder->seen, &without->ran);
}

/* New code is the way past a title. Otherwise the keys take turns, so as to get away from walls. */
static uint32_t worth_of_take(const KeyFinder *finder, uint32_t key) {
    const Movement *movement = &finder->moment.movements[key];
    uint64_t turn = finder->moments * HEX_KEYS + key;
    if (finder->with.has_ended || (finder->shunned >> key & 1 && finder->moments % 4))
        return 1;
    const bool differs = coverage_beyond(&finder->with.ran, &finder->without.ran);
    return 2 + next_random(&turn) % 8 + (differs ? 8 : 0) + (movement->draws ? 6 : 0) +
           (movement->way != JOY_BUTTONS ? 4 : 0) +
           (finder->votes.moments_in_play ? 0
                                          : 2 * coverage_beyond(&finder->with.ran, &finder->seen));
}

static void try_key(KeyFinder *finder, uint8_t key) {
    SpriteRecording *with = &finder->with;
    sprite_recording_continue(with, &finder->now);
    cosmac_input(&with->machine, COSMAC_KEY_DOWN, key);
    run(finder, with, finder->now.waits ? TAP : HOLD);
    cosmac_input(&with->machine, COSMAC_KEY_UP, key);
    run(finder, with, AFTERWARDS + (finder->now.waits ? HOLD : 0));
    finder->moment.movements[key] = movement_between(&finder->without, with);
    finder->paths[key] = with->ran;
    const uint32_t worth = worth_of_take(finder, key);
    if (worth > finder->chosen_worth) {
        finder->chosen_worth = worth;
        finder->last_key = key;
        finder->chosen = *with;
    }
}

/* Where the program takes any key, one matters only if it leads somewhere of its own. */
static uint16_t keys_that_matter(const KeyFinder *finder) {
    const Moment *moment = &finder->moment;
    uint32_t matter = 0;
    for (uint32_t key = 0; key < HEX_KEYS; key++) {
        const Coverage *path = &finder->paths[key];
        uint32_t alike = 0;
        if (!(moment->tried >> key & 1))
            continue;
        for (uint32_t other = 0; other < HEX_KEYS; other++)
            alike += moment->tried >> other & 1 && !coverage_beyond(path, &finder->paths[other]);
        const Movement *movement = &moment->movements[key];
        const bool differs = coverage_beyond(path, &finder->without.ran) || movement->draws;
        matter |= (uint32_t)(differs && (alike < MANY_KEYS / 2 || movement->is_erased)) << key;
    }
    return (uint16_t)matter;
}

static void end_moment(KeyFinder *finder) {
    const uint32_t in_play_before = finder->votes.moments_in_play;
    finder->moment.matter = keys_that_matter(finder);
    key_votes_add(&finder->votes, &finder->moment);
    if (!finder->has_fallback || (!in_play_before && finder->votes.moments_in_play))
        sprite_recording_continue(&finder->fallback, &finder->now);
    finder->has_fallback = true;
    finder->moments++;
    go_on_from(finder, &finder->chosen);
}

static bool is_done(const KeyFinder *finder) {
    return !finder->to_try && (finder->moments >= MOST_MOMENTS || finder->work >= ALL_WORK ||
                               finder->votes.moments_in_play >= ENOUGH_IN_PLAY);
}

bool key_finder_work(KeyFinder *finder, uint64_t cycles) {
    for (const uint64_t start = finder->work; finder->work - start < cycles && !is_done(finder);) {
        if (!finder->to_try) {
            begin_moment(finder);
            continue;
        }
        uint8_t key = 0;
        while (!(finder->to_try >> key & 1))
            key++;
        finder->to_try &= (uint16_t) ~(1U << key);
        try_key(finder, key);
        if (!finder->to_try)
            end_moment(finder);
    }
    return is_done(finder);
}

GameKeys key_finder_keys(const KeyFinder *finder) {
    return key_votes_count(&finder->votes);
}

uint16_t key_finder_tried(const KeyFinder *finder) {
    return finder->tried;
}

GameKeys find_keys(const CosmacMachine *machine) {
    KeyFinder *finder = key_finder_new(machine);
    GameKeys keys = game_keys_none();
    if (finder && key_finder_work(finder, UINT64_MAX))
        keys = key_finder_keys(finder);
    free(finder);
    return keys;
}
