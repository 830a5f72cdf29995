/* A paste that is longer than the machine's type-ahead buffer, with rewinds and the debugger. */
#include "support.h"

#include "player/player.h"

enum { PASTE_BYTES = 1000, FIRST = 0x1000, SECOND = 0x2000, MOST_TICKS = 100000 };

static Player *open_monitor(void) {
    Notes notes = {0};
    Error error;
    Player *player = player_open(&(OpenRequest){.example = example_named("serial-monitor", &error)},
                                 &notes, &error);
    assert_non_null(player);
    return player;
}

static uint8_t byte_for(uint32_t address) {
    return (uint8_t)(address % 255 + 1);
}

/* Pastes a command of ten characters for each byte. */
static void paste(Player *player, uint32_t start) {
    Buffer text = {0};
    for (uint32_t address = start; address < start + PASTE_BYTES; address++)
        buffer_printf(&text, "W %04X %02X\r", address, byte_for(address));
    assert_true(text.size > (size_t)2 * TYPE_AHEAD_SIZE);
    player_type_text(player, buffer_span(&text));
    buffer_free(&text);
}

static uint32_t bytes_written(const Player *player, uint32_t start) {
    uint32_t count = 0;
    for (uint32_t address = start; address < start + PASTE_BYTES; address++)
        count += cosmac_read(player_machine(player), (uint16_t)address) == byte_for(address);
    return count;
}

static void play_until_written(Player *player, uint32_t start, uint32_t count) {
    for (int ticks = 0; bytes_written(player, start) < count; ticks++) {
        assert_true(ticks < MOST_TICKS);
        player_tick(player, NO_SOUND_DEVICE, NULL);
    }
}

static void play_until_idle(Player *player) {
    for (int ticks = 0, idle = 0; idle < 60; ticks++) {
        assert_true(ticks < MOST_TICKS);
        player_tick(player, NO_SOUND_DEVICE, NULL);
        idle = player_status(player).untyped ? 0 : idle + 1;
    }
}

static void rewind_to_frame(Player *player, uint64_t frame) {
    player_set_rewinding(player, true);
    for (int ticks = 0; player_machine(player)->frame > frame; ticks++) {
        assert_true(ticks < MOST_TICKS);
        player_tick(player, NO_SOUND_DEVICE, NULL);
    }
    player_set_rewinding(player, false);
}

static void run_command(Player *player, const char *line) {
    Buffer out = {0};
    assert_int_equal(player_run_command(player, span_of(line), &out, &(Error){0}), COMMAND_MOVED);
    buffer_free(&out);
    player_set_paused(player, false);
}

/* The monitor echoes, so the count shows a character that was lost or sent twice. */
static void expect_one_whole_paste(Player *player) {
    Player *plain = open_monitor();
    paste(plain, FIRST);
    play_until_idle(plain);
    play_until_idle(player);
    assert_int_equal(bytes_written(player, FIRST), PASTE_BYTES);
    assert_int_equal(player_machine(player)->terminal.received_count,
                     player_machine(plain)->terminal.received_count);
    player_close(plain);
    player_close(player);
}

TEST(a_rewind_into_a_paste_continues_the_paste) {
    static const uint32_t rows[][2] = {{50, 100}, {50, 500}, {300, 700}, {100, PASTE_BYTES}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        Player *player = open_monitor();
        paste(player, FIRST);
        play_until_written(player, FIRST, rows[i][0]);
        const uint64_t frame = player_machine(player)->frame;
        play_until_written(player, FIRST, rows[i][1]);
        rewind_to_frame(player, frame);
        assert_in_range(bytes_written(player, FIRST), 1, rows[i][0]);
        expect_one_whole_paste(player);
    }
}

TEST(a_rewind_drops_a_later_paste_and_takes_back_an_interrupt) {
    Player *player = open_monitor();
    paste(player, FIRST);
    play_until_written(player, FIRST, 50);
    const uint64_t frame = player_machine(player)->frame;
    play_until_written(player, FIRST, 60);
    player_interrupt(player);
    play_until_idle(player);
    assert_in_range(bytes_written(player, FIRST), 60, 61);
    paste(player, SECOND);
    play_until_written(player, SECOND, 10);
    rewind_to_frame(player, frame);
    expect_one_whole_paste(player);
}

TEST(a_paste_continues_after_the_debugger_goes_back) {
    static const char *const commands[] = {"rsi", "reverse-frames 1000", "reverse-frames 100000"};
    for (size_t i = 0; i < COUNT(commands); i++) {
        Player *player = open_monitor();
        play_until_idle(player);
        paste(player, FIRST);
        play_until_written(player, FIRST, 300);
        run_command(player, commands[i]);
        expect_one_whole_paste(player);
    }
}

TEST(a_state_of_another_run_gets_none_of_the_paste) {
    Player *other = open_monitor();
    Player *player = open_monitor();
    play_until_idle(other);
    paste(player, FIRST);
    play_until_written(player, FIRST, 50);
    assert_true(player_load_state(player, cosmac_clone(player_machine(other)), &(Error){0}));
    play_until_idle(player);
    assert_int_equal(player_machine(player)->terminal.received_count,
                     player_machine(other)->terminal.received_count);
    player_close(other);
    player_close(player);
}

RUN_TESTS(T(a_rewind_into_a_paste_continues_the_paste),
          T(a_rewind_drops_a_later_paste_and_takes_back_an_interrupt),
          T(a_paste_continues_after_the_debugger_goes_back),
          T(a_state_of_another_run_gets_none_of_the_paste))
