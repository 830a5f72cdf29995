#include "desktop/library/thumbnail.h"

#include "desktop/session/game_settings.h"
#include "formats/sound.h"
#include "formats/terminal_text.h"
#include "host/files.h"
#include "host/request_options.h"
#include "host/workers.h"

#include <stdlib.h>

enum { FRAMES_RUN = 300, MAX_FRAMES = 1200, STILL_DRAWING = 30, TAP_FRAME = 150, START_KEY = 5 };
enum { MAX_FILE_SIZE = 1 << 19 };

uint64_t thumbnail_key(const Catalogue *catalogue, const Item *item) {
    const char *name =
        item->autosave.time ? item->autosave.program.text : catalogue_text(catalogue, item->path);
    const uint64_t numbers =
        item->autosave.time ^ (uint64_t)item->autosave.window << 32 ^ item->stamp;
    return hash_bytes(numbers, name, strlen(name)) | 1; /* 0 means no key. */
}

ThumbnailJob thumbnail_job_for(const Catalogue *catalogue, const Item *item,
                               const Database *database) {
    return (ThumbnailJob){.key = thumbnail_key(catalogue, item),
                          .example = item->example,
                          .autosave = item->autosave,
                          .path = path_format("%s", catalogue_text(catalogue, item->path)),
                          .database = database};
}

static bool is_recording(const char *path) {
    uint8_t head[SOUND_SIGNATURE_SIZE];
    FILE *file = system_file_info(path).kind == FILE_REGULAR ? file_open(path, &(Error){0}) : NULL;
    const size_t size = file ? fread(head, 1, sizeof head, file) : 0;
    file_close(file);
    return has_sound_signature(head, size);
}

static uint32_t count_lit(const Picture *picture) {
    uint32_t lit = 0;
    for (size_t i = 0; i < picture_size(picture); i++)
        lit += count_bits(picture_lit_bits(picture, i));
    return lit;
}

static void show_terminal(Thumbnail *thumbnail, const Terminal *terminal) {
    enum { LINES = 5, COLUMNS = 48 };
    Buffer text = {0};
    transcript_last_lines(terminal, LINES, &text);
    Lines lines = {buffer_span(&text), 0};
    for (Span line; lines_next(&lines, &line);)
        APPEND(thumbnail->text, "%.*s\n", (int)MIN(line.length, COLUMNS), line.start);
    thumbnail->kind = THUMBNAIL_TERMINAL;
    buffer_free(&text);
}

Thumbnail thumbnail_of_machine(const CosmacMachine *machine) {
    Thumbnail thumbnail = {.picture = *machine_picture(machine),
                           .hex_display = cosmac_output(machine),
                           .machine = machine_caption(machine),
                           .keys = game_keys_none()};
    if (picture_is_blank(&thumbnail.picture))
        thumbnail.kind =
            machine_board(machine)->has_front_panel ? THUMBNAIL_HEX_DISPLAY : THUMBNAIL_BLANK;
    if (picture_is_blank(&thumbnail.picture) && machine_has_terminal(machine))
        show_terminal(&thumbnail, &machine->terminal);
    return thumbnail;
}

/* Sprites flicker, so this uses the frame with the most lit pixels, and leaves the machine there. A
 * blank program gets a key press, and one that is still drawing runs longer. */
static Thumbnail run_for_thumbnail(CosmacMachine *best) {
    CosmacMachine machine = *best;
    RandomKeys keys = {.next_frame = machine.frame + TAP_FRAME};
    uint32_t most = 0;
    uint32_t last_frame = machine_has_terminal(best) ? MAX_FRAMES : FRAMES_RUN;
    for (uint32_t frame = 0; frame < last_frame; frame++) {
        random_keys_play_frame(&keys, most || machine_has_terminal(&machine) ? 0 : 1U << START_KEY,
                               &machine);
        const uint32_t lit = frame % 3 ? 0 : count_lit(machine_picture(&machine));
        if (lit > most) {
            most = lit;
            *best = machine;
            last_frame = CLAMP(frame + STILL_DRAWING, last_frame, MAX_FRAMES);
        }
    }
    return thumbnail_of_machine(most ? best : &machine);
}

static void set_failure(Thumbnail *thumbnail, const char *what, const char *why) {
    thumbnail->kind = THUMBNAIL_FAILED;
    FORMAT(thumbnail->machine.text, "%s", what);
    FORMAT(thumbnail->why, "%c%s", to_upper(*why), *why ? why + 1 : "");
}

static CosmacMachine *make_for_program(const ThumbnailJob *job, OpenRequest *request,
                                       Thumbnail *thumbnail) {
    LoadedProgram trial = {0};
    Notes notes = {0};
    Error error;
    CosmacMachine *machine = NULL;
    const bool opened = job->example || request_open_file(request, job->path.text, &notes, &error);
    const Path folder = path_folder(job->path.text);
    request->program.includes.folder = folder.text;
    if (opened)
        game_settings_choose_machine(request, &notes);
    const Detection *detection = &request->detection;
    if (detection->why[0] && !detection->variant) {
        set_failure(thumbnail, detection_describe(detection).text, caption_of_reason(detection));
    } else if (opened && open_load(request, &trial, &notes, &error)) {
        if (detection->held_key)
            script_run_to_frame(&request->keys, trial.machine, TAP_FRAME);
        const GameKeys found = job->is_full ? find_keys(trial.machine) : game_keys_none();
        *thumbnail = run_for_thumbnail(trial.machine);
        thumbnail->keys = detection->record ? detection->record->keys : game_keys_none();
        game_keys_fill(&thumbnail->keys, &found);
        if (thumbnail->kind == THUMBNAIL_BLANK && job->example)
            thumbnail->kind = THUMBNAIL_TAPE;
        if (!detection_is_usual(detection))
            FORMAT(thumbnail->why, "%s", caption_of_reason(detection));
        machine = loaded_take_machine(&trial);
    } else {
        Span cause = span_of(error.message);
        if (error.kind == PROBLEM_IN_SOURCE)
            span_skip(&cause, path_format("%s/", path_folder(job->path.text).text).text);
        else if (span_skip(&cause, job->path.text))
            span_skip(&cause, ": ");
        set_failure(thumbnail, "Does not load", cause.start);
    }
    thumbnail->record = detection->record;
    thumbnail->program = store_program_id(request);
    notes_free(&notes);
    loaded_free(&trial);
    return machine;
}

/* For a full job, returns the machine in the picture, which the caller frees. */
static CosmacMachine *thumbnail_make(const ThumbnailJob *job, Thumbnail *thumbnail) {
    OpenRequest request = {.example = job->example, .database = job->database};
    CosmacMachine *machine = NULL;
    Error error;
    *thumbnail = (Thumbnail){
        .kind = THUMBNAIL_TAPE, .machine = {"Tape recording"}, .keys = game_keys_none()};
    if (job->autosave.time) {
        machine = store_read(&job->autosave, &(AutosaveHeader){0}, &request, &error);
        if (machine)
            *thumbnail = thumbnail_of_machine(machine);
        else
            set_failure(thumbnail, "Does not load", error.message);
    } else if (job->example || !is_recording(job->path.text)) {
        if (!job->example && system_file_info(job->path.text).size > MAX_FILE_SIZE)
            set_failure(thumbnail, "Too large to preview", "");
        else
            machine = make_for_program(job, &request, thumbnail);
    }
    request_free(&request);
    if (job->is_full && !job->autosave.time)
        return machine;
    cosmac_free(machine);
    return NULL;
}

enum { QUEUE = 6, MAX_TASKS = 2, SETS = 256, SET_SIZE = 8 };

typedef struct {
    uint64_t key, used;
    Thumbnail *thumbnail;
} CacheSlot;

/* A job that the thread has been given, and its result. */
typedef struct {
    ThumbnailJob job;
    Thumbnail thumbnail;
    CosmacMachine *machine;
} Task;

/* The thread touches only the task that it is doing. */
struct ThumbnailWorker {
    Workers *thread;
    Task tasks[MAX_TASKS]; /* by job number, modulo MAX_TASKS */
    size_t given, collected;

    ThumbnailJob queue[QUEUE];
    size_t queued;

    CacheSlot cache[SETS][SET_SIZE];
    uint64_t clock;
};

static void do_task(void *context, size_t number) {
    Task *task = &((ThumbnailWorker *)context)->tasks[number % MAX_TASKS];
    task->machine = thumbnail_make(&task->job, &task->thumbnail);
}

ThumbnailWorker *thumbnail_worker_open(void) {
    ThumbnailWorker *worker = calloc(1, sizeof *worker);
    if (worker)
        worker->thread = workers_new(WORK_IN_BACKGROUND, do_task, worker);
    if (worker && worker->thread)
        return worker;
    free(worker);
    return NULL;
}

void thumbnail_worker_close(ThumbnailWorker *worker) {
    if (!worker)
        return;
    workers_stop(worker->thread);
    for (size_t i = 0; i < MAX_TASKS; i++)
        cosmac_free(worker->tasks[i].machine);
    for (size_t i = 0; i < (size_t)SETS * SET_SIZE; i++)
        free(worker->cache[i / SET_SIZE][i % SET_SIZE].thumbnail);
    free(worker);
}

/* Returns this key's cache slot, or the least recently used one. */
static CacheSlot *cache_slot_for(ThumbnailWorker *worker, uint64_t key) {
    CacheSlot *set = worker->cache[key * 0x9E3779B97F4A7C15U >> 56];
    CacheSlot *oldest = set;
    for (CacheSlot *slot = set; slot < set + SET_SIZE; slot++) {
        if (slot->key == key)
            return slot;
        oldest = slot->used < oldest->used ? slot : oldest;
    }
    return oldest;
}

const Thumbnail *thumbnail_worker_find(ThumbnailWorker *worker, uint64_t key) {
    CacheSlot *slot = cache_slot_for(worker, key);
    if (slot->key != key)
        return NULL;
    slot->used = ++worker->clock;
    return slot->thumbnail;
}

void thumbnail_worker_evict(ThumbnailWorker *worker, uint64_t key) {
    CacheSlot *slot = cache_slot_for(worker, key);
    slot->key = slot->key == key ? 0 : slot->key;
}

void thumbnail_worker_clear_queue(ThumbnailWorker *worker) {
    worker->queued = 0;
}

static bool covers(const ThumbnailJob *other, const ThumbnailJob *job) {
    return other->key == job->key && (other->is_full || !job->is_full);
}

bool thumbnail_worker_request(ThumbnailWorker *worker, const ThumbnailJob *job) {
    bool is_coming = false;
    for (size_t i = 0; i < worker->queued; i++)
        is_coming |= covers(&worker->queue[i], job);
    for (size_t number = worker->collected; number < worker->given; number++)
        is_coming |= covers(&worker->tasks[number % MAX_TASKS].job, job);
    if (!is_coming && worker->queued < QUEUE)
        worker->queue[worker->queued++] = *job;
    return worker->queued < QUEUE;
}

static void add_to_cache(ThumbnailWorker *worker, const Task *task) {
    CacheSlot *slot = cache_slot_for(worker, task->job.key);
    slot->thumbnail = slot->thumbnail ? slot->thumbnail : malloc(sizeof *slot->thumbnail);
    if (!slot->thumbnail)
        return;
    *slot->thumbnail = task->thumbnail;
    slot->key = task->job.key;
    slot->used = ++worker->clock;
}

/* The thread gets few jobs at a time, so that the rest can be dropped when the list scrolls. */
static void give_jobs(ThumbnailWorker *worker) {
    while (worker->queued && worker->given - worker->collected < MAX_TASKS) {
        worker->tasks[worker->given++ % MAX_TASKS].job = worker->queue[0];
        memmove(worker->queue, worker->queue + 1, --worker->queued * sizeof *worker->queue);
        workers_add(worker->thread, 1);
    }
}

bool thumbnail_worker_collect(ThumbnailWorker *worker, uint64_t *full_key,
                              CosmacMachine **machine) {
    const size_t first = worker->collected;
    while (worker->collected < worker->given &&
           workers_is_done(worker->thread, worker->collected)) {
        Task *task = &worker->tasks[worker->collected++ % MAX_TASKS];
        add_to_cache(worker, task);
        if (task->job.is_full) {
            cosmac_free(*machine);
            *machine = task->machine;
            *full_key = task->job.key;
            task->machine = NULL;
        }
    }
    give_jobs(worker);
    return worker->collected != first;
}
