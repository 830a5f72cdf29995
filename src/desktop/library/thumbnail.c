#include "desktop/library/thumbnail.h"

#include "desktop/session/game_settings.h"
#include "formats/sound_signature.h"
#include "host/files.h"
#include "host/request_options.h"

#include <SDL.h>
#include <stdlib.h>

enum { FRAMES_RUN = 300, MOST_FRAMES = 1200, STILL_DRAWING = 30, TAP_FRAME = 150 };
enum { LARGEST_TRIED = 1 << 19 };

uint64_t sitting_key(const Catalogue *catalogue, const Item *item) {
    uint64_t key = item->kept ^ item->stamp;
    for (const char *c = catalogue_text(catalogue, item->path); *c; c++)
        key = (key ^ (uint8_t)*c) * 0x100000001B3;
    return key | 1; /* 0 is for none */
}

Sitting sitting_for(const Catalogue *catalogue, const Item *item, const Database *database) {
    return (Sitting){.key = sitting_key(catalogue, item),
                     .example = item->example,
                     .kept = item->kept,
                     .path = path_format("%s", catalogue_text(catalogue, item->path)),
                     .database = database};
}

static bool is_recording(const char *path) {
    uint8_t head[SOUND_SIGNATURE_SIZE];
    Error ignored;
    FILE *file = system_file_info(path).kind == FILE_REGULAR ? file_open(path, &ignored) : NULL;
    const size_t size = file ? fread(head, 1, sizeof head, file) : 0;
    file_close(file);
    return has_sound_signature(head, size);
}

static uint32_t count_lit(const Picture *picture) {
    uint32_t lit = 0;
    for (size_t i = 0; i < picture_size(picture); i++)
        for (uint32_t bits = picture->bits[i]; bits; bits &= bits - 1)
            lit++;
    return lit;
}

Portrait portrait_of_machine(const CosmacMachine *machine) {
    Portrait portrait = {.picture = *machine_picture(machine),
                         .hex_display = cosmac_output(machine),
                         .machine = session_machine_words(machine),
                         .keys = game_keys_none()};
    if (picture_is_blank(&portrait.picture))
        portrait.kind =
            machine_wiring(machine)->has_front_panel ? PORTRAIT_HEX_DISPLAY : PORTRAIT_BLANK;
    return portrait;
}

/* Sprites flicker, so keep the fullest frame, and leave the machine there. A program that shows
 * nothing may want a key, and one that is still drawing is given longer. */
static Portrait run_for_portrait(CosmacMachine *at_fullest) {
    CosmacMachine machine = *at_fullest;
    uint32_t most = 0;
    uint32_t last_frame = FRAMES_RUN;
    for (uint32_t frame = 0; frame < last_frame; frame++) {
        if (frame == TAP_FRAME && !most)
            cosmac_input(&machine, COSMAC_KEY_DOWN, 5);
        if (frame == TAP_FRAME + 10)
            cosmac_input(&machine, COSMAC_KEY_UP, 5);
        script_run_to_frame(&(Script){0}, &machine, machine.frame + 1);
        const uint32_t lit = frame % 3 ? 0 : count_lit(machine_picture(&machine));
        if (lit > most) {
            most = lit;
            *at_fullest = machine;
            last_frame = CLAMP(frame + STILL_DRAWING, last_frame, MOST_FRAMES);
        }
    }
    return portrait_of_machine(most ? at_fullest : &machine);
}

static void refuse(Portrait *portrait, const char *what, const char *why) {
    portrait->kind = PORTRAIT_REFUSED;
    FORMAT(portrait->machine.text, "%s", what);
    FORMAT(portrait->why, "%c%s", to_upper(*why), *why ? why + 1 : "");
}

static CosmacMachine *portray_program(const Sitting *sitting, Recipe *recipe, Portrait *portrait) {
    Launch trial = {0};
    Notes notes = {0};
    Choice choice = {0};
    Error error;
    CosmacMachine *machine = NULL;
    const bool opened =
        sitting->example || recipe_open_file(recipe, sitting->path.text, &notes, &error);
    if (opened)
        recall_machine(recipe, &choice, &notes);
    const Identity *identity = &choice.identity;
    if (identity->why[0] && !identity->variant) {
        refuse(portrait, identity->kind == KIND_XO_CHIP ? "Needs XO-CHIP" : "Not a program",
               identity->why);
    } else if (opened && launch(recipe, &trial, &notes, &error)) {
        const GameKeys found = sitting->is_full ? find_keys(trial.machine) : game_keys_none();
        *portrait = run_for_portrait(trial.machine);
        portrait->keys = choice.record ? choice.record->keys : game_keys_none();
        game_keys_fill(&portrait->keys, &found);
        if (portrait->kind == PORTRAIT_BLANK && sitting->example)
            portrait->kind = PORTRAIT_TAPE;
        if (!identity_is_usual(identity))
            FORMAT(portrait->why, "%s", identity->why);
        machine = trial.machine;
        trial.machine = NULL;
    } else {
        Span cause = span_of(error.message);
        if (error.kind == PROBLEM_IN_SOURCE)
            span_skip(&cause, path_format("%s/", path_folder(sitting->path.text).text).text);
        else if (span_skip(&cause, sitting->path.text))
            span_skip(&cause, ": ");
        refuse(portrait, "Does not load", cause.start);
    }
    portrait->record = choice.record;
    notes_free(&notes);
    launch_free(&trial);
    return machine;
}

CosmacMachine *portrait_make(const Sitting *sitting, Portrait *portrait) {
    Recipe recipe = {.example = sitting->example, .database = sitting->database};
    CosmacMachine *machine = NULL;
    Error error;
    *portrait =
        (Portrait){.kind = PORTRAIT_TAPE, .machine = {"A recording"}, .keys = game_keys_none()};
    if (sitting->kept) {
        machine = kept_read(sitting->kept, &recipe, &error);
        if (machine)
            *portrait = portrait_of_machine(machine);
        else
            refuse(portrait, "Does not load", error.message);
    } else if (sitting->example || !is_recording(sitting->path.text)) {
        if (!sitting->example && system_file_info(sitting->path.text).size > LARGEST_TRIED)
            refuse(portrait, "Too large to try", "");
        else
            machine = portray_program(sitting, &recipe, portrait);
    }
    recipe_free(&recipe);
    if (sitting->is_full && !sitting->kept)
        return machine;
    cosmac_free(machine);
    return NULL;
}

enum { QUEUE = 6, SETS = 256, SET_SIZE = 8, STACK_SIZE = 8 << 20 };

typedef struct {
    uint64_t key, used;
    Portrait *portrait;
} Hook;

typedef struct {
    uint64_t key;
    bool is_full;
    Portrait portrait;
    CosmacMachine *machine;
} Finished;

struct Studio {
    SDL_Thread *thread;
    SDL_mutex *lock;
    SDL_cond *work;

    /* Under the lock. */
    Sitting queue[QUEUE];
    size_t queued;
    Sitting in_hand; /* its key is 0 for none */
    Buffer made;
    bool is_closing;

    /* The window's own. The least lately used of each set gives way. */
    Hook hooks[SETS][SET_SIZE];
    uint64_t clock;
};

static int work(void *context) {
    Studio *studio = context;
    SDL_SetThreadPriority(SDL_THREAD_PRIORITY_LOW);
    SDL_LockMutex(studio->lock);
    while (!studio->is_closing) {
        if (!studio->queued) {
            SDL_CondWait(studio->work, studio->lock);
            continue;
        }
        const Sitting sitting = studio->in_hand = studio->queue[0];
        memmove(studio->queue, studio->queue + 1, --studio->queued * sizeof sitting);
        SDL_UnlockMutex(studio->lock);
        Finished made = {.key = sitting.key, .is_full = sitting.is_full};
        made.machine = portrait_make(&sitting, &made.portrait);
        SDL_LockMutex(studio->lock);
        buffer_append(&studio->made, &made, sizeof made);
        studio->in_hand.key = 0;
    }
    SDL_UnlockMutex(studio->lock);
    return 0;
}

Studio *studio_open(void) {
    Studio *studio = calloc(1, sizeof *studio);
    if (!studio)
        return NULL;
    studio->lock = SDL_CreateMutex();
    studio->work = SDL_CreateCond();
    if (studio->lock && studio->work)
        studio->thread = SDL_CreateThreadWithStackSize(work, "studio", STACK_SIZE, studio);
    if (studio->thread)
        return studio;
    studio_close(studio);
    return NULL;
}

void studio_close(Studio *studio) {
    if (!studio)
        return;
    SDL_LockMutex(studio->lock);
    studio->is_closing = true;
    SDL_CondSignal(studio->work);
    SDL_UnlockMutex(studio->lock);
    SDL_WaitThread(studio->thread, NULL);
    for (size_t i = 0; i < BUFFER_COUNT(&studio->made, Finished); i++)
        cosmac_free(BUFFER_ITEMS(&studio->made, Finished)[i].machine);
    for (size_t i = 0; i < (size_t)SETS * SET_SIZE; i++)
        free(studio->hooks[i / SET_SIZE][i % SET_SIZE].portrait);
    buffer_free(&studio->made);
    SDL_DestroyCond(studio->work);
    SDL_DestroyMutex(studio->lock);
    free(studio);
}

/* Its own hook, or the one to take. */
static Hook *hook_for(Studio *studio, uint64_t key) {
    Hook *set = studio->hooks[key * 0x9E3779B97F4A7C15U >> 56];
    Hook *oldest = set;
    for (Hook *hook = set; hook < set + SET_SIZE; hook++) {
        if (hook->key == key)
            return hook;
        oldest = hook->used < oldest->used ? hook : oldest;
    }
    return oldest;
}

const Portrait *studio_find(Studio *studio, uint64_t key) {
    Hook *hook = hook_for(studio, key);
    if (hook->key != key)
        return NULL;
    hook->used = ++studio->clock;
    return hook->portrait;
}

void studio_forget(Studio *studio, uint64_t key) {
    Hook *hook = hook_for(studio, key);
    hook->key = hook->key == key ? 0 : hook->key;
}

void studio_clear_queue(Studio *studio) {
    SDL_LockMutex(studio->lock);
    studio->queued = 0;
    SDL_UnlockMutex(studio->lock);
}

static bool covers(uint64_t key, bool is_full, const Sitting *sitting) {
    return key == sitting->key && (is_full || !sitting->is_full);
}

bool studio_ask(Studio *studio, const Sitting *sitting) {
    SDL_LockMutex(studio->lock);
    bool is_coming = covers(studio->in_hand.key, studio->in_hand.is_full, sitting);
    for (size_t i = 0; i < studio->queued; i++)
        is_coming |= covers(studio->queue[i].key, studio->queue[i].is_full, sitting);
    for (const Finished *made = BUFFER_ITEMS(&studio->made, Finished);
         studio->made.size &&
         made < BUFFER_ITEMS(&studio->made, Finished) + BUFFER_COUNT(&studio->made, Finished);
         made++)
        is_coming |= covers(made->key, made->is_full, sitting);
    if (!is_coming && studio->queued < QUEUE)
        studio->queue[studio->queued++] = *sitting;
    const bool has_room = studio->queued < QUEUE;
    SDL_CondSignal(studio->work);
    SDL_UnlockMutex(studio->lock);
    return has_room;
}

static void hang(Studio *studio, const Finished *made) {
    Hook *hook = hook_for(studio, made->key);
    hook->portrait = hook->portrait ? hook->portrait : malloc(sizeof *hook->portrait);
    if (!hook->portrait)
        return;
    *hook->portrait = made->portrait;
    hook->key = made->key;
    hook->used = ++studio->clock;
}

bool studio_collect(Studio *studio, uint64_t *full_key, CosmacMachine **machine) {
    SDL_LockMutex(studio->lock);
    Buffer batch = studio->made;
    studio->made = (Buffer){0};
    SDL_UnlockMutex(studio->lock);
    const size_t count = BUFFER_COUNT(&batch, Finished);
    for (size_t i = 0; i < count; i++) {
        const Finished *made = &BUFFER_ITEMS(&batch, const Finished)[i];
        hang(studio, made);
        if (made->is_full) {
            cosmac_free(*machine);
            *machine = made->machine;
            *full_key = made->key;
        }
    }
    buffer_free(&batch);
    return count;
}
