/* cosmac info: what each file is, what runs it, why, and its keys. */
#include "base/text.h"
#include "cli/commands.h"
#include "cli/json.h"
#include "host/database_file.h"
#include "host/files.h"
#include "host/program_file.h"
#include "host/request_options.h"
#include "host/workers.h"
#include "player/choice.h"

#include <stdlib.h>

typedef struct {
    const char *name;
    bool is_missing; /* the file could not be read at all, and `error` says why */
    Error error;
    Choice choice;
    GameKeys keys;
} Report;

typedef struct {
    const Recipe *recipe; /* with no program */
    Report *reports;
} Batch;

/* "a.zip: this is an archive" becomes "This is an archive". */
static Identity refusal(const Report *report) {
    Buffer words = {0};
    word_error(&command_line_wording, &report->error, &words);
    Span cause = buffer_span(&words);
    const bool has_line = span_skip(&cause, file_display_name(report->name)) &&
                          !span_skip(&cause, ": ") && span_skip(&cause, ":");
    Identity identity =
        identity_of(KIND_NO_PROGRAM, NULL, "%s%s", has_line ? "At " : "", cause.start);
    if (!has_line && report->error.kind == PROBLEM_IN_SOURCE)
        FORMAT(identity.why, "In %s", buffer_text(&words));
    identity.why[0] = to_upper(identity.why[0]);
    buffer_free(&words);
    return identity;
}

static void look_into(void *context, size_t number) {
    const Batch *batch = context;
    Report *report = &batch->reports[number];
    Recipe recipe = *batch->recipe; /* only its program is its own */
    Notes ignored = {0};
    const bool opened = recipe.example || program_file_read(report->name, &recipe, &recipe.program,
                                                            &ignored, &report->error);
    const bool read = opened && choice_make(&recipe, &report->choice, &report->error);
    report->is_missing = !opened && system_file_info(report->name).kind != FILE_REGULAR;
    report->keys = read ? choice_keys(&recipe, &report->choice) : game_keys_none();
    if (!read)
        report->choice = (Choice){.identity = refusal(report)};
    notes_free(&ignored);
    source_free(&recipe.program);
}

static Buffer options_for(const Identity *identity) {
    Recipe recipe = {0};
    Buffer text = {0};
    identity_apply(identity, &recipe.setup);
    recipe_append_arguments(&recipe, &text);
    return text;
}

static void write_keys(const char *label, const int8_t *keys, Buffer *out) {
    const char *separator = label;
    for (Way way = 0; way < WAYS; way++) {
        if (keys[way] != NO_KEY) {
            buffer_printf(out, "%s%s %X", separator, way_name(way), keys[way]);
            separator = ", ";
        }
    }
    buffer_printf(out, "%s", separator == label ? "" : "\n");
}

static void write_record(const Record *record, Buffer *out) {
    buffer_printf(out, "  Title     %s%s%s%s%s\n", record->title, *record->authors ? ", by " : "",
                  record->authors, *record->release ? ", " : "", record->release);
    const char *label = "  About     ";
    Lines lines = {span_trim(span_of(record->description)), 0};
    for (Span line; lines_next(&lines, &line); label = "            ")
        buffer_printf(out, "%s%.*s\n", line.length ? label : "", (int)line.length, line.start);
}

static void write_text(const Report *report, Buffer *out) {
    const Choice *choice = &report->choice;
    const Identity *identity = &choice->identity;
    text_escape(span_of(report->name), false, out);
    buffer_printf(out, "\n");
    if (choice->size)
        buffer_printf(out, "  Form      %s, %zu byte%s\n", program_form_name(choice->form),
                      choice->size, plural(choice->size));
    if (identity->variant) {
        Buffer options = options_for(identity);
        buffer_printf(out, "  Machine   %s%s:%s\n", identity_describe(identity).text,
                      variant_is_turbo(identity->variant) ? " (not historical)" : "",
                      buffer_text(&options));
        buffer_free(&options);
    } else {
        buffer_printf(out, "  Machine   none here\n");
    }
    buffer_printf(out, "  Why       %s.\n", identity->why);
    write_keys("  Keys      ", report->keys.of[0], out);
    write_keys("  Player 2  ", report->keys.of[1], out);
    if (choice->record)
        write_record(choice->record, out);
}

static void add_keys(cJSON *object, const char *name, const int8_t *keys) {
    cJSON *map = cJSON_AddObjectToObject(object, name);
    for (Way way = 0; way < WAYS; way++)
        if (keys[way] != NO_KEY)
            cJSON_AddStringToObject(map, way_name(way), path_format("%X", keys[way]).text);
}

static void add_machine(cJSON *object, const Identity *identity) {
    const Variant *variant = identity->variant;
    Buffer options = options_for(identity);
    cJSON_AddNumberToObject(object, "ram",
                            identity->ram_size ? identity->ram_size : variant->ram_size);
    cJSON_AddBoolToObject(object, "historical", !variant_is_turbo(variant));
    if (variant_is_turbo(variant)) {
        cJSON_AddNumberToObject(object, "speed",
                                tuning_changed(variant->tuning, identity->retuning).speed);
        cJSON_AddStringToObject(object, "quirks", retuning_list_quirks(identity->retuning).text);
    }
    cJSON_AddStringToObject(object, "options", span_trim(buffer_span(&options)).start);
    buffer_free(&options);
}

static cJSON *report_json(const Report *report) {
    static const char *const kinds[] = {[KIND_NO_PROGRAM] = "none",
                                        [KIND_XO_CHIP] = "xo-chip",
                                        [KIND_CHIP8] = "chip-8",
                                        [KIND_MACHINE_CODE] = "machine-code"};
    const Identity *identity = &report->choice.identity;
    const Record *record = report->choice.record;
    cJSON *object = cJSON_CreateObject();
    json_add_text(object, "file", report->name);
    if (identity->variant)
        cJSON_AddStringToObject(object, "variant", identity->variant->name);
    else
        cJSON_AddNullToObject(object, "variant");
    cJSON_AddBoolToObject(object, "machine_code", identity->kind == KIND_MACHINE_CODE);
    cJSON_AddStringToObject(object, "kind", kinds[identity->kind]);
    json_add_text(object, "why", identity->why);
    if (identity->variant)
        add_machine(object, identity);
    add_keys(object, "keys", report->keys.of[0]);
    add_keys(object, "second_keys", report->keys.of[1]);
    if (record) {
        json_add_text(object, "title", record->title);
        json_add_text(object, "authors", record->authors);
        json_add_text(object, "release", record->release);
        json_add_text(object, "description", record->description);
    }
    return object;
}

static Status report_all(Batch batch, size_t count, bool as_json) {
    Status status = STATUS_OK;
    Buffer text = {0};
    Error error;
    cJSON *programs = NULL;
    cJSON *json = json_start_report(&programs);
    Workers *workers = workers_start(count, look_into, &batch);
    bool printed = workers || FAIL_NO_MEMORY(&error);
    for (size_t i = 0, shown = 0; i < count && printed; i++) {
        const Report *report = &batch.reports[i];
        workers_wait(workers, i);
        cJSON_AddItemToArray(programs, report_json(report));
        if (report->is_missing) {
            status = complain(&report->error);
        } else if (!as_json) {
            buffer_printf(&text, "%s", shown++ ? "\n" : "");
            write_text(report, &text);
            printed = print_text(&text, &error);
        }
    }
    if (workers)
        workers_stop(workers);
    json_end_report(json, &text);
    printed = printed && (!as_json || file_write("-", &text, &error));
    buffer_free(&text);
    return printed ? status : complain(&error);
}

static Status find_and_report(const Options *options, const Recipe *recipe) {
    Buffer names = {0};
    program_list_fill(options, &names);
    const size_t count = BUFFER_COUNT(&names, char *);
    Report *reports = calloc(count + 1, sizeof *reports);
    for (size_t i = 0; reports && i < count; i++)
        reports[i].name = BUFFER_ITEMS(&names, char *)[i];
    const Status status =
        count && reports ? report_all((Batch){recipe, reports}, count, options->values[OPTION_JSON])
                         : STATUS_BAD_INPUT;
    free(reports);
    program_list_free(&names);
    return status;
}

Status verb_info(const Options *options) {
    Options common = *options;
    common.file_count = 0;
    Database database = {0};
    Recipe recipe;
    Notes notes = {0};
    Error error;
    const bool ready =
        recipe_from_options(&common, &recipe, &notes, &error) &&
        database_file_read(options->values[OPTION_DATABASE], &database, &notes, &error);
    recipe.database = &database;
    say_notes(&notes);
    const Status status = ready ? find_and_report(options, &recipe) : complain(&error);
    notes_free(&notes);
    recipe_free(&recipe);
    database_free(&database);
    return status;
}
