/* The window's workings, without a window: hands, taps, afterglow and the sound queue. */
#include "support.h"

#include "desktop/devices/controls.h"
#include "desktop/devices/speaker.h"
#include "desktop/phosphor.h"

static Game *open_example(const char *name) {
    Buffer notes = {0};
    CosmacError error;
    Game *game = game_open(&(Options){.values = {[OPTION_EXAMPLE] = name}}, &notes, &error);
    assert_non_null(game);
    debugger_start(&game->debugger, MOVE_CONTINUE, 1);
    return game;
}

static void ignore(void *context, uint64_t cycles, bool q) {
}

static void play(Game *game, int frames) {
    while (frames--)
        game_run_frame(game, ignore, NULL);
}

TEST(a_tap_shorter_than_a_frame_counts) {
    Game *game = open_example("tank");
    Hands hands = {.keymap = keymap_default()};
    play(game, 10);
    assert_true(hands_on_key(
        &hands, game,
        &(SDL_KeyboardEvent){.keysym = {.scancode = SDL_SCANCODE_E, .sym = SDLK_PERIOD}}));
    hands_hold(&hands, game, SDL_SCANCODE_E, NO_KEY);
    play(game, 20);
    assert_true(cosmac_read(game_machine(game), 0xEF1) > 0x20);
    assert_int_equal(game_machine(game)->board.keys, 0);
    game_close(game);
}

TEST(the_arrows_follow_the_keys_that_are_polled) {
    static const struct {
        uint16_t polled;
        int8_t stick[STICK_COUNT];
    } rows[] = {{0, {2, 8, 4, 6, 5}},       {0x0154, {2, 8, 4, 6, 5}},
                {0x03E0, {5, 8, 7, 9, 6}},  {0x0280, {5, 8, 7, 9, 6}},
                {0x8050, {2, 8, 4, 6, 15}}, {0x0012, {1, 4, NO_KEY, NO_KEY, 5}}};
    const Keymap keymap = keymap_default();
    for (size_t i = 0; i < COUNT(rows); i++) {
        int8_t stick[STICK_COUNT];
        keymap_aim_stick(&keymap, rows[i].polled, stick);
        assert_memory_equal(stick, rows[i].stick, sizeof stick);
    }
    Game *game = open_example("tank");
    play(game, 10);
    assert_int_equal(watch_polled_keys(game->watch, 10), 0x0154);
    game_close(game);
}

TEST(a_switch_flipped_in_mid_frame_stays_flipped) {
    Game *game = open_example("tank");
    script_run_to_cycle(&game->timeline.script, game_machine(game), 5000);
    game_input(game, COSMAC_RUN_SWITCH, 0);
    for (int frame = 0; frame < 3; frame++) {
        assert_false(game_controls(game).run);
        play(game, 1);
    }
    assert_false(game_machine(game)->board.run);
    game_close(game);
}

TEST(the_input_log_replays_to_the_same_state_after_a_rewind) {
    Game *game = open_example("tank");
    Hands hands = {.keymap = keymap_default()};
    for (int turn = 0; turn < 12; turn++) {
        hands_hold(&hands, game, FINGER_MOUSE, 2 + 2 * (turn % 4));
        play(game, 17);
        if (turn % 3 == 2) {
            assert_true(game_rewind(game, 25));
            hands_reconcile(&hands, game);
        }
    }
    play(game, 5);
    assert_int_equal(game_machine(game)->board.keys, 1 << 8);
    CosmacMachine *replayed = boot_example("tank");
    script_run_to_frame(&game->timeline.script, replayed, game_machine(game)->frame);
    assert_same_state(replayed, game_machine(game));
    cosmac_free(replayed);
    game_close(game);
}

TEST(afterglow_fades_in_linear_light) {
    static Phosphor phosphor;
    CosmacPicture picture = {.lines = {{0x80}}};
    phosphor_set_tint(&phosphor, TINT_WHITE);
    assert_true(phosphor_add_frame(&phosphor, &picture, 50));
    assert_false(phosphor_add_frame(&phosphor, &picture, 50));
    picture.lines[0][0] = 0;
    phosphor_add_frame(&phosphor, &picture, 50);
    assert_in_range(phosphor.shades.levels[0][0], 187, 188); /* half the light, in sRGB */
    phosphor_add_frame(&phosphor, &picture, 0);
    assert_int_equal(phosphor.shades.levels[0][0], 0);
}

TEST(the_sound_queue_neither_runs_dry_nor_lags_when_the_clocks_differ) {
    for (int drift = -16; drift <= 16; drift += 8) { /* samples a tick: up to 2% */
        int32_t queued = 720;
        for (int tick = 0; tick < 36000; tick++) {
            queued += speaker_samples_wanted(queued);
            assert_true(queued + 256 < SOUND_RATE * 50 / 1000);
            queued -= 800 + drift + (tick % 2 ? 256 : -256);
            assert_true(queued > 0);
        }
    }
}

RUN_TESTS(T(a_tap_shorter_than_a_frame_counts), T(the_arrows_follow_the_keys_that_are_polled),
          T(a_switch_flipped_in_mid_frame_stays_flipped),
          T(the_input_log_replays_to_the_same_state_after_a_rewind),
          T(afterglow_fades_in_linear_light),
          T(the_sound_queue_neither_runs_dry_nor_lags_when_the_clocks_differ))
