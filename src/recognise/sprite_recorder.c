#include "recognise/sprite_recorder.h"

#include "chip8/inspect.h"

#include <stdlib.h>

void sprite_recorder_attach(SpriteRecorder *recorder, const CosmacMachine *machine) {
    const bool is_new = !recorder->layout.variant;
    recorder->layout = machine->frame ? layout_now(machine) : layout_of(machine);
    if (!is_new)
        return;
    traps_clear(&recorder->traps);
    *layout_fetch_marks(&recorder->layout, machine, &recorder->traps) |= MARK_BREAKPOINT;
}

void sprite_recording_continue(SpriteRecording *recording, const SpriteRecording *before) {
    const uint32_t count = MIN(before->count, (uint32_t)PAST_SPRITES);
    if (recording != before)
        recording->machine = before->machine;
    memmove(recording->sprites, before->sprites + before->count - count, count * sizeof(Sprite));
    recording->first = recording->count = count;
    recording->ran = (Coverage){0};
    recording->polled = 0;
    recording->waits = recording->has_waited = before->waits;
    recording->is_drawing = before->is_drawing;
    recording->has_ended = false;
    recording->work = 0;
}

/* Returns whether the instruction is a DXYN that was recorded. */
static bool note_instruction(SpriteRecording *recording, const uint8_t *variables) {
    const CosmacMachine *machine = &recording->machine;
    const uint16_t address = chip8_register(machine, R_CHIP8_PC);
    const uint16_t opcode = machine_read_word(machine, address);
    const uint8_t vx = variables[chip8_x(opcode)];
    recording->ran.words[chip8_address(address) / 64] |= (uint64_t)1 << address % 64;
    recording->waits = (opcode & 0xF0FF) == 0xF00A;
    recording->has_waited |= recording->waits;
    recording->has_ended = chip8_jumps_to_itself(opcode, address);
    if ((opcode & 0xF0FF) == 0xE09E || (opcode & 0xF0FF) == 0xE0A1)
        recording->polled |= (uint16_t)(1U << (vx & 15));
    if (opcode >> 12 != 0xD || recording->count == MOST_SPRITES)
        return false;
    recording->sprites[recording->count++] = (Sprite){.address = address,
                                                      .picture = chip8_register(machine, R_I),
                                                      .x = vx,
                                                      .y = variables[chip8_y(opcode)],
                                                      .height = opcode & 15,
                                                      .variables = (uint8_t)(opcode >> 4)};
    return true;
}

void sprite_recording_run(SpriteRecording *recording, SpriteRecorder *recorder, uint32_t frames,
                          uint64_t most_work) {
    CosmacMachine *machine = &recording->machine;
    const uint64_t last_frame = machine->frame + frames;
    enum { LONGEST_WAIT = 8 };
    uint32_t waited = 0; /* frames spent in FX0A */
    const uint64_t last_work = recording->work + most_work;
    while (machine->frame < last_frame && recording->work < last_work && !recording->has_ended &&
           waited < LONGEST_WAIT) {
        const uint64_t before = machine->cycle - recorder->traps.idled;
        for (const uint64_t frame = machine->frame; machine->frame == frame;) {
            if (chip8_at_instruction(machine, &recorder->layout, false)) {
                waited = 0;
                const uint8_t *variables = chip8_variables(machine, &recorder->layout);
                if (recording->is_drawing)
                    recording->sprites[recording->count - 1].collided = variables[15];
                recording->is_drawing = note_instruction(recording, variables);
            }
            machine_run_with_traps(machine, &recorder->traps, UINT64_MAX);
        }
        waited = recording->waits ? waited + 1 : 0;
        recording->work +=
            machine->cycle - recorder->traps.idled - before + machine_frame_cycles(machine) / 512;
    }
    recording->has_ended |= chip8_halt(machine, &recorder->layout).kind != HALT_NONE;
}

uint32_t coverage_beyond(const Coverage *these, const Coverage *those) {
    uint32_t count = 0;
    for (size_t i = 0; i < COUNT(these->words); i++)
        count += count_bits(these->words[i] & ~those->words[i]);
    return count;
}

void coverage_add(Coverage *all, const Coverage *more) {
    for (size_t i = 0; i < COUNT(all->words); i++)
        all->words[i] |= more->words[i];
}

enum {
    LONGEST_STEP = 24, /* pixels */
    LOOK_BACK = 160,   /* sprites */
    JUST_BEFORE = 4,
    MOST_NEW_SPRITES = 24,
    SET_SIZE = 1 << 16,
};

typedef struct {
    int x, y;
} Offset;

typedef struct {
    uint8_t bits[SET_SIZE / 8];
} SpriteSet;

static uint32_t hash_of(const Sprite *sprite) {
    const uint32_t packed = (uint32_t)sprite->picture << 16 | (uint32_t)sprite->x << 8 | sprite->y;
    return (packed + sprite->height * 0x1000001U) * 0x9E3779B1U >> 16;
}

/* Returns whether the sprite was new to the set. */
static bool set_add(SpriteSet *set, const Sprite *sprite) {
    const uint32_t hash = hash_of(sprite);
    const bool is_new = !(set->bits[hash / 8] >> hash % 8 & 1);
    set->bits[hash / 8] |= (uint8_t)(1U << hash % 8);
    return is_new;
}

static int difference(uint8_t to, uint8_t from) {
    return (to - from + 384) % 256 - 128;
}

static Offset offset_between(const Sprite *from, const Sprite *to) {
    return (Offset){difference(to->x, from->x), difference(to->y, from->y)};
}

static int length_of(Offset step) {
    return abs(step.x) + abs(step.y);
}

/* Returns 0 if the sprites cannot be one object. An object that turns or walks changes picture. */
static int similarity(const Sprite *a, const Sprite *b) {
    if (a->height != b->height)
        return 0;
    return 2 * (a->picture == b->picture) +
           (a->address == b->address || a->variables == b->variables);
}

/* Returns the same object's previous sprite: one just erased, or the closest in looks, place and
 * time. */
static const Sprite *previous_sprite(const SpriteRecording *recording, uint32_t index) {
    const Sprite *sprite = &recording->sprites[index];
    const Sprite *best = NULL;
    int best_score = 0;
    for (uint32_t back = 1; back <= MIN(index, (uint32_t)LOOK_BACK); back++) {
        const Sprite *earlier = sprite - back;
        const int distance = length_of(offset_between(earlier, sprite));
        const bool was_erased =
            earlier->collided && back <= JUST_BEFORE && index - back >= recording->first;
        const int score = 8 * similarity(earlier, sprite) + (was_erased ? 3 : 2) * LONGEST_STEP -
                          distance - (int)MIN(back, 16U);
        if (similarity(earlier, sprite) && distance <= LONGEST_STEP && score > best_score) {
            best = earlier;
            best_score = score;
        }
    }
    return best;
}

/* Returns the step that the object takes with no key held, as when it falls or flies. */
static Offset own_motion(const SpriteRecording *without, const Sprite *from) {
    const Sprite *seen = NULL;
    for (const Sprite *each = without->sprites; each < without->sprites + without->count; each++) {
        const Offset step = offset_between(from, each);
        if (!similarity(from, each) ||
            (seen && similarity(seen, each) < 3 && each->address != seen->address))
            continue;
        if (!length_of(step))
            seen = each;
        else if (seen && each >= without->sprites + without->first &&
                 length_of(step) <= LONGEST_STEP / 2)
            return step;
    }
    return (Offset){0, 0};
}

static JoyButton direction_of(Offset step) {
    if (abs(step.x) > 2 * abs(step.y))
        return step.x < 0 ? JOY_LEFT : JOY_RIGHT;
    if (abs(step.y) > 2 * abs(step.x))
        return step.y < 0 ? JOY_UP : JOY_DOWN;
    return JOY_BUTTONS;
}

/* A jump or a thrust adds to the object's own motion, but a turn replaces that motion. */
static JoyButton key_direction(Offset step, Offset own) {
    const Offset added = {step.x - own.x, step.y - own.y};
    const JoyButton direction = length_of(step) ? direction_of(added) : JOY_BUTTONS;
    return direction == JOY_BUTTONS && length_of(added) ? direction_of(step) : direction;
}

/* A sprite is erased by drawing it again, and is then not drawn in that place a third time. */
static bool is_erasing(const SpriteRecording *recording, uint32_t index) {
    const Sprite *sprite = &recording->sprites[index];
    for (const Sprite *later = sprite + 1; later < recording->sprites + recording->count; later++)
        if (later->picture == sprite->picture && later->height == sprite->height)
            return sprite->collided && length_of(offset_between(sprite, later));
    return sprite->collided;
}

Movement movement_between(const SpriteRecording *without, const SpriteRecording *with) {
    Movement movement = {.direction = JOY_BUTTONS};
    SpriteSet known = {0};
    const Sprite *spawned = NULL;
    uint32_t new_sprites = 0;
    for (uint32_t i = without->first; i < without->count; i++)
        set_add(&known, &without->sprites[i]);
    for (uint32_t i = with->first; i < with->count && new_sprites < MOST_NEW_SPRITES; i++) {
        const Sprite *sprite = &with->sprites[i];
        if ((spawned && sprite->picture == spawned->picture) || !set_add(&known, sprite))
            continue;
        new_sprites++;
        const Sprite *from = previous_sprite(with, i);
        const bool follows_erase = from && from >= with->sprites + with->first && from->collided;
        if (!follows_erase && is_erasing(with, i))
            continue;
        if (!from) {
            spawned = spawned ? spawned : sprite;
            continue;
        }
        movement.direction = key_direction(offset_between(from, sprite), own_motion(without, from));
        movement.from = *from;
        movement.is_erased = follows_erase;
        if (movement.direction != JOY_BUTTONS)
            break;
    }
    movement.spawns = spawned;
    movement.draws = new_sprites;
    return movement;
}
