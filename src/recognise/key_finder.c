#include "recognise/key_finder.h"

#include "recognise/sprite_recorder.h"

#include <stdlib.h>

/* What each key did at one point in the game. */
typedef struct {
    uint16_t tried;
    bool takes_any_key;
    uint16_t effective; /* keys whose effect differed from that of no key and of most keys */
    Movement movements[HEX_KEYS];
} KeyTest;

/* An object on the screen is identified by the two variables that hold its position. */
enum { OBJECTS = 256 };

typedef struct {
    int32_t moves[HEX_KEYS][OBJECTS][JOY_FIRE];
    uint32_t spawns[HEX_KEYS], acts[HEX_KEYS]; /* counted only while keys move objects */
    uint32_t starts[HEX_KEYS];                 /* counted at other times */
    int32_t affinity[HEX_KEYS][HEX_KEYS];      /* above 0 for two keys that move the same object */
    uint16_t used_in_play;
    uint16_t named; /* keys polled other than as one of all sixteen */
    uint32_t tests_in_play;
} KeyScores;

enum { CLEAR_SCORE = 2, DOUBTFUL_SCORE = 1, ENOUGH_SCORE = 2, DIRECTION_SCORE = 16 };
enum { MOST_ALIKE = 4 /* keys */, SAME_PLACE = 2 /* pixels */ };

static bool key_moves(const KeyTest *test, int key) {
    return key_is_in(test->effective, key) && test->movements[key].direction != JOY_BUTTONS;
}

/* Drops keys if many of them move an object the same way, since they are only being typed in. */
static void drop_typed_keys(KeyTest *test) {
    uint32_t counts[JOY_BUTTONS + 1] = {0};
    for (int key = 0; key < HEX_KEYS; key++)
        counts[test->movements[key].direction] += key_moves(test, key);
    uint32_t left = 0;
    for (int key = 0; key < HEX_KEYS; key++) {
        if (counts[test->movements[key].direction] > MOST_ALIKE)
            test->effective &= (uint16_t) ~(1U << key);
        left += key_moves(test, key);
    }
    test->effective = left > 2 * JOY_BUTTONS ? 0 : test->effective;
}

/* A key that only speeds an object up first shows it further along the same row or column. */
static void add_affinity(KeyScores *scores, const KeyTest *test, int key) {
    const Movement *own = &test->movements[key];
    for (int other = 0; other < HEX_KEYS; other++) {
        const Movement *theirs = &test->movements[other];
        if (!key_moves(test, other))
            continue;
        const bool is_alike = own->from.variables == theirs->from.variables;
        const bool in_column = abs(own->from.x - theirs->from.x) <= SAME_PLACE;
        const bool in_row = abs(own->from.y - theirs->from.y) <= SAME_PLACE;
        const int vertical = (own->direction <= JOY_DOWN) + (theirs->direction <= JOY_DOWN);
        const bool is_in_line = (in_column && vertical > 0) || (in_row && vertical < 2);
        if (in_column && in_row)
            scores->affinity[key][other] += 2;
        else if (is_alike)
            scores->affinity[key][other] += is_in_line ? 1 : -1;
    }
}

static uint32_t popularity(int key, JoyButton direction) {
    for (uint32_t i = 0; i < USUAL_LAYOUTS; i++)
        if (usual_layouts[i][direction] == key)
            return USUAL_LAYOUTS - i;
    return 0;
}

static void add_scores(KeyScores *scores, KeyTest *test) {
    drop_typed_keys(test);
    bool in_play = false;
    for (int key = 0; key < HEX_KEYS; key++)
        in_play |= key_moves(test, key) && !test->movements[key].spawns;
    scores->named |= test->takes_any_key ? 0 : test->tried;
    scores->tests_in_play += in_play;
    scores->used_in_play |= in_play ? test->effective : 0;
    for (int key = 0; key < HEX_KEYS; key++) {
        const Movement *movement = &test->movements[key];
        if (!key_is_in(test->effective, key))
            continue;
        if (key_moves(test, key)) {
            scores->moves[key][movement->from.variables][movement->direction] +=
                movement->spawns || !movement->is_erased ? DOUBTFUL_SCORE : CLEAR_SCORE;
            add_affinity(scores, test, key);
        }
        if (movement->spawns)
            scores->spawns[key] += in_play;
        else if (!key_moves(test, key) && movement->draws)
            scores->acts[key] += in_play;
        scores->starts[key] += !in_play && (!test->takes_any_key || popularity(key, JOY_FIRE));
    }
}

typedef struct {
    JoyButton direction; /* JOY_BUTTONS unless one direction dominates */
    uint32_t object;
    int32_t margin; /* that direction's score less the others' */
    bool is_clear;
} KeyRole;

/* When a wall blocks the player, the first difference is in an enemy. Enemies move in every
 * direction, so the object that moves in only one is the player. */
static KeyRole role_of(const KeyScores *scores, int key) {
    KeyRole best = {.direction = JOY_BUTTONS};
    for (uint32_t object = 0; object < OBJECTS; object++) {
        const int32_t *moves = scores->moves[key][object];
        const int32_t all = moves[JOY_UP] + moves[JOY_DOWN] + moves[JOY_LEFT] + moves[JOY_RIGHT];
        for (JoyButton direction = 0; direction < JOY_FIRE && all; direction++)
            if (2 * moves[direction] - all > best.margin && 3 * moves[direction] >= 2 * all)
                best = (KeyRole){direction, object, 2 * moves[direction] - all,
                                 moves[direction] == all && all > 2 * ENOUGH_SCORE};
    }
    if (best.margin < ENOUGH_SCORE ||
        3 * best.margin <= (int32_t)(3 * scores->spawns[key] + scores->acts[key]))
        best.direction = JOY_BUTTONS;
    return best;
}

typedef struct {
    const KeyScores *scores;
    KeyRole of[HEX_KEYS];
} KeyRoles;

typedef struct {
    int8_t keys[JOY_BUTTONS];
    uint32_t score;
} KeySet;

static bool move_same_object(const KeyRoles *roles, int a, int b) {
    const int32_t affinity = roles->scores->affinity[a][b];
    return roles->of[a].object == roles->of[b].object ? affinity >= 0 : affinity > 2;
}

static int32_t strength(const KeyRoles *roles, const int8_t *layout, int key) {
    return key == NO_KEY
               ? 0
               : roles->of[key].margin + (layout[roles->of[key].direction] == key ? 100 : 0);
}

/* Fills in a key that a wall hid or a mirror image confused. The layout's key is taken if the other
 * keys match the layout, and the game uses both that key and its opposite. */
static void complete(const KeyRoles *roles, const int8_t *layout, uint32_t unused, int8_t *keys) {
    const uint32_t used = roles->scores->used_in_play & unused;
    uint32_t agreeing = 0;
    for (JoyButton direction = 0; direction < JOY_FIRE; direction++)
        agreeing += keys[direction] != NO_KEY && keys[direction] == layout[direction];
    for (JoyButton direction = 0; direction < JOY_FIRE; direction++)
        if (keys[direction] != NO_KEY && keys[direction] != layout[direction] &&
            (agreeing < 2 || roles->of[keys[direction]].is_clear))
            return;
    for (JoyButton direction = 0; direction < JOY_FIRE; direction++) {
        const int8_t key = layout[direction];
        if (key_is_in(used, key) && key_is_in(used, layout[direction ^ 1]) &&
            !roles->of[key].is_clear &&
            (keys[direction ^ 1] != NO_KEY || !roles->scores->spawns[key]))
            keys[direction] = key;
    }
    for (JoyButton direction = 0; direction < JOY_FIRE; direction++)
        for (JoyButton other = 0; other < JOY_FIRE; other++)
            if (other != direction && keys[other] == layout[other] &&
                keys[direction] == keys[other])
                keys[direction] = NO_KEY;
}

static bool has_opposites(const int8_t *keys) {
    return (keys[JOY_UP] != NO_KEY && keys[JOY_DOWN] != NO_KEY) ||
           (keys[JOY_LEFT] != NO_KEY && keys[JOY_RIGHT] != NO_KEY);
}

/* Returns the keys in `unused` that move the same object as `leader`, preferring the layout's. */
static KeySet key_set_of(const KeyRoles *roles, const int8_t *layout, int leader, uint32_t unused) {
    KeySet set = {{NO_KEY, NO_KEY, NO_KEY, NO_KEY, NO_KEY}, 0};
    for (int key = 0; key < HEX_KEYS; key++) {
        const JoyButton direction = roles->of[key].direction;
        if (key_is_in(unused, key) && direction != JOY_BUTTONS &&
            move_same_object(roles, leader, key) &&
            strength(roles, layout, key) > strength(roles, layout, set.keys[direction]))
            set.keys[direction] = (int8_t)key;
    }
    complete(roles, layout, unused, set.keys);
    /* A direction with no opposite is a jump or a shot. */
    for (JoyButton direction = 0; direction < JOY_FIRE && has_opposites(set.keys); direction++)
        if (set.keys[direction] != NO_KEY)
            set.score += DIRECTION_SCORE + (set.keys[direction] == layout[direction] ? 1U : 0U);
    return set;
}

static KeySet best_key_set(const KeyRoles *roles, uint32_t unused) {
    KeySet best = {{NO_KEY, NO_KEY, NO_KEY, NO_KEY, NO_KEY}, 0};
    for (size_t i = 0; i < USUAL_LAYOUTS; i++) {
        for (int leader = 0; leader < HEX_KEYS; leader++) {
            if (!key_is_in(unused, leader) || roles->of[leader].direction == JOY_BUTTONS)
                continue;
            const KeySet set = key_set_of(roles, usual_layouts[i], leader, unused);
            best = set.score > best.score ? set : best;
        }
    }
    return best;
}

/* A key that only starts the game counts when it is nearly the only one that does. */
static int8_t choose_fire(const KeyRoles *roles, uint32_t unused) {
    const KeyScores *scores = roles->scores;
    int8_t best = NO_KEY;
    uint32_t best_score = 0;
    uint32_t starters = 0;
    for (int key = 0; key < HEX_KEYS; key++)
        starters += key_is_in(unused, key) && scores->starts[key];
    for (int key = 0; key < HEX_KEYS; key++) {
        const uint32_t acts = 2 * scores->spawns[key] + scores->acts[key] +
                              key_is_in(scores->used_in_play, key) +
                              (roles->of[key].direction != JOY_BUTTONS);
        const uint32_t starts = starters <= MOST_ALIKE && scores->starts[key];
        const uint32_t score =
            acts || starts ? 4 * acts + starts + 3 * popularity(key, JOY_FIRE) : 0;
        if (key_is_in(unused, key) && score > best_score) {
            best = (int8_t)key;
            best_score = score;
        }
    }
    return best;
}

/* Merges the two players if they share no direction, since they are then really one player. */
static void join_players(GameKeys *keys) {
    for (JoyButton direction = 0; direction < JOY_FIRE; direction++)
        if (keys->of[0][direction] != NO_KEY && keys->of[1][direction] != NO_KEY)
            return;
    for (JoyButton direction = 0; direction < JOY_FIRE; direction++) {
        keys->of[0][direction] = MAX(keys->of[0][direction], keys->of[1][direction]);
        keys->of[1][direction] = NO_KEY;
    }
}

/* Returns the keys that may be fire when nothing moved: not typed digits, nor a usual pair of
 * directions. */
static uint32_t could_fire_alone(const KeyScores *scores) {
    uint32_t keys = scores->named | 1U << usual_layouts[0][JOY_FIRE];
    for (size_t i = 0; i < USUAL_LAYOUTS; i++)
        for (JoyButton direction = 0; direction < JOY_FIRE; direction++)
            if (key_is_in(scores->named, usual_layouts[i][direction]) &&
                key_is_in(scores->named, usual_layouts[i][direction ^ 1]))
                keys &= ~(1U << usual_layouts[i][direction]);
    return keys;
}

enum {
    HOLD = 24, /* frames */
    TAP = 6,
    AFTERWARDS = 24,
    LONGEST_QUIET = 2400, /* frames in which no key is polled */
    LONGEST_QUIET_IN_PLAY = 240,
    MOST_TESTS = 32,
    ENOUGH_IN_PLAY = 16,
    MANY_KEYS = 12,    /* a program that polls this many keys accepts any key */
    RUN_WORK = 300000, /* cycles in each run of a recording */
    ALL_WORK = 45000000,
};

struct KeyFinder {
    SpriteRecorder recorder;
    SpriteRecording now, without, with, chosen, fallback;
    bool has_fallback;
    Coverage seen;
    KeyScores scores;
    uint16_t tried;
    uint16_t fatal_keys; /* keys that have ended the game */
    uint8_t last_key;
    uint32_t tests, quiet_frames;
    uint64_t work;

    /* The current test. */
    KeyTest test;
    uint16_t to_try;
    uint32_t chosen_score;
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
    finder->tests = finder->recorder.layout.has_interpreter ? 0 : MOST_TESTS;
    return finder;
}

static void run(KeyFinder *finder, SpriteRecording *recording, uint32_t frames) {
    const uint64_t before = recording->work;
    sprite_recording_run(recording, &finder->recorder, frames, RUN_WORK);
    finder->work += recording->work - before + 1;
}

/* If the game has ended or stopped polling, the search returns to where play began. */
static void continue_from(KeyFinder *finder, const SpriteRecording *recording) {
    const bool is_over = recording->has_ended ||
                         finder->quiet_frames >
                             (finder->scores.tests_in_play ? LONGEST_QUIET_IN_PLAY : LONGEST_QUIET);
    coverage_add(&finder->seen, &recording->ran);
    sprite_recording_continue(&finder->now, is_over ? &finder->fallback : recording);
    if (!is_over)
        return;
    finder->tests = finder->has_fallback ? finder->tests + 1 : MOST_TESTS;
    finder->fatal_keys |= (uint16_t)(1U << finder->last_key);
    finder->quiet_frames = 0;
}

static void begin_test(KeyFinder *finder) {
    SpriteRecording *without = &finder->without;
    sprite_recorder_attach(&finder->recorder, &finder->now.machine);
    sprite_recording_continue(without, &finder->now);
    run(finder, without, HOLD);
    finder->to_try = without->has_waited ? UINT16_MAX : without->polled;
    /* The test starts later if no key is polled, or the program has only just begun to wait. */
    if (!finder->to_try || (without->waits && !finder->now.waits)) {
        finder->quiet_frames += finder->to_try ? 0 : HOLD;
        finder->to_try = 0;
        continue_from(finder, without);
        return;
    }
    run(finder, without, AFTERWARDS);
    run(finder, without, AFTERWARDS);
    finder->to_try |= without->polled;
    finder->tried |= finder->to_try == UINT16_MAX ? 0 : finder->to_try;
    finder->test =
        (KeyTest){.tried = finder->to_try, .takes_any_key = finder->to_try == UINT16_MAX};
    finder->chosen_score = finder->quiet_frames = 0;
    coverage_add(&finder->seen, &without->ran);
}

/* Scores a recording as the one to continue from. New code leads past a title. Otherwise the keys
 * vary at random, to get the player away from walls. */
static uint32_t score_recording(const KeyFinder *finder, uint32_t key) {
    const Movement *movement = &finder->test.movements[key];
    uint64_t turn = finder->tests * HEX_KEYS + key;
    if (finder->with.has_ended || (finder->fatal_keys >> key & 1 && finder->tests % 4))
        return 1;
    const bool differs = coverage_beyond(&finder->with.ran, &finder->without.ran);
    return 2 + next_random(&turn) % 8 + (differs ? 8 : 0) + (movement->draws ? 6 : 0) +
           (movement->direction != JOY_BUTTONS ? 4 : 0) +
           (finder->scores.tests_in_play ? 0
                                         : 2 * coverage_beyond(&finder->with.ran, &finder->seen));
}

static void try_key(KeyFinder *finder, uint8_t key) {
    SpriteRecording *with = &finder->with;
    sprite_recording_continue(with, &finder->now);
    cosmac_input(&with->machine, COSMAC_KEY_DOWN, key);
    run(finder, with, finder->now.waits ? TAP : HOLD);
    cosmac_input(&with->machine, COSMAC_KEY_UP, key);
    run(finder, with, AFTERWARDS + (finder->now.waits ? HOLD : 0));
    finder->test.movements[key] = movement_between(&finder->without, with);
    finder->paths[key] = with->ran;
    const uint32_t score = score_recording(finder, key);
    if (score > finder->chosen_score) {
        finder->chosen_score = score;
        finder->last_key = key;
        finder->chosen = *with;
    }
}

/* If the program accepts any key, a key is effective only if it runs code of its own. */
static uint16_t effective_keys(const KeyFinder *finder) {
    const KeyTest *test = &finder->test;
    uint32_t effective = 0;
    for (uint32_t key = 0; key < HEX_KEYS; key++) {
        const Coverage *path = &finder->paths[key];
        uint32_t alike = 0;
        if (!(test->tried >> key & 1))
            continue;
        for (uint32_t other = 0; other < HEX_KEYS; other++)
            alike += test->tried >> other & 1 && !coverage_beyond(path, &finder->paths[other]);
        const Movement *movement = &test->movements[key];
        const bool differs = coverage_beyond(path, &finder->without.ran) || movement->draws;
        effective |= (uint32_t)(differs && (alike < MANY_KEYS / 2 || movement->is_erased)) << key;
    }
    return (uint16_t)effective;
}

static void end_test(KeyFinder *finder) {
    const uint32_t in_play_before = finder->scores.tests_in_play;
    finder->test.effective = effective_keys(finder);
    add_scores(&finder->scores, &finder->test);
    if (!finder->has_fallback || (!in_play_before && finder->scores.tests_in_play))
        sprite_recording_continue(&finder->fallback, &finder->now);
    finder->has_fallback = true;
    finder->tests++;
    continue_from(finder, &finder->chosen);
}

static bool is_done(const KeyFinder *finder) {
    return !finder->to_try && (finder->tests >= MOST_TESTS || finder->work >= ALL_WORK ||
                               finder->scores.tests_in_play >= ENOUGH_IN_PLAY);
}

bool key_finder_work(KeyFinder *finder, uint64_t cycles) {
    for (const uint64_t start = finder->work; finder->work - start < cycles && !is_done(finder);) {
        if (!finder->to_try) {
            begin_test(finder);
            continue;
        }
        uint8_t key = 0;
        while (!(finder->to_try >> key & 1))
            key++;
        finder->to_try &= (uint16_t) ~(1U << key);
        try_key(finder, key);
        if (!finder->to_try)
            end_test(finder);
    }
    return is_done(finder);
}

GameKeys key_finder_keys(const KeyFinder *finder) {
    const KeyScores *scores = &finder->scores;
    GameKeys keys = game_keys_none();
    KeyRoles roles = {.scores = scores};
    uint32_t unused = UINT16_MAX;
    for (int key = 0; key < HEX_KEYS; key++)
        roles.of[key] = role_of(scores, key);
    for (size_t player = 0; player < PLAYERS; player++) {
        const KeySet set = best_key_set(&roles, player ? unused & scores->named : unused);
        if (!set.score)
            break;
        memcpy(keys.of[player], set.keys, JOY_BUTTONS);
        unused &= ~(uint32_t)game_keys_mask(&keys, player, false);
        /* Spare keys for the same moves are neither a second player's keys nor fire. */
        for (int key = 0; key < HEX_KEYS; key++) {
            const JoyButton direction = roles.of[key].direction;
            if (direction != JOY_BUTTONS && set.keys[direction] != NO_KEY &&
                move_same_object(&roles, set.keys[direction], key))
                unused &= ~(1U << key);
        }
    }
    join_players(&keys);
    if (!game_keys_mask(&keys, 0, false))
        unused &= could_fire_alone(scores);
    keys.of[0][JOY_FIRE] = choose_fire(&roles, unused);
    return keys;
}

uint16_t key_finder_tried(const KeyFinder *finder) {
    return finder->tried;
}

GameKeys find_keys(const CosmacMachine *machine) {
    KeyFinder *finder = key_finder_new(machine);
    const bool is_found = finder && key_finder_work(finder, UINT64_MAX);
    const GameKeys keys = is_found ? key_finder_keys(finder) : game_keys_none();
    free(finder);
    return keys;
}
