#include "cli/commands.h"
#include "host/console.h"
#include "host/database_file.h"
#include "host/program_file.h"
#include "host/request_options.h"
#include "player/choice.h"
#include "recognise/detect.h"

#include <stdlib.h>

/* Those that cannot start at all are refused, and those that need more RAM are warned of, as they
 * load. */
static void note_other_machine(const LoadedProgram *launch, Notes *notes) {
    const OpenRequest *request = launch->request;
    const MachineConfig *config = &launch->config;
    const Variant *vip = variant_default();
    if (!request->program.given || request->is_automatic || request->state.given ||
        request_load_count(request) || config->interpreter || config->bare || config->force ||
        variant_or_default(config->variant) != vip)
        return;
    const Detection detection = detect(&launch->program, launch->name, EFFORT_GLANCE);
    if (detection.is_settled || (detection.kind == KIND_CHIP8 && detection.variant == vip))
        return;
    Error advice;
    detection_to_error(&detection, &advice);
    notes_put(notes, &advice, false);
    notes_set_file(notes, notes_count(notes) - 1, launch->name);
}

static bool choose_machine(const Options *options, Start *start, Notes *notes, Error *error) {
    const char *path = options->values[OPTION_DATABASE];
    if (!start->request.is_automatic && !path)
        return true;
    start->request.database = &start->database;
    return database_file_read(path, &start->database, notes, error) &&
           choice_settle(&start->request, error);
}

bool start_from_options(const Options *options, StartDepth depth, Start *start, Error *error) {
    Notes notes = {0};
    bool started = request_from_options(options, &start->request, &notes, error) &&
                   choose_machine(options, start, &notes, error) &&
                   launch_read(&start->request, &start->launch, &notes, error) &&
                   output_names_spare(options, &start->launch.program.source, error);
    if (started && depth == START_BOOTED && options->verb != VERB_ENCODE)
        note_other_machine(&start->launch, &notes);
    if (started && depth == START_BOOTED)
        started = launch_boot(&start->launch, &notes, error) &&
                  (!options->values[OPTION_TAPE_OUT] ||
                   load_check_cassette(start->launch.machine, error));
    if (started)
        print_notes(&notes);
    else
        print_source_errors(&notes, error);
    notes_free(&notes);
    return started;
}

void start_free(Start *start) {
    launch_free(&start->launch);
    request_free(&start->request);
    database_free(&start->database);
}

enum { DEEPEST_FOLDER = 16 };

static void add_program(const char *name, Buffer *found) {
    Buffer copy = {0};
    buffer_printf(&copy, "%s", name);
    char **place = copy.failed ? NULL : buffer_extend(found, sizeof *place);
    if (place)
        *place = (char *)copy.data;
    else
        buffer_free(&copy);
}

static void add_folder(const char *folder, uint32_t depth, Buffer *found) {
    Buffer names = {0};
    if (!system_list_folder(folder, &names))
        print_message("%s: cannot read this folder; check its permissions", folder);
    const char *slash = *path_name(folder) ? "/" : "";
    for (const char *name = buffer_text(&names); *name; name += strlen(name) + 1) {
        const Path path = path_format("%s%s%s", folder, slash, name);
        const FileInfo info = system_file_info(path.text);
        if (info.kind == FILE_FOLDER && info.is_link)
            print_message("%s: skipped, as it is a link; name it to have it checked", path.text);
        else if (info.kind == FILE_FOLDER && depth == DEEPEST_FOLDER)
            print_message(
                "%s: skipped, as it is more than %d folders deep; name it to have it checked",
                path.text, DEEPEST_FOLDER);
        else if (info.kind == FILE_FOLDER)
            add_folder(path.text, depth + 1, found);
        else if (info.kind == FILE_REGULAR && program_file_is_likely(path.text, info.size))
            add_program(path.text, found);
    }
    buffer_free(&names);
}

void program_list_fill(const Options *options, Buffer *names) {
    if (options->values[OPTION_EXAMPLE])
        add_program(options->values[OPTION_EXAMPLE], names);
    for (size_t i = 0; i < options->file_count; i++) {
        if (system_file_info(options->files[i]).kind == FILE_FOLDER)
            add_folder(options->files[i], 0, names);
        else
            add_program(options->files[i], names);
    }
    if (!names->size)
        print_message("%s: no programs are there; name a file, or a folder of .ch8 files",
                      options->files[0]);
}

void program_list_free(Buffer *names) {
    for (size_t i = 0; i < BUFFER_COUNT(names, char *); i++)
        free(BUFFER_ITEMS(names, char *)[i]);
    buffer_free(names);
}
