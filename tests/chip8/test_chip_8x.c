/* Tests the VIP's expansion boards, and our CHIP-8X on them. */
#include "support.h"

static CosmacMachine *with(Expansions boards, const char *text, const char *key_script) {
    CosmacMachine *machine = boot_with((MachineConfig){.expansions = {boards}}, text);
    run_to(machine, 10, key_script);
    return machine;
}

static CosmacMachine *after(const char *text, const char *key_script) {
    CosmacMachine *machine = boot_text("chip-8x", text);
    run_to(machine, 20, key_script);
    return machine;
}

/* Gives the colour that a lit pixel would have in each column of a row. */
static void assert_inks(const CosmacMachine *machine, size_t row, const char *wanted) {
    char foreground[9] = "";
    for (size_t column = 0; column < 8; column++)
        foreground[column] =
            (char)('0' + machine_picture(machine)->foreground[row * 4 * 8 + column]);
    assert_string_equal(foreground, wanted);
}

TEST(the_colour_board_brings_its_crystal_and_keeps_high_writes_from_ram) {
    static const char program[] = " SYS code\nend: JP end\ncode: LDI $83\n PHI RC\n LDI 0\n PLO "
                                  "RC\n LDI 7\n STR RC\n SEP R4\n";
    CosmacMachine *plain = with(0, program, "");
    CosmacMachine *colour = with(EXPANSION_COLOUR, program, "");
    assert_true(cosmac_read(plain, 0x300) == 7 && cosmac_read(colour, 0x300) == 0);
    assert_float_equal(1 / clock_frame_seconds(cosmac_clock(colour)), 60.99, 0.005);
    assert_inks(colour, 0, "77777777");
    assert_int_equal(machine_picture(colour)->background, COSMAC_BLUE);
    cosmac_free(plain);
    cosmac_free(colour);
}

TEST(zones_are_counted_in_digits_and_wrap) {
    CosmacMachine *machine = after("6026 6117 6205 B020 02A0 130A", "");
    assert_inks(machine, 3, "50000055");
    assert_inks(machine, 4, "00000000");
    assert_inks(machine, 28, "50000055");
    assert_int_equal(machine_picture(machine)->background, COSMAC_BLACK);
    run_to(machine, 23, "20:-run,21:+C,21:+run");
    assert_inks(machine, 3, "77777777");
    assert_int_equal(machine_picture(machine)->background, COSMAC_BLUE);
    cosmac_free(machine);
}

TEST(rows_are_coloured_singly_and_wrap) {
    CosmacMachine *machine = after("604B 611F 6204 B022 1308", "");
    assert_inks(machine, 31, "04000000");
    assert_inks(machine, 0, "24000000"); /* start-up left its AA in the first cell */
    assert_inks(machine, 1, "00000000");
    cosmac_free(machine);
}

TEST(digits_add_modulo_8_and_5xy0_still_skips) {
    CosmacMachine *machine = after("60BF 6176 6F09 5011 5110 6201 5010 6301 1310", "");
    const CosmacChip8 now = next_instruction(machine);
    assert_true(now.v[0] == 0x25 && now.v[15] == 9 && now.v[2] == 0 && now.v[3] == 1);
    cosmac_free(machine);
}

TEST(the_keypads_are_apart_and_the_port_is_read) {
    CosmacMachine *machine = after("6007 E0F2 6101 E0F5 6201 E09E 6301 F4FB 1310", "0:+p2.7,0:=C8");
    const CosmacChip8 now = next_instruction(machine);
    assert_memory_equal(now.v, ((uint8_t[]){7, 0, 1, 1, 0xC8}), 5);
    cosmac_free(machine);
}

TEST(the_sound_board_takes_zero_for_80) {
    CosmacMachine *machine = after("603E F0F8 F00A F0F8 1308", "");
    assert_float_equal(board_tone(&machine->board).pitch, 27535.0 / 63, 0.01);
    run_to(machine, 60, "20:+0,30:-0");
    assert_float_equal(board_tone(&machine->board).pitch, 213.45, 0.01);
    cosmac_free(machine);
}

TEST(with_no_colour_board_the_interpreter_patches_itself_and_colours_nothing) {
    CosmacMachine *machine =
        boot_with((MachineConfig){variant("chip-8x"), .expansions = {.removed = EXPANSION_COLOUR}},
                  "6207 B020 6301 1306");
    run_to(machine, 20, "");
    assert_true(cosmac_read(machine, 0) == 0x91 && cosmac_read(machine, 0xE9F) == 1);
    assert_int_equal(next_instruction(machine).v[3], 1);
    cosmac_free(machine);
}

TEST(a_memory_image_with_chip_8x_gets_its_boards) {
    CosmacMachine *original = boot_text("chip-8x", "1300");
    CosmacMachine *opened = cosmac_open(NULL, original->board.bus.cells, 0x302, &(CosmacError){0});
    assert_non_null(opened);
    assert_same_state(original, opened);
    cosmac_free(original);
    cosmac_free(opened);
}

TEST(the_chip_10_board_joins_lines_and_is_a_row_late) {
    CosmacMachine *machine = with(EXPANSION_CHIP10, "A20A D001 611F D011 1208 F000", "");
    const Picture *picture = machine_picture(machine);
    assert_true(picture->screen.width == 128 && picture->screen.lines == 64);
    for (uint32_t row = 0; row < 64; row++) {
        const bool lit = row <= 2 || row == 63; /* the last two rows were 62 and 63 */
        assert_true(picture_is_lit(picture, 0, row) == lit &&
                    picture_is_lit(picture, 64, row) == lit);
    }
    cosmac_free(machine);
}

RUN_TESTS(T(the_colour_board_brings_its_crystal_and_keeps_high_writes_from_ram),
          T(zones_are_counted_in_digits_and_wrap), T(rows_are_coloured_singly_and_wrap),
          T(digits_add_modulo_8_and_5xy0_still_skips),
          T(the_keypads_are_apart_and_the_port_is_read), T(the_sound_board_takes_zero_for_80),
          T(with_no_colour_board_the_interpreter_patches_itself_and_colours_nothing),
          T(a_memory_image_with_chip_8x_gets_its_boards),
          T(the_chip_10_board_joins_lines_and_is_a_row_late))
