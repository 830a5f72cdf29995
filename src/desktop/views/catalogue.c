#include "desktop/views/catalogue.h"

#include "base/text.h"
#include "desktop/stored/recent.h"
#include "desktop/stranger.h"
#include "formats/sound_signature.h"
#include "host/files.h"
#include "host/launch.h"
#include "host/sound_file.h"
#include "machine/state.h"

enum { COVER_FRAMES = 300, TAP_FRAME = 150, LARGEST_COVERED = 1 << 19 };

static size_t read_head(const char *path, uint8_t *head) {
    FILE *file = system_file_info(path).kind == FILE_REGULAR ? fopen(path, "rb") : NULL;
    const size_t size = file ? fread(head, 1, SOUND_SIGNATURE_SIZE, file) : 0;
    file_close(file);
    return size;
}

void options_for_file(Options *options, char **path) {
    uint8_t head[SOUND_SIGNATURE_SIZE];
    const bool is_state = state_has_signature(head, read_head(*path, head));
    options->values[OPTION_LOAD_STATE] = is_state ? *path : NULL;
    options->files = path;
    options->file_count = !is_state;
}

static void add_item(Shelf *shelf, const Example *example, const char *path, Cover cover) {
    const size_t offset = shelf->paths.size;
    buffer_append(&shelf->paths, path, strlen(path) + 1);
    Item *item = shelf_count(shelf) < MOST_ITEMS && !shelf->paths.failed
                     ? buffer_extend(&shelf->items, sizeof *item)
                     : NULL;
    if (item)
        *item = (Item){.example = example, .path = offset, .cover = cover};
}

static bool is_wanted(const char *name, bool tapes) {
    Span stem = span_of(name);
    if (tapes)
        return sound_file_is_named(name);
    return program_file_is_likely(name) || !strchr(name, '.') || span_skip_suffix(&stem, ".txt") ||
           span_skip_suffix(&stem, ".state");
}

static void add_folder(Shelf *shelf, const char *folder, bool tapes) {
    const bool is_root = strcmp(folder, "/") == 0;
    Buffer names = {0};
    system_list_folder(folder, &names);
    if (!is_root)
        add_item(shelf, NULL, path_format("%s/..", folder).text, COVER_FOLDER);
    for (FileKind kind = FILE_FOLDER; kind >= FILE_REGULAR; kind--) {
        for (const char *name = buffer_text(&names); *name; name += strlen(name) + 1) {
            const Path path = path_format("%s/%s", is_root ? "" : folder, name);
            if ((kind == FILE_FOLDER || is_wanted(name, tapes)) &&
                system_file_info(path.text).kind == kind)
                add_item(shelf, NULL, path.text,
                         kind == FILE_FOLDER ? COVER_FOLDER : COVER_PENDING);
        }
    }
    buffer_free(&names);
}

static void add_recent(Shelf *shelf) {
    Buffer paths = {0};
    recent_read(&paths);
    Lines lines = {buffer_span(&paths), 0};
    for (Span line; lines_next(&lines, &line);) {
        const Path path = path_format("%.*s", (int)line.length, line.start);
        if (system_file_info(path.text).kind == FILE_REGULAR)
            add_item(shelf, NULL, path.text, COVER_PENDING);
    }
    buffer_free(&paths);
}

void shelf_fill(Shelf *shelf, ShelfKind kind, const char *folder, bool tapes) {
    shelf_free(shelf);
    if (kind == SHELF_FOLDER)
        add_folder(shelf, folder, tapes);
    else if (kind == SHELF_RECENT)
        add_recent(shelf);
    for (size_t i = 0; kind == SHELF_EXAMPLES && i < example_count; i++)
        add_item(shelf, &examples[i], "", COVER_PENDING);
}

void shelf_free(Shelf *shelf) {
    buffer_free(&shelf->items);
    buffer_free(&shelf->paths);
}

static uint32_t count_lit(const CosmacPicture *picture) {
    uint32_t lit = 0;
    for (size_t line = 0; line < COSMAC_PICTURE_LINES; line += 2)
        for (size_t i = 0; i < sizeof picture->lines[0]; i++)
            for (uint32_t bits = picture->lines[line][i]; bits; bits &= bits - 1)
                lit++;
    return lit;
}

/* Sprites flicker, so keep the fullest frame. A program that shows nothing may want a key. */
static void run_for_cover(CosmacMachine *machine, Item *item) {
    uint32_t most = 0;
    const Script no_input = {0};
    for (uint32_t frame = 0; frame < COVER_FRAMES; frame++) {
        if (frame == TAP_FRAME && !most)
            cosmac_input(machine, COSMAC_KEY_DOWN, 5);
        if (frame == TAP_FRAME + 10)
            cosmac_input(machine, COSMAC_KEY_UP, 5);
        script_run_to_frame(&no_input, machine, machine->frame + 1);
        const uint32_t lit = frame % 3 ? 0 : count_lit(cosmac_picture(machine));
        if (lit > most) {
            most = lit;
            item->picture = *cosmac_picture(machine);
        }
    }
    const Layout layout = layout_of(machine);
    item->variant = layout.variant->name;
    item->hex_display = cosmac_output(machine);
    item->cover = most ? COVER_PICTURE : COVER_BLANK;
    if (!most && layout.variant->board == BOARD_ELF)
        item->cover = COVER_HEX_DISPLAY;
    else if (!most && item->example)
        item->cover = COVER_TAPE;
}

void shelf_make_cover(const Shelf *shelf, Item *item) {
    Path path = path_format("%s", shelf_path(shelf, item));
    char *file = path.text;
    uint8_t head[SOUND_SIGNATURE_SIZE];
    item->cover = has_sound_signature(head, read_head(file, head)) ? COVER_TAPE : COVER_REFUSED;
    if (item->cover == COVER_TAPE || system_file_info(file).size > LARGEST_COVERED)
        return;
    Options options = {.values = {[OPTION_EXAMPLE] = item->example ? item->example->name : NULL}};
    if (!item->example)
        options_for_file(&options, &file);
    item->needs = item->example ? NULL : stranger_dialect(&options);
    if (item->needs)
        return;
    Launch launch;
    Buffer notes = {0};
    CosmacError error;
    if (launch_read(&options, &launch, &notes, &error) &&
        launch_boot(&options, &launch, &notes, &error))
        run_for_cover(launch.machine, item);
    buffer_free(&notes);
    launch_free(&launch);
}
