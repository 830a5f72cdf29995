#include "desktop/session/programs.h"

#include "desktop/session/recordings.h"
#include "desktop/stored/recent.h"
#include "desktop/stranger.h"
#include "desktop/views/debugger.h"
#include "host/state_file.h"
#include "host/tape_file.h"

void programs_adopt(App *app, Game *game) {
    hands_let_go(&app->hands, app->game);
    game_close(app->game);
    app->game = game;
    app->seen_stamp = game->stamp;
    app->rewinding = false;
    app->hands.keymap = app->settings.keymap;
    app->hands.own_keymap = settings_load_keys(game->title, &app->hands.keymap);
    app->hands.aimed_for = 0;
    hands_aim(&app->hands, 0);
    SDL_SetWindowTitle(app->window, path_format("%s - cosmac", game->title).text);
    app_after_jump(app);
    app_set_paused(app, false);
    if (app->view == VIEW_DEBUGGER)
        inspector_enter(app);
    else
        app_show(app, VIEW_PLAY);
}

/* Of the command line, only what describes the player's own hardware outlasts the first program. */
static Options fresh_options(const App *app) {
    const char *const *given = app->options.values;
    const Options lasting = {
        .values = {[OPTION_MONITOR] = given[OPTION_MONITOR], [OPTION_NOISE] = given[OPTION_NOISE]}};
    return app->game ? lasting : app->options;
}

bool programs_explain_stranger(App *app, const Options *options) {
    const bool rereadable = options->file_count &&
                            system_file_info(options->files[0]).kind == FILE_REGULAR &&
                            system_file_info(options->files[0]).size <= 2 * ADDRESS_SPACE;
    const char *dialect = rereadable ? stranger_dialect(options) : NULL;
    CosmacError error;
    if (dialect) {
        FORMAT(error.message,
               "%.200s needs %s, a later CHIP-8 that these machines never ran. Try it in Octo.",
               path_name(options->files[0]), dialect);
        app_complain(app, &error);
    }
    return dialect != NULL;
}

static bool open_new(App *app, const Options *options) {
    Buffer notes = {0};
    CosmacError error;
    Game *game = game_open(options, &notes, &error);
    if (game) {
        app->toast.until = 0;
        if (app->game)
            capture_finish_record(app);
        programs_adopt(app, game);
    }
    const bool explained = (!game || notes.size) && programs_explain_stranger(app, options);
    if (!game && !explained)
        app_complain(app, &error);
    if (explained || !game)
        buffer_free(&notes);
    app_show_notes(app, &notes);
    return game != NULL;
}

void programs_open_file(App *app, const char *path) {
    Path copy = path_format("%s", path);
    char *file = copy.text;
    Options options = fresh_options(app);
    options_for_file(&options, &file);
    if (open_new(app, &options))
        recent_add(copy.text);
}

void programs_open_example(App *app, const Example *example) {
    Options options = fresh_options(app);
    options.values[OPTION_EXAMPLE] = example->name;
    open_new(app, &options);
}

void programs_open_empty(App *app) {
    const Options options = fresh_options(app);
    open_new(app, &options);
}

static void choose_variant(Options *options, const Variant *variant) {
    static const Option dropped[] = {OPTION_RAM, OPTION_ORIGIN, OPTION_LOAD_STATE};
    const Wiring *wiring = wiring_of(variant->board);
    for (size_t i = 0; i < COUNT(dropped); i++)
        options->values[dropped[i]] = NULL;
    options->values[OPTION_VARIANT] = variant->name;
    if (!wiring->has_cassette)
        options->values[OPTION_TAPE_IN] = options->values[OPTION_TAPE_OUT] = NULL;
}

/* A breakpoint keeps its distance from the label before it, wherever that has moved. */
static uint16_t follow_label(uint16_t address, const Symbols *old, const Symbols *fresh) {
    for (uint32_t back = 0; old->items.size && back <= MIN(address, PAGE_SIZE); back++) {
        const char *name = symbols_label_at(old, address - back);
        const Symbol *moved = name ? symbols_find(fresh, span_of(name)) : NULL;
        if (name)
            return moved ? (uint16_t)((uint32_t)moved->value + back) : address;
    }
    return address;
}

static void reopen(App *app, const Options *options) {
    const Game *old = app->game;
    Buffer notes = {0};
    CosmacError error;
    Game *game = game_open(options, &notes, &error);
    if (!game) {
        buffer_free(&notes);
        app_complain(app, &error);
        return;
    }
    Debugger *debugger = &game->debugger;
    debugger->points_made = old->debugger.points_made;
    for (; debugger->point_count < old->debugger.point_count; debugger->point_count++) {
        Point *point = &debugger->points[debugger->point_count];
        *point = old->debugger.points[debugger->point_count];
        point->address = follow_label(point->address, &old->launch.program.symbols,
                                      &game->launch.program.symbols);
    }
    programs_adopt(app, game);
    app_tell(app, "Reloaded %s on %s with %s", game->title, debugger->layout.variant->name,
             describe_ram_size(debugger->layout.ram_size).text);
    app_show_notes(app, &notes);
}

void programs_reload(App *app, const Variant *variant) {
    if (strcmp(app->game->path.text, "-") == 0 && !variant) { /* a pipe cannot be read twice */
        game_rewind(app->game, UINT64_MAX);
        app_after_jump(app);
        return;
    }
    Options options = app->game->options;
    if (variant)
        choose_variant(&options, variant);
    reopen(app, &options);
}

void programs_change_ram(App *app, bool more) {
    static const char *const names[] = {"1K", "2K", "4K", "8K", "16K", "32K", "64K"};
    const uint32_t now = game_machine(app->game)->board.ram_size;
    Options options = app->game->options;
    options.values[OPTION_LOAD_STATE] = options.values[OPTION_RAM] = NULL;
    for (uint32_t i = 0, size = KILOBYTE; i < COUNT(names); i++, size *= 2)
        if (game_wiring(app->game)->takes_ram(size) &&
            (more ? size > now && !options.values[OPTION_RAM] : size < now))
            options.values[OPTION_RAM] = names[i];
    if (options.values[OPTION_RAM])
        reopen(app, &options);
    else
        app_tell(app, "That is the %s RAM that it takes", more ? "most" : "least");
}

void programs_watch_file(App *app) {
    Game *game = app->game;
    const FileInfo info = system_file_info(game ? game->path.text : "");
    if (!game || info.kind != FILE_REGULAR || app->view == VIEW_LIBRARY)
        return;
    const bool settled = info.stamp == app->seen_stamp;
    app->seen_stamp = info.stamp;
    if (settled && info.stamp != game->stamp) {
        game->stamp = info.stamp;
        programs_reload(app, NULL);
    }
}

void programs_insert_tape(App *app, const char *path) {
    Tape tape = {0};
    CosmacError error;
    Buffer notes = {0};
    if (tape_file_read(path, &tape, &notes, &error)) {
        game_insert_tape(app->game, &tape, path);
        app_tell(app, "Inserted %s. It plays when the VIP starts to read, or press Play.",
                 path_name(app->game->tape_path.text));
        if (app->view == VIEW_LIBRARY)
            app_show(app, VIEW_PLAY);
        app_show_notes(app, &notes);
    } else {
        app_complain(app, &error);
    }
    buffer_free(&notes);
    tape_free(&tape);
}

static bool save_state(App *app, const char *path) {
    CosmacError error;
    return (file_check_distinct(path, app->game->path.text, &error) &&
            state_file_write(path, game_machine(app->game), &error)) ||
           app_complain(app, &error);
}

bool programs_save_state(App *app, const char *path) {
    const bool saved = save_state(app, path);
    if (saved)
        app_tell(app, "Saved the state in %s", path);
    return saved;
}

static Path slot_path(const App *app) {
    const Path home = system_user_folder(false);
    return path_format("%s/states/%s-%08X-%u.state", home.text[0] ? home.text : ".",
                       app->game->title, app->game->fingerprint, app->slot);
}

void programs_save_slot(App *app) {
    const Path path = slot_path(app);
    CosmacError error;
    if (!file_make_folder(path_folder(path.text).text, FOLDER_PRIVATE, &error))
        app_complain(app, &error);
    else if (save_state(app, path.text))
        app_tell(app, "Saved in slot %u", app->slot);
}

void programs_load_slot(App *app) {
    const Path path = slot_path(app);
    const bool paused = app_is_paused(app);
    CosmacMachine *state = NULL;
    CosmacError error;
    if (system_file_info(path.text).kind == FILE_MISSING) {
        app_tell(app, "Slot %u is empty. Ctrl+S saves in it.", app->slot);
    } else if (state_file_read(path.text, &state, &error) &&
               game_load_state(app->game, state, &error)) {
        app_after_jump(app);
        app_set_paused(app, paused);
        app_tell(app, "Loaded slot %u", app->slot);
    } else {
        app_complain(app, &error);
    }
}
