/* Tests dropped files and hot-plugged devices on SDL's dummy display, because no tool can send
 * those to a real window. */
#include "support.h"

#include "desktop/app.h"
#include "desktop/session/programs.h"
#include "desktop/session/restart.h"
#include "desktop/widgets/ui.h"
#include "host/request_options.h"
#include "player/player.h"

static App app;

static void open_window(const char *audio_driver) {
    Error error;
    app = (App){0};
    SDL_setenv("SDL_VIDEODRIVER", "dummy", 1);
    SDL_setenv("SDL_AUDIODRIVER", audio_driver, 1);
    SDL_setenv("SDL_JOYSTICK_ALLOW_BACKGROUND_EVENTS", "1", 1);
    SDL_setenv("HOME", "", 1);
    SDL_setenv("XDG_CONFIG_HOME", "", 1);
    SDL_setenv("XDG_DATA_HOME", "", 1);
    assert_true(app_start(&app, &error));
    settings_parse(&app.session.settings, span_of(""), NULL);
    assert_true(window_open(&app, &error));
}

static void close_window(void) {
    window_close(&app);
    app_free(&app);
}

static void run(int ticks) {
    for (SDL_Event event; SDL_PollEvent(&event); dispatch_actions(&app))
        events_handle(&app, &event);
    while (ticks--)
        app_tick(&app);
}

static void drop(const char *name) {
    SDL_Event event = {.drop = {.type = SDL_DROPFILE,
                                .file = SDL_strdup(path_format("%s/%s", TEST_FOLDER, name).text)}};
    SDL_PushEvent(&event);
    run(20);
}

TEST(a_program_runs_a_bad_file_is_refused_and_a_state_is_restored) {
    open_window("none");
    assert_int_equal(app.speaker.device, 0);
    drop("inputs/same/magazine-utf16.txt");
    assert_non_null(app.session.player);
    assert_int_equal(cosmac_picture(player_machine(app.session.player))->lines[4][0], 0x90);
    drop("inputs/refused/archive.zip");
    assert_contains(buffer_text(&app.session.toast.text), "unpack it first");
    assert_true(app.session.toast.is_error && player_machine(app.session.player)->frame == 40);
    drop("stored/version-1.state");
    assert_int_equal(player_machine(app.session.player)->frame, 80);
    close_window();
}

/* A pad that is only open as a joystick sends no controller events, so the window must open it. */
TEST(a_gamepad_plugged_in_late_presses_keys_until_it_is_unplugged) {
    open_window("none");
    drop("dumps/vip-tank/program.hex");
    const int index = SDL_JoystickAttachVirtual(SDL_JOYSTICK_TYPE_GAMECONTROLLER, 2,
                                                SDL_CONTROLLER_BUTTON_MAX, 0);
    SDL_Joystick *pad = SDL_JoystickOpen(index);
    run(1);
    assert_contains(buffer_text(&app.session.toast.text), "Gamepad: ");
    SDL_JoystickSetVirtualButton(pad, SDL_CONTROLLER_BUTTON_DPAD_LEFT, 1);
    SDL_JoystickSetVirtualButton(pad, SDL_CONTROLLER_BUTTON_A, 1);
    SDL_JoystickSetVirtualAxis(pad, SDL_CONTROLLER_AXIS_LEFTY, 30000);
    run(5);
    assert_int_equal(player_machine(app.session.player)->board.controls.keys,
                     1 << 4 | 1 << 8); /* The game has no fire key. */
    SDL_JoystickClose(pad);
    SDL_JoystickDetachVirtual(index);
    run(5);
    assert_contains(buffer_text(&app.session.toast.text), "unplugged");
    assert_int_equal(player_machine(app.session.player)->board.controls.keys, 0);
    close_window();
}

TEST(keys_go_by_their_place_on_the_keyboard_and_not_their_label) {
    open_window("none");
    drop("dumps/vip-tank/program.hex");
    SDL_PushEvent(
        &(SDL_Event){.key = {.type = SDL_KEYDOWN,
                             .state = SDL_PRESSED,
                             .keysym = {.scancode = SDL_SCANCODE_E, .sym = SDLK_PERIOD}}});
    run(2);
    assert_int_equal(player_machine(app.session.player)->board.controls.keys, 1 << 6);
    close_window();
}

TEST(a_second_gamepad_uses_the_second_keypad) {
    open_window("none");
    programs_open_example(&app.session, example_named("rainbow", &(Error){0}), OPEN_AFRESH);
    dispatch_actions(&app);
    SDL_Joystick *pads[2];
    for (int i = 0; i < 2; i++)
        pads[i] = SDL_JoystickOpen(SDL_JoystickAttachVirtual(SDL_JOYSTICK_TYPE_GAMECONTROLLER, 2,
                                                             SDL_CONTROLLER_BUTTON_MAX, 0));
    run(1);
    SDL_JoystickSetVirtualButton(pads[0], SDL_CONTROLLER_BUTTON_DPAD_LEFT, 1);
    SDL_JoystickSetVirtualButton(pads[1], SDL_CONTROLLER_BUTTON_DPAD_RIGHT, 1);
    run(2);
    assert_int_equal(player_machine(app.session.player)->board.controls.keys, 1 << 4);
    assert_int_equal(player_machine(app.session.player)->board.controls.second_keys, 1 << 6);
    SDL_JoystickClose(pads[0]);
    SDL_JoystickClose(pads[1]);
    close_window();
}

TEST(two_gamepads_share_one_keypad) {
    Buffer text = {0};
    static const char two_bats[] =
        " LD V3, 10\n LD V4, 10\n LD I, bar\n LD V1, 2\n LD V2, 60\n DRW V1, V3, 2\n DRW V2, V4, "
        "2\n"
        "turn: DRW V1, V3, 2\n LD V0, 1\n SKNP V0\n ADD V3, -1\n LD V0, 4\n SKNP V0\n ADD V3, 1\n"
        " DRW V1, V3, 2\n DRW V2, V4, 2\n LD V0, 12\n SKNP V0\n ADD V4, -1\n LD V0, 13\n SKNP V0\n"
        " ADD V4, 1\n DRW V2, V4, 2\n JP turn\nbar: db $80, $80\n";
    open_window("none");
    buffer_printf(&text, "%s", two_bats);
    assert_true(file_write("bats.asm", &text, &(Error){0}));
    assert_true(programs_open_file(&app.session, "bats.asm", OPEN_AFRESH));
    remove("bats.asm");
    buffer_free(&text);
    dispatch_actions(&app);
    SDL_Joystick *pads[2];
    for (int i = 0; i < 2; i++)
        pads[i] = SDL_JoystickOpen(SDL_JoystickAttachVirtual(SDL_JOYSTICK_TYPE_GAMECONTROLLER, 2,
                                                             SDL_CONTROLLER_BUTTON_MAX, 0));
    run(300);
    SDL_JoystickSetVirtualButton(pads[0], SDL_CONTROLLER_BUTTON_DPAD_DOWN, 1);
    SDL_JoystickSetVirtualButton(pads[1], SDL_CONTROLLER_BUTTON_DPAD_UP, 1);
    run(2);
    assert_int_equal(player_machine(app.session.player)->board.controls.keys, 1 << 4 | 1 << 12);
    SDL_JoystickClose(pads[0]);
    SDL_JoystickClose(pads[1]);
    close_window();
}

static void edit(TextField *field, SDL_Keycode key) {
    field_handle(field, &(SDL_Event){.key = {.type = SDL_KEYDOWN, .keysym.sym = key}});
}

TEST(a_field_is_edited_at_its_cursor_by_whole_characters) {
    TextField field;
    field_set(&field, "aжb", false);
    edit(&field, SDLK_LEFT);
    edit(&field, SDLK_BACKSPACE);
    field_type(&field, "я");
    edit(&field, SDLK_HOME);
    edit(&field, SDLK_DELETE);
    edit(&field, SDLK_RIGHT);
    field_type(&field, "1");
    edit(&field, SDLK_END);
    field_type(&field, "2");
    assert_string_equal(field.text, "я1b2");
}

TEST(a_reload_reads_the_key_script_again) {
    Buffer text = {0};
    Notes notes = {0};
    Error error;
    open_window("none");
    buffer_printf(&text, "1:+5\n");
    assert_true(file_write("reload.keys", &text, &error));
    const Options options = {.values = {[OPTION_EXAMPLE] = "tank", [OPTION_KEYS] = "@reload.keys"}};
    assert_true(request_from_options(&options, &app.session.base_request, &notes, &error));
    programs_open_example(&app.session, app.session.base_request.example, OPEN_AFRESH);
    buffer_printf(&text, "2:+6\n");
    assert_true(file_write("reload.keys", &text, &error));
    restart_reload(&app.session);
    dispatch_actions(&app);
    run(5);
    assert_int_equal(player_machine(app.session.player)->board.controls.keys, 1 << 5 | 1 << 6);
    remove("reload.keys");
    buffer_free(&text);
    close_window();
}

TEST(the_sound_comes_back_after_its_device_has_gone) {
    open_window("dummy");
    drop("dumps/vip-tank/program.hex");
    assert_int_not_equal(app.speaker.device, 0);
    SDL_PushEvent(
        &(SDL_Event){.adevice = {.type = SDL_AUDIODEVICEREMOVED, .which = app.speaker.device}});
    run(1);
    assert_int_equal(app.speaker.device, 0);
    assert_false(speaker_recover(&app.speaker, app.speaker.next_try - 1));
    assert_true(speaker_recover(&app.speaker, app.speaker.next_try));
    run(1);
    assert_int_equal(SDL_GetAudioDeviceStatus(app.speaker.device), SDL_AUDIO_PLAYING);
    close_window();
}

RUN_TESTS(T(two_gamepads_share_one_keypad), T(a_field_is_edited_at_its_cursor_by_whole_characters),
          T(a_reload_reads_the_key_script_again), T(a_second_gamepad_uses_the_second_keypad),
          T(a_program_runs_a_bad_file_is_refused_and_a_state_is_restored),
          T(a_gamepad_plugged_in_late_presses_keys_until_it_is_unplugged),
          T(keys_go_by_their_place_on_the_keyboard_and_not_their_label),
          T(the_sound_comes_back_after_its_device_has_gone))
