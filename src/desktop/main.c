/* cosmac-window, which `cosmac` becomes when it is given no command. */
#include "base/text.h"
#include "desktop/session/programs.h"
#include "desktop/session/recordings.h"
#include "desktop/stored/recent.h"
#include "desktop/views/debugger.h"
#include "desktop/views/library.h"
#include "desktop/window.h"
#include "host/console.h"

/* A particular machine, a tape or a key script is something to open even with no program. */
static bool names_a_machine(const Options *options) {
    static const Option enough[] = {OPTION_EXAMPLE, OPTION_LOAD_STATE, OPTION_INTERPRETER,
                                    OPTION_LOAD,    OPTION_TAPE_IN,    OPTION_KEYS,
                                    OPTION_VARIANT};
    bool named = options->file_count > 0;
    for (size_t i = 0; i < COUNT(enough); i++)
        named |= options->values[enough[i]] != NULL;
    return named;
}

/* All that can be wrong with the command line shows here, before any window opens. */
static bool read_command_line(App *app, Game **game, Buffer *notes, CosmacError *error) {
    Options *options = &app->options;
    uint64_t pitch = 0;
    if (!options_count(options, OPTION_PITCH, SOUND_LOWEST_PITCH, SOUND_HIGHEST_PITCH, &pitch,
                       error) ||
        !options_count(options, OPTION_FRAMES, 1, UINT32_MAX, &app->last_frame, error) ||
        !library_start(&app->library, error))
        return false;
    if (pitch)
        settings_override(&app->settings, SETTING_PITCH, (int64_t)pitch);
    if (options->values[OPTION_FULLSCREEN])
        settings_override(&app->settings, SETTING_FULLSCREEN, true);
    if (options->file_count && system_file_info(options->files[0]).kind == FILE_FOLDER) {
        app->library.folder = system_real_path(options->files[0]);
        app->library.kind = SHELF_FOLDER;
        options->file_count = 0;
    } else if (options->file_count && !options->values[OPTION_LOAD_STATE]) {
        app->library.folder = path_folder(system_real_path(options->files[0]).text);
        options_for_file(options, options->files);
    }
    *game = game_open(options, notes, error);
    if (!*game)
        return false;
    if (!names_a_machine(options)) {
        game_close(*game);
        *game = NULL;
    }
    return true;
}

static void begin(App *app, Game *game) {
    app->hands.keymap = app->settings.keymap;
    phosphor_set_tint(&app->phosphor, (Tint)app_setting(app, SETTING_TINT));
    if (!game) {
        app_show(app, VIEW_LIBRARY);
        return;
    }
    programs_adopt(app, game);
    if (system_file_info(game->path.text).kind == FILE_REGULAR)
        recent_add(game->path.text);
    if (app->options.values[OPTION_DEBUGGER])
        app_show(app, VIEW_DEBUGGER);
}

static Status run(App *app, int count, char **arguments) {
    Game *game = NULL;
    Buffer notes = {0};
    CosmacError error;
    settings_load(&app->settings, &notes);
    if (!options_parse(count, arguments, &app->options, &error) ||
        !read_command_line(app, &game, &notes, &error) || !capture_start(app, &error) ||
        !window_open(app, &error)) {
        gif_file_discard(&app->captures.gif);
        sound_file_discard(&app->captures.wav);
        sound_file_discard(&app->captures.tape);
        game_close(game);
        buffer_free(&notes);
        return complain(&error);
    }
    begin(app, game);
    const bool doubtful = game && span_contains(buffer_span(&notes), "warning");
    app_show_notes(app, &notes);
    if (doubtful)
        programs_explain_stranger(app, &game->options);
    window_run(app);
    capture_finish_all(app);
    if (!settings_save(&app->settings, &error))
        complain(&error);
    return app->failed ? STATUS_BAD_INPUT : STATUS_OK;
}

int main(int count, char **arguments) {
    static App app = {.menu = NO_MENU, .slot = 1, .last_frame = UINT64_MAX, .keeping_up = 1};
    system_survive_failed_writes();
    system_catch_signals(SIGNALS_STOP_PROGRAM);
    const Status status = run(&app, count, arguments);
    window_close(&app);
    game_close(app.game);
    library_free(&app.library);
    inspector_free(&app.inspector);
    return (int)status;
}
