#include "desktop/programs.h"

#include "desktop/capture.h"
#include "desktop/inspector.h"
#include "desktop/recent.h"
#include "host/state_file.h"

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
    app_show_notes(app, &notes);
    return game || app_complain(app, &error);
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

void programs_reload(App *app, const Variant *variant) {
    Game *old = app->game;
    if (strcmp(old->path.text, "-") == 0 && !variant) { /* a pipe cannot be read twice */
        game_rewind(old, UINT64_MAX);
        app_after_jump(app);
        return;
    }
    Options options = old->options;
    if (variant)
        choose_variant(&options, variant);
    Buffer notes = {0};
    CosmacError error;
    Game *game = game_open(&options, &notes, &error);
    if (!game) {
        buffer_free(&notes);
        app_complain(app, &error);
        return;
    }
    memcpy(game->debugger.points, old->debugger.points, sizeof old->debugger.points);
    game->debugger.point_count = old->debugger.point_count;
    game->debugger.points_made = old->debugger.points_made;
    programs_adopt(app, game);
    app_tell(app, "Reloaded %s on %s", game->title, game->debugger.layout.variant->name);
    app_show_notes(app, &notes);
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
    if (sound_file_read(path, &tape, &error)) {
        game_insert_tape(app->game, &tape, path);
        app_tell(app, "Inserted %s. It plays when the VIP starts to read, or press Play.",
                 path_name(app->game->tape_path.text));
        if (app->view == VIEW_LIBRARY)
            app_show(app, VIEW_PLAY);
    } else {
        app_complain(app, &error);
    }
    tape_free(&tape);
}

static bool save_state(App *app, const char *path) {
    CosmacError error;
    return (file_check_distinct(path, app->game->path.text, &error) &&
            state_file_write(path, game_machine(app->game), &error)) ||
           app_complain(app, &error);
}

void programs_save_state(App *app, const char *path) {
    if (save_state(app, path))
        app_tell(app, "Saved the state in %s", path);
}

static Path slot_path(const App *app) {
    const Path home = system_user_folder(false);
    return path_format("%s/states/%s-%08X-%u.state", home.text[0] ? home.text : ".",
                       app->game->title, app->game->fingerprint, app->slot);
}

void programs_save_slot(App *app) {
    const Path path = slot_path(app);
    system_make_folders(path_folder(path.text).text);
    if (save_state(app, path.text))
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
