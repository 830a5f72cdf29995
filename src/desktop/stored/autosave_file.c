#include "desktop/stored/autosave_file.h"

#include "base/text.h"
#include "desktop/stored/ini_file.h"
#include "host/files.h"
#include "host/program_file.h"
#include "machine/state.h"

#include <inttypes.h>

enum { LARGEST_PROGRAM = 256 * KILOBYTE, HEAD_SIZE = 512 };
static const char signature[] = "cosmac kept 1\n";

static const struct {
    const char *name, *words;
} reasons[AUTOSAVE_REASONS] = {
    [AUTOSAVE_RUNNING] = {"running", "while running"},
    [AUTOSAVE_AT_QUIT] = {"quit", "on quitting"},
    [AUTOSAVE_AT_OPENING] = {"open", "on closing"},
    [AUTOSAVE_AT_RELOAD] = {"reload", "before reloading"},
    [AUTOSAVE_AT_CHANGE] = {"change", "before a change of machine"},
    [AUTOSAVE_AT_LOADING] = {"load", "before loading a slot"},
    [AUTOSAVE_FROM_SLOT] = {"slot", "from an overwritten slot"},
    [AUTOSAVE_AT_UNDO] = {"undo", "before Undo"},
};

const char *autosave_reason_text(AutosaveReason reason) {
    return reasons[reason].words;
}

static Path folder_path(void) {
    return stored_path(false, "kept");
}

static Path path_of(uint64_t id) {
    return path_format("%s/%015" PRIu64 ".kept", folder_path().text, id);
}

/* Each header line is a name, a space and a value. An empty line ends the header. */
static Span field(Span head, const char *name) {
    for (Span line; (line = span_take_until(&head, "\n")).length;)
        if (span_is(span_take_until(&line, " "), name))
            return line;
    return (Span){"", 0};
}

static bool read_head(uint64_t id, Autosave *autosave) {
    char bytes[HEAD_SIZE];
    FILE *file = file_open(path_of(id).text, &(Error){0});
    Span head = {bytes, file ? fread(bytes, 1, sizeof bytes, file) : 0};
    file_close(file);
    if (!span_skip(&head, signature))
        return false;
    const Span title = field(head, "title");
    *autosave = (Autosave){.id = id, .has_program = !span_is(field(head, "from"), "keys")};
    FORMAT(autosave->title, "%.*s", (int)title.length, title.start);
    for (AutosaveReason reason = 0; reason < AUTOSAVE_REASONS; reason++)
        if (span_is(field(head, "why"), reasons[reason].name))
            autosave->reason = reason;
    return true;
}

void autosave_list(Buffer *list) {
    Buffer names = {0};
    Buffer ids = {0};
    if (folder_path().text[0])
        system_list_folder(folder_path().text, &names);
    for (const char *name = buffer_text(&names); *name; name += strlen(name) + 1) {
        Span digits = span_of(name);
        uint64_t id = 0;
        if (span_skip_suffix(&digits, ".kept") && span_number(digits, 10, INT64_MAX, &id))
            buffer_append(&ids, &id, sizeof id);
    }
    Autosave autosave;
    for (size_t i = BUFFER_COUNT(&ids, uint64_t); i-- > 0;)
        if (read_head(BUFFER_ITEMS(&ids, uint64_t)[i], &autosave))
            buffer_append(list, &autosave, sizeof autosave);
    buffer_free(&names);
    buffer_free(&ids);
}

void autosave_remove(uint64_t id) {
    if (id)
        system_remove(path_of(id).text);
}

/* Games are counted apart, so that they never push out a program that was typed in by hand. */
static void prune(const Buffer *list, bool has_program) {
    size_t count = 1;
    for (size_t i = 0; i < BUFFER_COUNT(list, Autosave); i++) {
        const Autosave *autosave = &BUFFER_ITEMS(list, const Autosave)[i];
        if (autosave->has_program == has_program && ++count > MAX_AUTOSAVES)
            autosave_remove(autosave->id);
    }
}

static void append_field(const char *name, const char *value, Buffer *out) {
    if (*value)
        buffer_printf(out, "%s %.*s\n", name, (int)strcspn(value, "\n"), value);
}

static void append_all(const Autosave *autosave, const OpenRequest *request,
                       const CosmacMachine *machine, Buffer *out) {
    const InputFile *program = &request->program;
    const size_t size = program->bytes.size <= LARGEST_PROGRAM ? program->bytes.size : 0;
    buffer_printf(out, "%swhy %s\nfrom %s\n", signature, reasons[autosave->reason].name,
                  autosave->has_program ? "program" : "keys");
    append_field("title", autosave->title, out);
    append_field("example", request->example ? request->example->name : "", out);
    if (size) {
        append_field(program->is_pipe ? "name" : "path",
                     program->is_pipe ? input_file_name(program)
                                      : system_real_path(input_file_name(program)).text,
                     out);
        append_field("form", program_form_name(program->is_raw ? FORM_RAW : request->form), out);
    }
    buffer_printf(out, "size %zu\n\n", size);
    buffer_append(out, program->bytes.data, size);
    state_append(machine, out);
}

static uint64_t next_id(const Buffer *list) {
    const uint64_t now = system_milliseconds();
    const uint64_t newest = list->size ? BUFFER_ITEMS(list, const Autosave)->id : 0;
    return MAX(now, newest + 1);
}

bool autosave_write(Autosave *autosave, const OpenRequest *request, const CosmacMachine *machine,
                    Error *error) {
    if (!folder_path().text[0])
        return FAIL(error, "HOME is not set");
    Buffer list = {0};
    Buffer bytes = {0};
    autosave_list(&list);
    const uint64_t id = next_id(&list);
    append_all(autosave, request, machine, &bytes);
    const bool written = stored_write(path_of(id).text, &bytes, error);
    if (written) {
        autosave->id = id;
        prune(&list, autosave->has_program);
    }
    buffer_free(&list);
    buffer_free(&bytes);
    return written;
}

static CosmacMachine *parse(Span rest, OpenRequest *request, Error *error) {
    uint64_t size = 0;
    const bool is_ours = span_skip(&rest, signature);
    const Span head = rest;
    while (is_ours && span_take_until(&rest, "\n").length)
        continue;
    if (!is_ours || !span_number(field(head, "size"), 10, rest.length, &size)) {
        (void)FAIL(error, "the autosave is damaged, or from a later version of cosmac");
        return NULL;
    }
    const Span example = field(head, "example");
    const Span path = field(head, "path");
    const Span name = path.length ? path : field(head, "name");
    Error ignored;
    if (example.length)
        request->example =
            example_named(path_format("%.*s", (int)example.length, example.start).text, &ignored);
    if (size) {
        input_file_set(&request->program, path_format("%.*s", (int)name.length, name.start).text,
                       (const uint8_t *)rest.start, size);
        request->program.is_pipe = !path.length;
        request->program.read_file = source_files_read;
        if (!program_form_named(field(head, "form"), &request->form, &ignored))
            request->form = FORM_GUESS;
    }
    return load_state((const uint8_t *)rest.start + size, rest.length - size, error);
}

CosmacMachine *autosave_read(uint64_t id, OpenRequest *request, Error *error) {
    const Path path = path_of(id);
    Buffer bytes = {0};
    CosmacMachine *machine = NULL;
    if (file_read(path.text, &bytes, error)) {
        machine = parse(buffer_span(&bytes), request, error);
        if (!machine)
            error_add_context(error, path.text);
    }
    buffer_free(&bytes);
    return machine;
}
