#include "recognise/key_finder.h"

#include "recognise/sprite_recorder.h"

#include <stdlib.h>

/* What each key did at one moment. */
typedef struct {
    uint16_t tried;
    bool takes_any_key;
    uint16_t matter; /* the program ran otherwise with each than with none, or with most others */
    Movement movements[HEX_KEYS];
} Moment;

/* A thing on the screen is known by the two variables that place it. */
enum { THINGS = 256 };

/* Start from {0}. */
typedef struct {
    int32_t ways[HEX_KEYS][THINGS][JOY_FIRE];
    uint32_t spawns[HEX_KEYS], acts[HEX_KEYS]; /* while keys move things */
    uint32_t starts[HEX_KEYS];                 /* at other moments */
    int32_t kinship[HEX_KEYS][HEX_KEYS]; /* above 0 for keys that move things from one place */
    uint16_t heeded_in_play;
    uint16_t named; /* asked about by themselves, not along with all the others */
    uint32_t moments_in_play;
} KeyVotes;

enum { CLEAR_VOTE = 2, DOUBTFUL_VOTE = 1, ENOUGH_VOTES = 2, MOST_ALIKE = 4, SAME_PLACE = 2 };

enum { A_DIRECTION = 16 }; /* what each is worth to a hand */

static bool has(uint32_t keys, int key) {
    return key != NO_KEY && keys >> key & 1;
}

static bool moves(const Moment *moment, int key) {
    return has(moment->matter, key) && moment->movements[key].way != JOY_BUTTONS;
}

/* Where many keys seem to move something the same way, they are only being typed in. */
static Moment without_typing(const Moment *moment) {
    Moment rest = *moment;
    uint32_t counts[JOY_BUTTONS + 1] = {0};
    for (int key = 0; key < HEX_KEYS; key++)
        counts[moment->movements[key].way] += moves(moment, key);
    uint32_t left = 0;
    for (int key = 0; key < HEX_KEYS; key++) {
        if (counts[moment->movements[key].way] > MOST_ALIKE)
            rest.matter &= (uint16_t) ~(1U << key);
        left += moves(&rest, key);
    }
    rest.matter = left > 2 * JOY_BUTTONS ? 0 : rest.matter;
    return rest;
}

static bool is_upright(JoyButton way) {
    return way <= JOY_DOWN;
}

/* A key that only hurries a thing shows further along its way. */
static void add_kinship(KeyVotes *votes, const Moment *moment, int key) {
    const Movement *own = &moment->movements[key];
    for (int other = 0; other < HEX_KEYS; other++) {
        const Movement *theirs = &moment->movements[other];
        if (!moves(moment, other))
            continue;
        const bool is_alike = own->from.variables == theirs->from.variables;
        const bool in_column = abs(own->from.x - theirs->from.x) <= SAME_PLACE;
        const bool in_row = abs(own->from.y - theirs->from.y) <= SAME_PLACE;
        const bool on_its_way = (in_column && (is_upright(own->way) || is_upright(theirs->way))) ||
                                (in_row && !(is_upright(own->way) && is_upright(theirs->way)));
        if (in_column && in_row)
            votes->kinship[key][other] += 2;
        else if (is_alike)
            votes->kinship[key][other] += on_its_way ? 1 : -1;
    }
}

static uint32_t usualness(int key, JoyButton way) {
    for (uint32_t i = 0; i < USUAL_LAYOUTS; i++)
        if (usual_layouts[i][way] == key)
            return USUAL_LAYOUTS - i;
    return 0;
}

static void key_votes_add(KeyVotes *votes, const Moment *whole) {
    const Moment rest = without_typing(whole);
    const Moment *moment = &rest;
    bool in_play = false;
    for (int key = 0; key < HEX_KEYS; key++)
        in_play |= moves(moment, key) && !moment->movements[key].spawns;
    votes->named |= moment->takes_any_key ? 0 : moment->tried;
    votes->moments_in_play += in_play;
    votes->heeded_in_play |= in_play ? moment->matter : 0;
    for (int key = 0; key < HEX_KEYS; key++) {
        const Movement *movement = &moment->movements[key];
        if (!has(moment->matter, key))
            continue;
        if (moves(moment, key)) {
            votes->ways[key][movement->from.variables][movement->way] +=
                movement->spawns || !movement->is_erased ? DOUBTFUL_VOTE : CLEAR_VOTE;
            add_kinship(votes, moment, key);
        }
        if (movement->spawns)
            votes->spawns[key] += in_play;
        else if (!moves(moment, key) && movement->draws)
            votes->acts[key] += in_play;
        votes->starts[key] += !in_play && (!moment->takes_any_key || usualness(key, JOY_FIRE));
    }
}

/* What a key does. */
typedef struct {
    JoyButton way; /* JOY_BUTTONS unless it mostly does one thing */
    uint32_t thing;
    int32_t lead; /* of that way over the others */
    bool is_clear;
} Job;

/* Where a key is blocked by a wall, the first difference is in whatever chases the player. Those
 * go every way, and the player only one. */
static Job job_of(const KeyVotes *votes, int key) {
    Job best = {.way = JOY_BUTTONS};
    for (uint32_t thing = 0; thing < THINGS; thing++) {
        const int32_t *ways = votes->ways[key][thing];
        const int32_t all = ways[JOY_UP] + ways[JOY_DOWN] + ways[JOY_LEFT] + ways[JOY_RIGHT];
        for (JoyButton way = 0; way < JOY_FIRE && all; way++)
            if (2 * ways[way] - all > best.lead && 3 * ways[way] >= 2 * all)
                best = (Job){way, thing, 2 * ways[way] - all,
                             ways[way] == all && all > 2 * ENOUGH_VOTES};
    }
    if (best.lead < ENOUGH_VOTES ||
        3 * best.lead <= (int32_t)(3 * votes->spawns[key] + votes->acts[key]))
        best.way = JOY_BUTTONS;
    return best;
}

/* The votes, and what they make of each key. */
typedef struct {
    const KeyVotes *votes;
    Job jobs[HEX_KEYS];
} Count;

typedef struct {
    int8_t keys[JOY_BUTTONS];
    uint32_t worth;
} Hand;

static bool are_kin(const Count *count, int a, int b) {
    const int32_t kinship = count->votes->kinship[a][b];
    return count->jobs[a].thing == count->jobs[b].thing ? kinship >= 0 : kinship > 2;
}

static int32_t strength(const Count *count, const int8_t *layout, int key) {
    return key == NO_KEY ? 0
                         : count->jobs[key].lead + (layout[count->jobs[key].way] == key ? 100 : 0);
}

/* A wall may have hidden what a key does, or a mirror image muddled it. If the rest are those of
 * the layout, and the game heeds this one and its opposite, it is the layout's too. */
static void complete(const Count *count, const int8_t *layout, uint32_t unused, int8_t *keys) {
    const uint32_t heeded = count->votes->heeded_in_play & unused;
    uint32_t agreeing = 0;
    for (JoyButton way = 0; way < JOY_FIRE; way++)
        agreeing += keys[way] != NO_KEY && keys[way] == layout[way];
    for (JoyButton way = 0; way < JOY_FIRE; way++)
        if (keys[way] != NO_KEY && keys[way] != layout[way] &&
            (agreeing < 2 || count->jobs[keys[way]].is_clear))
            return;
    for (JoyButton way = 0; way < JOY_FIRE; way++) {
        const int8_t key = layout[way];
        if (has(heeded, key) && has(heeded, layout[way ^ 1]) && !count->jobs[key].is_clear &&
            (keys[way ^ 1] != NO_KEY || !count->votes->spawns[key]))
            keys[way] = key;
    }
    for (JoyButton way = 0; way < JOY_FIRE; way++)
        for (JoyButton other = 0; other < JOY_FIRE; other++)
            if (other != way && keys[other] == layout[other] && keys[way] == keys[other])
                keys[way] = NO_KEY;
}

static bool has_opposites(const int8_t *keys) {
    return (keys[JOY_UP] != NO_KEY && keys[JOY_DOWN] != NO_KEY) ||
           (keys[JOY_LEFT] != NO_KEY && keys[JOY_RIGHT] != NO_KEY);
}

/* The keys among `unused` that move what `leader` moves. Of several that do the same, it takes the
 * layout's. */
static Hand hand_of(const Count *count, const int8_t *layout, int leader, uint32_t unused) {
    Hand hand = {{NO_KEY, NO_KEY, NO_KEY, NO_KEY, NO_KEY}, 0};
    for (int key = 0; key < HEX_KEYS; key++) {
        const JoyButton way = count->jobs[key].way;
        if (has(unused, key) && way != JOY_BUTTONS && are_kin(count, leader, key) &&
            strength(count, layout, key) > strength(count, layout, hand.keys[way]))
            hand.keys[way] = (int8_t)key;
    }
    complete(count, layout, unused, hand.keys);
    /* A direction with no opposite is a jump or a shot. */
    for (JoyButton way = 0; way < JOY_FIRE && has_opposites(hand.keys); way++)
        if (hand.keys[way] != NO_KEY)
            hand.worth += A_DIRECTION + (hand.keys[way] == layout[way] ? 1U : 0U);
    return hand;
}

static Hand best_hand(const Count *count, uint32_t unused) {
    Hand best = {{NO_KEY, NO_KEY, NO_KEY, NO_KEY, NO_KEY}, 0};
    for (size_t i = 0; i < USUAL_LAYOUTS; i++) {
        for (int leader = 0; leader < HEX_KEYS; leader++) {
            if (!has(unused, leader) || count->jobs[leader].way == JOY_BUTTONS)
                continue;
            const Hand hand = hand_of(count, usual_layouts[i], leader, unused);
            best = hand.worth > best.worth ? hand : best;
        }
    }
    return best;
}

/* A key that only starts the game counts when it is nearly the only one that does. */
static int8_t fire_among(const Count *count, uint32_t unused) {
    const KeyVotes *votes = count->votes;
    int8_t best = NO_KEY;
    uint32_t best_worth = 0;
    uint32_t starters = 0;
    for (int key = 0; key < HEX_KEYS; key++)
        starters += has(unused, key) && votes->starts[key];
    for (int key = 0; key < HEX_KEYS; key++) {
        const uint32_t acts = 2 * votes->spawns[key] + votes->acts[key] +
                              has(votes->heeded_in_play, key) +
                              (count->jobs[key].way != JOY_BUTTONS);
        const uint32_t starts = starters <= MOST_ALIKE && votes->starts[key];
        const uint32_t worth =
            acts || starts ? 4 * acts + starts + 3 * usualness(key, JOY_FIRE) : 0;
        if (has(unused, key) && worth > best_worth) {
            best = (int8_t)key;
            best_worth = worth;
        }
    }
    return best;
}

/* Two players move the same ways. One that goes across and one that goes up are the same. */
static void join_hands(GameKeys *keys) {
    for (JoyButton way = 0; way < JOY_FIRE; way++)
        if (keys->of[0][way] != NO_KEY && keys->of[1][way] != NO_KEY)
            return;
    for (JoyButton way = 0; way < JOY_FIRE; way++) {
        keys->of[0][way] = MAX(keys->of[0][way], keys->of[1][way]);
        keys->of[1][way] = NO_KEY;
    }
}

/* Where nothing was seen to move: not keys that are typed in, nor a usual pair of directions. */
static uint32_t could_fire_alone(const KeyVotes *votes) {
    uint32_t keys = votes->named | 1U << usual_layouts[0][JOY_FIRE];
    for (size_t i = 0; i < USUAL_LAYOUTS; i++)
        for (JoyButton way = 0; way < JOY_FIRE; way++)
            if (has(votes->named, usual_layouts[i][way]) &&
                has(votes->named, usual_layouts[i][way ^ 1]))
                keys &= ~(1U << usual_layouts[i][way]);
    return keys;
}

static GameKeys key_votes_count(const KeyVotes *votes) {
    GameKeys keys = game_keys_none();
    Count count = {.votes = votes};
    uint32_t unused = UINT16_MAX;
    for (int key = 0; key < HEX_KEYS; key++)
        count.jobs[key] = job_of(votes, key);
    for (size_t player = 0; player < PLAYERS; player++) {
        const Hand hand = best_hand(&count, player ? unused & votes->named : unused);
        if (!hand.worth)
            break;
        memcpy(keys.of[player], hand.keys, JOY_BUTTONS);
        unused &= ~(uint32_t)game_keys_mask(&keys, player, false);
        /* Other keys for the same moves are no second player's, and no fire. */
        for (int key = 0; key < HEX_KEYS; key++) {
            const JoyButton way = count.jobs[key].way;
            if (way != JOY_BUTTONS && hand.keys[way] != NO_KEY &&
                are_kin(&count, hand.keys[way], key))
                unused &= ~(1U << key);
        }
    }
    join_hands(&keys);
    if (!game_keys_mask(&keys, 0, false))
        unused &= could_fire_alone(votes);
    keys.of[0][JOY_FIRE] = fire_among(&count, unused);
    return keys;
}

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
