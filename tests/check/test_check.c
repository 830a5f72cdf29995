/* Tests each finding with a small program that causes it, and a similar one that does not. */
#include "support.h"

#include "recognise/recognise.h"

static CheckResult result_on(const char *name, const void *bytes, size_t size) {
    const MachineConfig config = {.variant = variant(name)};
    const ReadOptions options = config_read_options(&config);
    Program program;
    Notes notes = {0};
    Error error;
    CheckResult result;
    assert_true(recognise_read(bytes, size, &options, &program, &notes, &error));
    assert_true(recognise_and_check(&config, &program, "", &(CheckOptions){.frames = 400}, &result,
                                    &error));
    program_free(&program);
    notes_free(&notes);
    script_free(&result.keys);
    return result;
}

/* `wanted` is each finding's name and address, or empty. */
static void expect_on(const char *name, const char *text, const char *wanted) {
    const CheckResult result = result_on(name, text, strlen(text));
    Buffer got = {0};
    for (size_t i = 0; i < result.findings.count; i++)
        buffer_printf(&got, "%s%s %04X", i ? ", " : "", finding_name(result.findings.items[i].kind),
                      result.findings.items[i].address);
    if (strcmp(buffer_text(&got), wanted) != 0)
        fail_msg("\"%s\" gave \"%s\", not \"%s\"", text, buffer_text(&got), wanted);
    buffer_free(&got);
}

static void expect(const char *text, const char *wanted) {
    expect_on("vip", text, wanted);
}

TEST(too_large) {
    static uint8_t bytes[5000] = {0x12, 0x00};
    assert_int_equal(result_on("vip", bytes, 5000).findings.count, 0); /* only padding */
    bytes[3231] = bytes[3232] = bytes[4999] = 1;
    assert_int_equal(result_on("vip", bytes, 3232).findings.count, 0);
    assert_int_equal(result_on("vip", bytes, 3233).findings.count, 1);
    memcpy(bytes, (uint8_t[]){0x00, 0xFF, 0x12, 0x02}, 4);
    const Findings both = result_on("vip", bytes, 5000).findings;
    assert_true(both.count == 3 && both.items[0].kind == FINDING_TOO_LARGE &&
                both.items[1].kind == FINDING_SUPER_CHIP && both.items[2].kind == FINDING_XO_CHIP);
}

TEST(super_chip) {
    expect("6000 6100 00FF 1206", "super-chip 0204");
    expect("00C4 1202", "super-chip 0200");
    expect("6000 F075 1204", "super-chip 0202");
    expect("1204 00FF 1204", "");
    expect_on("elf-4k", "6000 F075 1204", "");
}

TEST(xo_chip) {
    expect("F000 0300 1204", "xo-chip 0200");
    expect("6000 6100 5012 1206", "xo-chip 0204");
    expect("00DF 1202", "");
    expect_on("elf-4k-extended", "6000 6100 5012 1206 1208", "");
}

TEST(undefined_instruction) {
    expect("8018 1202", "undefined-instruction 0200");
    expect("E000 1202", "undefined-instruction 0200");
    expect("F0FF 1202", "undefined-instruction 0200");
    expect("6001 6101 8013 8017 5011 120A 120C", "");
}

TEST(bad_machine_call) {
    expect("0300 1202", "bad-machine-call 0200");
    expect("6001", "bad-machine-call 0202");
    expect("0204 1202 7B7A", "bad-machine-call 0200");
    expect("0204 1202 E361 0000 D4", "bad-machine-call 0200");
    expect("0204 1202 7B7A D4", "");
    expect("0202 7B7A 3002", "");
    expect("004B 1202", "");
    expect_on("elf-1.25k", "00E0 1702", "bad-machine-call 0700");
}

TEST(stack_overflow) {
    expect("2200", "stack-overflow 0200");
    expect_on("elf-4k", "2200", "stack-overflow 0200");
    expect_on("elf-demo", "3071 2002", "stack-overflow 0002");
    expect("6005 F015 F107 3100 1204 2200", "");
    expect("6002 F015 F107 3100 1204 2200", "stack-overflow 020A"); /* a slow leak */
    expect(" LD V0, 40\n CALL deep\nend: JP end\ndeep: ADD V0, -1\n SE V0, 0\n CALL deep\n RET\n",
           "");
}

TEST(stack_underflow) {
    expect("00EE", "stack-underflow 0200");
    expect("2202 00EE", "stack-underflow 0202");
    expect("2204 1202 00EE", "");
}

TEST(overwrites_interpreter) {
    expect("A01B FF55 1204", "overwrites-interpreter 0202");
    expect("A175 FF55 1204", "overwrites-interpreter 0202");
    expect("A020 60F8 F055 6100 1208", "overwrites-interpreter 0204");
    /* Period tricks: a new FXF2 in the filler bytes, and OR in place of XOR for drawing. */
    expect("A1F2 607B 61D4 F155 F0F2 120A", "");
    expect("A0BF 60F1 F055 A200 D001 120A", "");
}

TEST(a_64x64_program_is_checked_like_any_other) {
    expect(TALLER_PICTURE " LD V3, 1\n CALL sub\nend: JP end\nsub: ADD V3, 1\n RET\n", "");
    expect(TALLER_PICTURE " RET\n", "stack-underflow 0220");
    expect(TALLER_PICTURE " dw $F075\n", "super-chip 0220");
}

TEST(writes_work_area) {
    expect("AEF0 6001 F055 1206", "writes-work-area 0204");
    expect("6001 F033 1204", "writes-work-area 0202");
    expect("AE9F 6001 F055 AF00 F055 120A", "");
}

TEST(uninitialised_read) {
    expect("A300 F065 1204", "uninitialised-read 0202");
    expect("7301 1202", "uninitialised-read 0200");
    expect("A300 FF55 A300 F065 8333 120A", "");
}

TEST(later_shift) {
    expect("6203 3200 6105 8126 1208", "later-shift 0206");
    expect("6000 6108 8106 3104 1208 120A", "later-shift 0204");
    expect("6000 6105 3100 810E 1208", "later-shift 0206");
    expect("6105 8116 1204", "");
    expect("6203 8126 1204", "");
    expect("6080 6F00 8F0E 1206", "");           /* tests a bit of V0 */
    expect("6800 6C03 3C00 89CE 1208", "");      /* V9 is only the result */
    expect("6B07 A20A F065 8B0E 1208 0500", ""); /* V0 was loaded for it */
    /* One shift suits later interpreters, but the others suit the VIP. */
    expect("6203 8326 8426 6105 8126 120A", "");
}

TEST(later_load_store) {
    expect("A20A F065 7001 F055 1208 0000", "later-load-store 0206");
    expect("6001 A20A F055 F065 1208 0000", "later-load-store 0206");
    expect("A208 F065 F055 1206 0000", ""); /* copies to the next byte */
    expect("A208 F165 D011 1206 0000 8000",
           ""); /* loads a position, then draws the sprite after it */
    expect("A20A F065 A20A F055 1208 0000", "");
    expect("A208 F065 F065 1206 0000", "");
}

TEST(zero_height_sprite) {
    expect("A200 D010 1204", "zero-height-sprite 0202");
    expect("6000 A200 D001 1206", "");
}

TEST(later_font) {
    expect("6000 A000 D005 1206", "later-font 0204");
    expect("6005 A000 F01E D005 1208", "later-font 0206");
    expect("6000 A003 D008 1206", ""); /* the interpreter's bytes as an explosion */
    expect("6000 F029 D005 1206", "");
}

TEST(never_returns) {
    expect("0204 1202 3004", "never-returns 0200");
    expect("0204 1202 C4C4 3004", "never-returns 0200");
    expect("0204 1202 3E04 D4", "");
    expect("0000: 30 00\n0200: 60 01 12 02", "never-starts 0200");
}

TEST(too_slow) {
    static const char format[] =
        "turn: LD V0, 1\n LD DT, V0\n LD V1, %d\nwork: ADD V1, -1\n CLS\n"
        " SE V1, 0\n JP work\nwait: LD V0, DT\n SE V0, 0\n JP wait\n JP turn\n";
    char text[sizeof format + 8];
    FORMAT(text, format, 14);
    expect(text, "too-slow 0202");
    FORMAT(text, format, 2);
    expect(text, "");
}

static Outcome outcome_of(const char *text) {
    const CheckResult result = result_on("vip", text, strlen(text));
    return check_outcome(&result);
}

TEST(a_hint_that_changes_what_the_program_does_makes_it_doubtful) {
    assert_int_equal(outcome_of("6000 6108 8106 3104 1208 120A"), OUTCOME_DOUBTFUL);
    assert_int_equal(outcome_of("0204 1202 3004"), OUTCOME_DOUBTFUL);
    assert_int_equal(outcome_of("6001 F018 1204"), OUTCOME_WORKS);
    assert_int_equal(outcome_of("6000 A200 D000 1206"), OUTCOME_WORKS); /* only waits a frame */
    assert_int_equal(
        outcome_of(" LD V0, 0\n LD I, big\n DRW V0, V0, 0\nend: JP end\nbig: db 1\n ds 31\n"),
        OUTCOME_DOUBTFUL);
}

TEST(code_that_was_overwritten_names_the_store) {
    static const char text[] = "6000 6100 A208 F155 6205 120A";
    const Finding finding = result_on("vip", text, strlen(text)).findings.items[0];
    assert_contains(finding.cause, "0000 at 0208 is blank");
    assert_contains(finding.cause, "the store at 0206");
}

TEST(a_program_for_another_machine_gets_one_finding) {
    expect("F800 B2F8 FFA2 7B30 07", "machine-code 0200");
    expect("6000 1304 1304", "other-machine 0200");
    const Finding finding = result_on("vip", "6000 1304 1304", 14).findings.items[0];
    assert_string_equal(finding.value, "chip-8x");
}

TEST(inaudible_tone) {
    expect("6001 F018 1204", "inaudible-tone 0202");
    expect("6002 F018 6000 F018 1208", "");
}

TEST(polled_keys_are_pressed_and_reached_code_is_counted) {
    expect("600B E09E 1202 00FF", "super-chip 0206");
    expect("F00A 3007 1200 00FF", "super-chip 0206");
    static const char half[] = "6000 3001 1204 6100 6200 120A";
    const CheckResult result = result_on("vip", half, sizeof half - 1);
    assert_true(result.reached == 3 && result.reachable == 6);
}

RUN_TESTS(T(too_large), T(super_chip), T(xo_chip), T(undefined_instruction), T(bad_machine_call),
          T(stack_overflow), T(stack_underflow), T(overwrites_interpreter),
          T(a_64x64_program_is_checked_like_any_other), T(writes_work_area), T(uninitialised_read),
          T(later_shift), T(later_load_store), T(zero_height_sprite), T(inaudible_tone),
          T(later_font), T(never_returns), T(too_slow),
          T(a_hint_that_changes_what_the_program_does_makes_it_doubtful),
          T(code_that_was_overwritten_names_the_store),
          T(a_program_for_another_machine_gets_one_finding),
          T(polled_keys_are_pressed_and_reached_code_is_counted))
