/* cosmac info: reports each file's form, its machine and its keys. */
#include "base/text.h"
#include "cli/batch.h"
#include "cli/commands.h"
#include "formats/key_script.h"
#include "host/database_file.h"
#include "host/files.h"
#include "host/request_arguments.h"
#include "host/request_options.h"
#include "host/workers.h"

#include <stdlib.h>

typedef struct {
    const char *name, *folder;
    bool is_missing; /* The file could not be read, and `error` says why. */
    Error error;
    Detection detection;
    GameKeys keys;
} ProgramInfo;

typedef struct {
    const OpenRequest *request; /* the shared request, which has no program */
    ProgramInfo *reports;
} InfoBatch;

/* "a.zip: this is an archive" becomes "This is an archive". */
static Detection detection_from_error(const ProgramInfo *report) {
    Buffer words = {0};
    error_append(&command_line_hints, &report->error, &words);
    Span cause = buffer_span(&words);
    const bool has_line = span_skip(&cause, file_display_name(report->name)) &&
                          !span_skip(&cause, ": ") && span_skip(&cause, ":");
    Detection detection =
        detection_of(KIND_NO_PROGRAM, NULL, "%s%s", has_line ? "At " : "", cause.start);
    if (!has_line && report->error.kind == PROBLEM_IN_SOURCE)
        FORMAT(detection.why, "In %s", buffer_text(&words));
    detection.why[0] = to_upper(detection.why[0]);
    buffer_free(&words);
    return detection;
}

static void detect_one(void *context, size_t number) {
    const InfoBatch *batch = context;
    ProgramInfo *report = &batch->reports[number];
    OpenRequest request = *batch->request; /* This shallow copy owns only its program. */
    Notes ignored = {0};
    const bool opened =
        request.example ||
        program_file_read(report->name, &request, &request.program, &ignored, &report->error);
    request.program.includes.folder = report->folder;
    const bool read = opened && open_detect(&request, &report->detection, &report->error);
    report->is_missing = !opened && system_file_info(report->name).kind != FILE_REGULAR;
    report->keys = read ? open_find_keys(&request, &report->detection) : game_keys_none();
    if (!read)
        report->detection = detection_from_error(report);
    notes_free(&ignored);
    input_file_free(&request.program);
}

static Buffer options_for(const ProgramInfo *report) {
    const Detection *detection = &report->detection;
    OpenRequest request = {0};
    Buffer text = {0};
    detection_apply(detection, &request.config);
    request_append_arguments(&request, &text);
    detection_hold_key(detection->held_key - 1, &request.keys);
    if (detection->held_key) {
        append_argument("--", option_table[OPTION_KEYS].name, &text);
        buffer_append_byte(&text, ' ');
        key_script_write_events(script_events(&request.keys), script_count(&request.keys), ",",
                                &text);
    }
    request_free(&request);
    if (detection->is_rom) {
        append_argument("--", option_table[OPTION_ROM].name, &text);
        append_argument("", path_format("%s@%04X", report->name, detection->wiring.start).text,
                        &text);
    }
    return text;
}

static void write_keys(const char *label, const int8_t *keys, Buffer *out) {
    const char *separator = label;
    for (JoyButton button = 0; button < JOY_BUTTONS; button++) {
        if (keys[button] != NO_KEY) {
            buffer_printf(out, "%s%s %X", separator, joy_button_name(button), keys[button]);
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

static void write_text(const ProgramInfo *report, Buffer *out) {
    const Detection *detection = &report->detection;
    text_escape(span_of(report->name), false, out);
    buffer_printf(out, "\n");
    if (detection->size)
        buffer_printf(out, "  Form      %s, %zu byte%s\n", program_form_name(detection->form),
                      detection->size, plural(detection->size));
    if (detection->dialect)
        buffer_printf(out, "  Dialect   %s, as written for %s\n", detection->dialect->name,
                      detection->dialect->title);
    if (detection->variant) {
        Buffer options = options_for(report);
        buffer_printf(out, "  Machine   %s%s:%s\n", detection_describe(detection).text,
                      detection->variant->board->is_historical ? "" : " (not historical)",
                      buffer_text(&options));
        buffer_free(&options);
    } else {
        buffer_printf(out, "  Machine   none here\n");
    }
    Span why = span_of(detection->why);
    const bool is_question = span_skip_suffix(&why, "?");
    buffer_printf(out, "  Why       %s%s\n", detection->why, is_question ? "" : ".");
    write_keys("  Keys      ", report->keys.of[0], out);
    write_keys("  Player 2  ", report->keys.of[1], out);
    if (detection->record)
        write_record(detection->record, out);
}

static void add_keys(cJSON *object, const char *name, const int8_t *keys) {
    cJSON *map = cJSON_AddObjectToObject(object, name);
    for (JoyButton button = 0; button < JOY_BUTTONS; button++)
        if (keys[button] != NO_KEY)
            cJSON_AddStringToObject(map, joy_button_name(button),
                                    path_format("%X", keys[button]).text);
}

static void add_machine(cJSON *object, const ProgramInfo *report) {
    const Detection *detection = &report->detection;
    const Variant *variant = detection->variant;
    MachineConfig config = {0};
    detection_apply(detection, &config);
    Buffer options = options_for(report);
    cJSON_AddNumberToObject(object, "ram", config_ram_size(&config));
    cJSON_AddBoolToObject(object, "historical", variant->board->is_historical);
    if (variant_is_tunable(variant)) {
        cJSON_AddNumberToObject(object, "speed",
                                tuning_changed(variant->tuning, detection->tuning_changes).speed);
        cJSON_AddStringToObject(
            object, "quirks",
            bit_changes_list(detection->tuning_changes.quirks, &quirk_names).text);
    }
    cJSON_AddStringToObject(object, "options", span_trim(buffer_span(&options)).start);
    buffer_free(&options);
}

static cJSON *report_json(const ProgramInfo *report) {
    static const char *const kinds[] = {
        [KIND_NO_PROGRAM] = "none", [KIND_CHIP8] = "chip-8", [KIND_MACHINE_CODE] = "machine-code"};
    const Detection *detection = &report->detection;
    const Record *record = detection->record;
    cJSON *object = cJSON_CreateObject();
    json_add_text(object, "file", report->name);
    if (detection->variant)
        cJSON_AddStringToObject(object, "variant", detection->variant->name);
    else
        cJSON_AddNullToObject(object, "variant");
    cJSON_AddBoolToObject(object, "machine_code", detection->kind == KIND_MACHINE_CODE);
    cJSON_AddStringToObject(object, "kind",
                            detection_is_xo_chip(detection) ? "xo-chip" : kinds[detection->kind]);
    json_add_text(object, "why", detection->why);
    if (detection->dialect)
        cJSON_AddStringToObject(object, "dialect", detection->dialect->name);
    if (detection->variant)
        add_machine(object, report);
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

static Status report_all(InfoBatch batch, size_t count, bool as_json) {
    Status status = STATUS_OK;
    Buffer text = {0};
    Error error;
    cJSON *programs = NULL;
    cJSON *json = json_start_report(&programs);
    Workers *workers = workers_new(WORK_ON_EVERY_CORE, detect_one, &batch);
    bool printed = workers || FAIL_NO_MEMORY(&error);
    if (workers)
        workers_add(workers, count);
    for (size_t i = 0, shown = 0; i < count && printed; i++) {
        const ProgramInfo *report = &batch.reports[i];
        workers_wait(workers, i);
        cJSON_AddItemToArray(programs, report_json(report));
        if (report->is_missing) {
            status = console_error(&report->error);
        } else if (!as_json) {
            buffer_printf(&text, "%s", shown++ ? "\n" : "");
            write_text(report, &text);
            printed = console_write(&text, &error);
        }
    }
    workers_stop(workers);
    json_end_report(json, &text);
    printed = printed && (!as_json || file_write("-", &text, &error));
    buffer_free(&text);
    return printed ? status : console_error(&error);
}

static Status find_and_report(const Options *options, const OpenRequest *request) {
    ProgramList list = list_programs(options);
    const size_t count = list.count;
    ProgramInfo *reports = calloc(count + 1, sizeof *reports);
    for (size_t i = 0, at = 0; reports && i < count; at += strlen(reports[i++].name) + 1)
        reports[i] =
            (ProgramInfo){(char *)list.names.data + at, .folder = program_list_folder(&list, i)};
    const Status status = count && reports ? report_all((InfoBatch){request, reports}, count,
                                                        options->values[OPTION_JSON])
                                           : STATUS_BAD_INPUT;
    free(reports);
    program_list_free(&list);
    return status;
}

Status verb_info(const Options *options) {
    Options common = *options;
    common.file_count = 0;
    Database database = {0};
    OpenRequest request;
    Notes notes = {0};
    Error error;
    const bool ready =
        request_from_options(&common, &request, &notes, &error) &&
        database_file_read(options->values[OPTION_DATABASE], &database, &notes, &error);
    request.database = &database;
    console_notes(&notes);
    const Status status = ready ? find_and_report(options, &request) : console_error(&error);
    notes_free(&notes);
    request_free(&request);
    database_free(&database);
    return status;
}
