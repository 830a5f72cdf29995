/* Dropping files, which no tool can do to a real window, on SDL's dummy display. */
#include "support.h"

#include "desktop/events.h"
#include "desktop/library.h"
#include "desktop/pace.h"
#include "desktop/window.h"

static App app = {.menu = NO_MENU, .last_frame = UINT64_MAX};

static void drop(const char *name) {
    const SDL_Event event = {
        .drop = {.type = SDL_DROPFILE,
                 .file = SDL_strdup(path_format("%s/%s", TEST_FOLDER, name).text)}};
    events_handle(&app, &event);
    for (int tick = 0; tick < 20; tick++)
        pace_tick(&app);
}

TEST(a_program_runs_a_bad_file_costs_nothing_and_a_state_is_restored) {
    CosmacError error;
    SDL_setenv("SDL_VIDEODRIVER", "dummy", 1);
    SDL_setenv("SDL_AUDIODRIVER", "none", 1);
    SDL_setenv("HOME", "", 1);
    SDL_setenv("XDG_CONFIG_HOME", "", 1);
    SDL_setenv("XDG_DATA_HOME", "", 1);
    settings_parse(&app.settings, span_of(""), NULL);
    assert_true(library_start(&app.library, &error) && window_open(&app, &error));
    assert_int_equal(app.speaker.device, 0);

    drop("inputs/same/magazine-utf16.txt");
    assert_non_null(app.game);
    assert_int_equal(cosmac_picture(game_machine(app.game))->lines[4][0], 0x90);
    drop("inputs/refused/archive.zip");
    assert_contains(app.toast.text, "unpack it first");
    assert_true(app.toast.is_error && game_machine(app.game)->frame == 40);
    drop("stored/version-1.state");
    assert_int_equal(game_machine(app.game)->frame, 80);

    game_close(app.game);
    library_free(&app.library);
    window_close(&app);
}

RUN_TESTS(T(a_program_runs_a_bad_file_costs_nothing_and_a_state_is_restored))
