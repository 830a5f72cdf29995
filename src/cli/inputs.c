#include "cli/commands.h"
#include "host/console.h"
#include "host/database_file.h"
#include "host/program_file.h"
#include "host/request_options.h"
#include "player/open.h"
#include "recognise/detect.h"

#include <stdlib.h>

/* Those that cannot start at all are refused, and those that need more RAM are warned of, as they
 * load. */
static void note_other_machine(const LoadedProgram *loaded, Notes *notes) {
    const OpenRequest *request = &loaded->request;
    const MachineConfig *config = &loaded->config;
    const Variant *vip = variant_default();
    if (!request->program.given || request->choice == CHOICE_AUTO || request->state.given ||
        request_load_count(request) || config->interpreter || config->bare || config->force ||
        variant_or_default(config->variant) != vip)
        return;
    const Detection detection = detect(&loaded->program, loaded->name, EFFORT_GLANCE);
    if (detection.is_settled || (detection.kind == KIND_CHIP8 && detection.variant == vip))
        return;
    Error advice;
    detection_to_error(&detection, &advice);
    notes_put(notes, &advice, false);
    notes_set_file(notes, notes_count(notes) - 1, loaded->name);
}

static bool read_database(const Options *options, OpenRequest *request, Notes *notes,
                          Error *error) {
    static Database database; /* requests point into it until the command ends */
    const char *path = options->values[OPTION_DATABASE];
    database_free(&database);
    request->database = &database;
    return (request->choice != CHOICE_AUTO && !path) ||
           database_file_read(path, &database, notes, error);
}

bool load_from_options(const Options *options, LoadDepth depth, LoadedProgram *loaded,
                       Error *error) {
    OpenRequest request;
    Notes notes = {0};
    bool opened = request_from_options(options, &request, &notes, error) &&
                  read_database(options, &request, &notes, error) &&
                  open_choose_machine(&request, NULL, error) &&
                  open_read(&request, loaded, &notes, error) &&
                  output_names_spare(options, &loaded->program.source, error);
    if (opened && depth == LOAD_AND_BOOT && options->verb != VERB_ENCODE)
        note_other_machine(loaded, &notes);
    if (opened && depth == LOAD_AND_BOOT)
        opened = open_boot(loaded, &notes, error) &&
                 (!options->values[OPTION_TAPE_OUT] || load_check_cassette(loaded->machine, error));
    if (opened)
        print_notes(&notes);
    else
        print_source_errors(&notes, error);
    notes_free(&notes);
    request_free(&request);
    return opened;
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
