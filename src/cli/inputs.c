#include "cli/commands.h"
#include "host/console.h"
#include "host/database_file.h"
#include "host/folder_walk.h"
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
        console_notes(&notes);
    else
        console_source_errors(&notes, error);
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

static void add_entry(void *found, const WalkEntry *entry) {
    if (entry->kind == WALK_UNREADABLE)
        console_message("%s: cannot read this folder; check its permissions", entry->path);
    else if (entry->kind == WALK_LINK)
        console_message("%s: skipped, as it is a link; name it to have it checked", entry->path);
    else if (entry->kind == WALK_TOO_DEEP)
        console_message(
            "%s: skipped, as it is more than %d folders deep; name it to have it checked",
            entry->path, DEEPEST_FOLDER);
    else if (entry->kind == WALK_FILE && program_file_is_likely(entry->path, entry->info.size))
        add_program(entry->path, found);
}

void program_list_fill(const Options *options, Buffer *names) {
    if (options->values[OPTION_EXAMPLE])
        add_program(options->values[OPTION_EXAMPLE], names);
    for (size_t i = 0; i < options->file_count; i++) {
        if (system_file_info(options->files[i]).kind == FILE_FOLDER)
            folder_walk(&(FolderWalk){add_entry, names, DEEPEST_FOLDER, SIZE_MAX},
                        options->files[i]);
        else
            add_program(options->files[i], names);
    }
    if (!names->size)
        console_message("%s: no programs are there; name a file, or a folder of .ch8 files",
                        options->files[0]);
}

void program_list_free(Buffer *names) {
    for (size_t i = 0; i < BUFFER_COUNT(names, char *); i++)
        free(BUFFER_ITEMS(names, char *)[i]);
    buffer_free(names);
}
