#include "recognise/key_votes.h"

#include <stdlib.h>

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

void key_votes_add(KeyVotes *votes, const Moment *whole) {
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

GameKeys key_votes_count(const KeyVotes *votes) {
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
