/* Small games whose keys are none of the usual ones, so that only a trial can find them. */
#include "support.h"

#include "recognise/key_finder.h"

/* `wanted` is up, down, left, right and fire, for each player. */
static void expect_on(const char *variant_name, const char *source, const char *wanted) {
    CosmacMachine *machine = boot_text(variant_name, source);
    const GameKeys keys = find_keys(machine);
    char found[16] = "";
    for (size_t player = 0; player < PLAYERS; player++) {
        APPEND(found, "%s", player ? " " : "");
        for (JoyButton button = 0; button < JOY_BUTTONS; button++)
            APPEND(found, keys.of[player][button] == NO_KEY ? "-" : "%X", keys.of[player][button]);
    }
    assert_string_equal(found, wanted);
    cosmac_free(machine);
}

static void expect(const char *source, const char *wanted) {
    expect_on("vip", source, wanted);
}

#define ON(key, action) " LD V0, " #key "\n SKNP V0\n " action "\n"
#define PICTURES "dot: db $80\nbar: db $C0, $C0\nother: db $E0, $40\n"
#define START " LD V1, 30\n LD V2, 14\n LD I, bar\n DRW V1, V2, 2\n"
#define REDRAW(moves) " LD I, bar\n DRW V1, V2, 2\n" moves " DRW V1, V2, 2\n"
#define FOUR_WAYS                                                                                  \
    REDRAW(ON(13, "ADD V2, -1") ON(0, "ADD V2, 1") ON(9, "ADD V1, -1") ON(7, "ADD V1, 1"))

TEST(four_directions_on_each_kind_of_machine) {
    static const char *const variants_tried[] = {"vip", "elf-4k", "eti-660", "chip-8x", "octo"};
    for (size_t i = 0; i < COUNT(variants_tried); i++)
        expect_on(variants_tried[i], START "turn:\n" FOUR_WAYS " JP turn\n" PICTURES,
                  "D097- -----");
}

TEST(the_key_that_passes_a_title_becomes_fire) {
    expect("title: LD V0, 11\n SKP V0\n JP title\n" START "turn:\n" FOUR_WAYS " JP turn\n" PICTURES,
           "D097B -----");
}

TEST(a_shot_that_flies_up_is_fire) {
    expect(START " LD V4, 0\nturn:\n" REDRAW(ON(10, "ADD V1, -1") ON(
               11, "ADD V1, 1")) " LD I, dot\n SE V4, 0\n JP fly\n LD V0, 2\n SKP V0\n JP turn\n"
                                 " LD V3, V1\n LD V4, 12\n DRW V3, V4, 1\n"
                                 "fly: DRW V3, V4, 1\n ADD V4, -1\n SE V4, 0\n DRW V3, V4, 1\n JP "
                                 "turn\n" PICTURES,
           "--AB2 -----");
}

TEST(a_falling_piece_turns_on_the_spot) {
    expect(
        " LD V1, 30\n LD V2, 0\n LD V5, 0\n LD V6, 2\n CALL show\n"
        "turn: CALL show\n" ON(5, "ADD V1, -1") ON(6, "ADD V1, 1") ON(
            4, "XOR V5, V6") " CALL show\n LD V0, DT\n SE V0, 0\n JP turn\n LD V0, 12\n LD DT, V0\n"
                             " CALL show\n ADD V2, 1\n CALL show\n JP turn\n"
                             "show: LD I, bar\n ADD I, V5\n DRW V1, V2, 2\n RET\n" PICTURES,
        "--564 -----");
}

TEST(two_players_share_one_routine) {
    expect(" LD V3, 10\n LD V4, 10\n LD I, bar\n LD V1, 2\n DRW V1, V3, 2\n LD V1, 60\n DRW V1, "
           "V4, 2\n"
           "turn: LD V1, 2\n LD V2, V3\n LD V5, 1\n LD V6, 4\n CALL bat\n LD V3, V2\n"
           " LD V1, 60\n LD V2, V4\n LD V5, 12\n LD V6, 13\n CALL bat\n LD V4, V2\n JP turn\n"
           "bat: DRW V1, V2, 2\n SKNP V5\n ADD V2, -1\n SKNP V6\n ADD V2, 1\n DRW V1, V2, 2\n "
           "RET\n" PICTURES,
           "14--- CD---");
}

TEST(a_snake_turns_and_leaves_a_trail) {
    expect(" LD V1, 30\n LD V2, 14\n LD V3, 1\n LD V4, 0\n LD I, dot\n"
           "turn:\n" ON(3, "CALL up") ON(6, "CALL down") ON(7, "CALL left") ON(
               8, "CALL right") " ADD V1, V3\n ADD V2, V4\n DRW V1, V2, 1\n LD V0, 3\n LD DT, V0\n"
                                "wait: LD V0, DT\n SE V0, 0\n JP wait\n JP turn\n"
                                "up: LD V3, 0\n LD V4, -1\n RET\ndown: LD V3, 0\n LD V4, 1\n RET\n"
                                "left: LD V3, -1\n LD V4, 0\n RET\nright: LD V3, 1\n LD V4, 0\n "
                                "RET\n" PICTURES,
           "3678- -----");
}

TEST(a_cursor_moves_after_a_wait_for_a_key) {
    expect(START "turn: LD V3, K\n" REDRAW(
               " SNE V3, 10\n ADD V1, -3\n SNE V3, 11\n ADD V1, 3\n") " JP turn\n" PICTURES,
           "--AB- -----");
}

TEST(something_that_wanders_by_itself_is_not_taken_for_the_player) {
    expect(START " LD V3, 9\n LD V4, 9\n LD I, other\n DRW V3, V4, 2\n"
                 "turn: LD I, other\n DRW V3, V4, 2\n RND V0, 2\n ADD V3, V0\n ADD V3, -1\n DRW "
                 "V3, V4, 2\n" FOUR_WAYS " JP turn\n" PICTURES,
           "D097- -----");
}

TEST(digits_that_are_typed_in_are_no_directions) {
    expect(
        " LD V1, 0\n LD V2, 0\nturn: LD V0, K\n LD F, V0\n DRW V1, V2, 5\n ADD V1, 5\n JP turn\n",
        "----- -----");
    expect("end: JP end\n", "----- -----");
}

RUN_TESTS(T(four_directions_on_each_kind_of_machine), T(the_key_that_passes_a_title_becomes_fire),
          T(a_shot_that_flies_up_is_fire), T(a_falling_piece_turns_on_the_spot),
          T(two_players_share_one_routine), T(a_snake_turns_and_leaves_a_trail),
          T(a_cursor_moves_after_a_wait_for_a_key),
          T(something_that_wanders_by_itself_is_not_taken_for_the_player),
          T(digits_that_are_typed_in_are_no_directions))
