/* cosmac check: finds the programs, and plays them on every core. */
#include "base/text.h"
#include "cli/check_report.h"
#include "cli/commands.h"
#include "host/files.h"
#include "host/program_file.h"
#include "host/request_options.h"
#include "host/workers.h"
#include "player/open.h"
#include "recognise/recognise.h"

#include <stdlib.h>

enum { LONGEST_PLAY = 100000000 };

static bool keeps_something(const Options *options) {
    return options->values[OPTION_SAVE_STATE] || options->values[OPTION_TAPE_OUT] ||
           options->values[OPTION_RECORD];
}

/* Plays the last play again, up to the error if there was one. */
static bool keep_last_play(const Options *options, LoadedProgram *loaded,
                           const CheckResult *verdict, Error *error) {
    Timeline timeline;
    bool kept = loaded_start_timeline(loaded, &verdict->keys, &timeline, error);
    if (kept) {
        script_run_to_cycle(&timeline.script, timeline.machine, verdict->last_cycle);
        kept = write_final_files(options, &loaded->request, &timeline, error);
    }
    timeline_free(&timeline);
    return kept;
}

typedef struct {
    const Options *options;
    const OpenRequest *request; /* with no program */
    uint64_t frames;
    const Error *missing; /* a file that every program needs, or NULL */
    Result *results;
} Batch;

/* The check boots a plain program itself, as it can make room for one that is too large. */
static bool check_launched(const Batch *batch, LoadedProgram *loaded, Result *result) {
    const OpenRequest *request = &loaded->request;
    const bool keeps = keeps_something(batch->options);
    const bool plain = !request_load_count(request) && !request->state.given &&
                       !request->tape_source.given && !keeps;
    Error *error = &result->error;
    if (loaded->config.bare)
        return FAIL(error, "%.300s: only CHIP-8 programs can be checked, not machine code",
                    loaded->name);
    if (!plain && !(open_boot(loaded, &result->notes, error) &&
                    (!batch->options->values[OPTION_TAPE_OUT] ||
                     load_check_cassette(loaded->machine, error))))
        return false;
    const CheckOptions trial = {
        .frames = batch->frames, .opening = &request->keys, .start = loaded->machine};
    return (recognise_and_check(&loaded->config, &loaded->program, loaded->name, &trial,
                                &result->verdict, error) ||
            error_add_context(error, loaded->name)) &&
           (!keeps || keep_last_play(batch->options, loaded, &result->verdict, error));
}

static bool read_program(const Batch *batch, OpenRequest *request, Result *result) {
    Options own = *batch->options;
    own.files = &result->name;
    own.file_count = 1;
    Notes already_given = {0};
    const bool distinct =
        request->example || output_names_check(&own, &already_given, &result->error);
    notes_free(&already_given);
    return distinct &&
           (request->example || program_file_read(result->name, request, &request->program,
                                                  &result->notes, &result->error));
}

static void check_one(void *context, size_t number) {
    const Batch *batch = context;
    Result *result = &batch->results[number];
    OpenRequest request = *batch->request; /* only its program is its own */
    LoadedProgram loaded = {0};
    if (batch->missing) {
        result->error = *batch->missing;
        return;
    }
    result->loaded = read_program(batch, &request, result);
    /* A program that is not CHIP-8 for some machine here is checked on the VIP, and told why. */
    request.wants_chip8 = true;
    if (result->loaded)
        open_choose_machine(&request, NULL, &result->error);
    result->loaded = result->loaded &&
                     open_read(&request, &loaded, &result->notes, &result->error) &&
                     check_launched(batch, &loaded, result);
    if (result->verdict.findings.count) {
        result->source = loaded.program.source;
        loaded.program.source = (SourceMap){0};
    }
    loaded_free(&loaded);
    input_file_free(&request.program);
}

static void show_progress(size_t done, size_t count, const char *name) {
    Buffer safe = {0};
    text_escape(span_of(path_name(name)), false, &safe);
    if (system_is_terminal(stderr))
        fprintf(stderr, done < count ? "\r\033[K[%zu/%zu] %.60s" : "\r\033[K", done + 1, count,
                buffer_text(&safe));
    else if (done < count && count > 1)
        fprintf(stderr, "[%zu/%zu] %s\n", done + 1, count, buffer_text(&safe));
    buffer_free(&safe);
}

static Status check_all(Batch batch, size_t count) {
    const bool json = batch.options->values[OPTION_JSON];
    const Result *results = batch.results;
    Status status = STATUS_OK;
    Buffer text = {0};
    Error error;
    Workers *workers = workers_new(WORK_ON_EVERY_CORE, check_one, &batch);
    bool printed = workers || FAIL_NO_MEMORY(&error);
    if (workers)
        workers_add(workers, count);
    bool any = false;
    for (size_t i = 0; i < count && printed; i++) {
        show_progress(i, count, results[i].name);
        workers_wait(workers, i);
        show_progress(count, count, "");
        if (results[i].loaded)
            console_notes(&results[i].notes);
        Error trouble = results[i].error;
        if (!results[i].loaded)
            console_source_errors(&results[i].notes, &trouble);
        if (!results[i].loaded)
            status = console_error(&trouble);
        else if (findings_errors(&results[i].verdict.findings))
            status = MAX(status, STATUS_FOUND);
        if (!json)
            check_report_findings(&results[i], &text);
        any |= text.size > 0;
        printed = console_write(&text, &error);
    }
    workers_stop(workers);
    buffer_printf(&text, "%s", any ? "\n" : "");
    (json ? check_report_json : check_report_table)(results, count, &text);
    printed = printed && file_write("-", &text, &error);
    buffer_free(&text);
    return printed ? status : console_error(&error);
}

/* Mistakes in the options are reported once, not for each program. */
static bool read_options(const Options *given, LoadedProgram *common, uint64_t *frames,
                         Error *error) {
    Options options = *given;
    options.file_count = 0;
    return load_from_options(&options, LOAD_READ_ONLY, common, error) &&
           (common->request.choice == CHOICE_AUTO || config_check(&common->config, error)) &&
           options_count(given, OPTION_FRAMES, 1, LONGEST_PLAY, frames, error);
}

/* A file for the machine's memory or its deck is no mistake in the options: without it, each
 * program is reported as unreadable. */
static bool read_options_without_files(const Options *given, LoadedProgram *common,
                                       uint64_t *frames, Error *error) {
    Options options = *given;
    options.load_count = 0;
    options.values[OPTION_LOAD_STATE] = options.values[OPTION_TAPE_IN] = NULL;
    loaded_free(common);
    return read_options(&options, common, frames, error);
}

static Status find_and_check(Batch batch) {
    const Options *options = batch.options;
    Buffer names = {0};
    program_list_fill(options, &names);
    const size_t count = BUFFER_COUNT(&names, char *);
    Result *results = batch.results = calloc(count + 1, sizeof *results);
    Status status = STATUS_BAD_INPUT;
    for (size_t i = 0; results && i < count; i++)
        results[i].name = BUFFER_ITEMS(&names, char *)[i];
    if (count > 1 && keeps_something(options))
        console_message(
            "--save-state, --tape-out and --record keep one play; check one program at a time");
    else if (count && results)
        status = check_all(batch, count);
    for (size_t i = 0; results && i < count; i++) {
        notes_free(&results[i].notes);
        script_free(&results[i].verdict.keys);
        source_map_free(&results[i].source);
    }
    free(results);
    program_list_free(&names);
    return status;
}

Status verb_check(const Options *options) {
    uint64_t frames = CHECK_USUAL_FRAMES;
    LoadedProgram common = {0};
    Error error;
    Error other;
    const bool whole = read_options(options, &common, &frames, &error);
    const Status status =
        whole || read_options_without_files(options, &common, &frames, &other)
            ? find_and_check((Batch){options, &common.request, frames, whole ? NULL : &error, NULL})
            : console_error(&error);
    loaded_free(&common);
    return status;
}
