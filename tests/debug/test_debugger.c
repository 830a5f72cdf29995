/* Tests the debugger through its commands. */
#include "support.h"

#include "debug/command.h"
#include "debug/report.h"

#include <stdio.h>

static Timeline timeline;
static Debugger debugger;
static Buffer output;

static void finish(void) {
    timeline_free(&timeline);
    buffer_free(&output);
}

static void start(CosmacMachine *machine, const char *key_script) {
    assert_true(timeline_start(&timeline, machine, keys(key_script)));
    debugger = (Debugger){0};
    debugger_attach(&debugger, &timeline, NULL);
    debugger_run_to_program(&debugger);
}

PRINTF_LIKE(1) static const char *run_command(const char *format, ...) {
    char line[200];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    Error error;
    buffer_truncate(&output, 0);
    const CommandResult result = command_run(&debugger, span_of(line), &output, &error);
    while (debugger.moving)
        debugger_run_frame(&debugger);
    if (result == COMMAND_MOVING)
        report_stop(&debugger, &output);
    if (result == COMMAND_FAILED)
        buffer_printf(&output, "error: %s", error.message);
    return buffer_text(&output);
}

#define EXPECT(command, part)                                                                      \
    do {                                                                                           \
        const char *answer = run_command("%s", command);                                           \
        assert_contains(answer, part);                                                             \
    } while (0)

static const char hybrid[] = "top: LD V3, 5\n CALL outer\n ADD V3, 1\n JP top + 2\n" /* 0200 */
                             "outer: CALL inner\n RET\n"                             /* 0208 */
                             "inner: SYS code\n LD I, $300\n LD B, V3\n RET\n"       /* 020C */
                             "code: INC RF\n INC RF\n SEP R4\n";                     /* 0214 */

TEST(n_steps_forward_and_m_back_is_n_minus_m_forward) {
    static const char *const names[] = {"bricks",         "addition", "arithmetic",
                                        "addition-1.25k", "tank",     "demo-add"};
    Buffer typed = {0};
    for (int frame = 5; frame < 3000; frame += 24)
        buffer_printf(&typed, "%d:+%d,%d:-%d,", frame, 4 + frame % 5, frame + 12, 4 + frame % 5);
    for (uint64_t number = 0; number < 24; number++) {
        uint64_t seed = number;
        const bool by_1802 = number / COUNT(names) % 2;
        const uint32_t most = number % COUNT(names) == 5 ? 12 : 300;
        const uint32_t n = 2 + next_random(&seed) % (by_1802 ? 150000 : most);
        const uint32_t m = 1 + next_random(&seed) % (n - 1);
        start(boot_example(names[number % COUNT(names)]), buffer_text(&typed));
        run_command("step%s %u", by_1802 ? "i" : "", n - m);
        const CosmacMachine middle = *timeline.machine;
        run_command("step%s %u", by_1802 ? "i" : "", m);
        const CosmacMachine end = *timeline.machine;
        assert_true(debugger.stop.kind == STOP_ARRIVED && end.cycle > middle.cycle);
        run_command("reverse-step%s %u", by_1802 ? "i" : "", m);
        assert_same_state(timeline.machine, &middle);
        run_command("step%s %u", by_1802 ? "i" : "", m);
        assert_same_state(timeline.machine, &end);
        finish();
    }
    buffer_free(&typed);
}

TEST(next_finish_and_their_reverses) {
    start(boot_text("vip", hybrid), "");
    EXPECT("where", "3251 0200 6305 0000 00000000000000000000000000000000\n");
    EXPECT("finish", "error: there is no subroutine");
    EXPECT("next 2", "=> 0204");
    EXPECT("reverse-next", "=> 0202");
    EXPECT("step 2", "=> 020C");
    EXPECT("backtrace", "#1  0208  220C  CALL $020C\n#2  0202");
    EXPECT("finish", "=> 020A");
    EXPECT("reverse-step", "=> 0212");
    EXPECT("reverse-finish", "=> 0208");
    EXPECT("reverse-step 99", "as far back as it goes.\n=> 0200");
    finish();
}

TEST(into_and_out_of_machine_code) {
    start(boot_text("vip", hybrid), "");
    run_command("step 3");
    EXPECT("into", "in 020C  0214  SYS $0214\n=> 0214  1F      INC RF");
    EXPECT("stepi", "=> 0215");
    EXPECT("finishi", "=> 0042");
    EXPECT("reverse-stepi 2", "=> 0215");
    EXPECT("finish", "=> 020E");
    run_command("breaki dispatch");
    EXPECT("continue", "=> 0041  D3");
    EXPECT("nexti", "=> 0042");
    finish();
}

TEST(conditional_breakpoints_in_both_directions) {
    start(boot_text("elf-4k", hybrid), "");
    EXPECT("break 204 if V3 % 10 == 0 && [302] != 0", "Breakpoint 1 at 0204");
    EXPECT("continue", "Breakpoint 1");
    EXPECT("print V3", "10 (16)");
    run_command("continue");
    run_command("continue");
    EXPECT("print V3", "30 (48)");
    EXPECT("reverse-continue", "Breakpoint 1");
    EXPECT("print V3", "20 (32)");
    EXPECT("delete 2", "error");
    run_command("delete 1");
    EXPECT("reverse-continue", "as far back");
    EXPECT("break 204 if V3 ==", "error");
    EXPECT("info breakpoints", "No breakpoints");
    finish();
}

TEST(watchpoints_find_the_writer) {
    start(boot_text("vip", hybrid), "");
    run_command("frames 20");
    EXPECT("watch 0301", "Watchpoint 1 on 0301 (program)");
    EXPECT("reverse-continue", "=> 0210  F333");
    run_command("delete");
    run_command("watch V3");
    /* FX33 changes V3 and restores it, which does not count as a change. */
    EXPECT("continue", "by 0204  7301  ADD V3, $01\n=> 0206");
    EXPECT("reverse-continue", "=> 0204");
    run_command("delete");
    run_command("watchi V3");
    EXPECT("continue", "in 0204  7301  ADD V3, $01\n=> 01BB");
    EXPECT("reverse-continue", "=> 01BA  56      STR R6");
    finish();
}

TEST(a_move_stops_in_a_key_wait_and_resumes) {
    start(boot_text("vip", "F30A 1202"), "");
    EXPECT("step", "is waiting for a key. Try \"press 5\".\nin 0200  F30A");
    run_command("press B");
    EXPECT("step", "=> 0202");
    EXPECT("print V3", "0B");
    EXPECT("reverse-step", "=> 0200");
    run_command("step");
    EXPECT("continue", "has ended in a jump to itself at 0202");
    run_command("break 200");
    EXPECT("reverse-continue", "Breakpoint 1");
    finish();
}

TEST(going_back_over_long_waits_misses_no_instruction) {
    static const char *const names[] = {"vip", "elf-4k"};
    for (size_t i = 0; i < COUNT(names); i++) {
        start(boot_text(names[i], "F30A 7401 1200"), "9000:+1,9010:-1,15000:+2,15001:-2");
        run_command("frames 30000");
        EXPECT("reverse-step 3", "=> 0202");
        EXPECT("where", "0202 7401 0000 0000000201");
        run_command("reverse-step 3");
        EXPECT("where", "0202 7401 0000 0000000100");
        finish();
    }
}

TEST(edits_are_checked_and_replayed) {
    start(boot_text("vip", hybrid), "");
    run_command("step");
    run_command("set V3 = 63");
    run_command("set 0400 2A");
    EXPECT("set V3 = 100", "too large");
    EXPECT("set 9000 = 1", "no RAM");
    run_command("next");
    EXPECT("x 300 3", "0300: 00 09 09");
    run_command("frames 100");
    run_command("break 204 if V3 == 63");
    EXPECT("reverse-continue", "Breakpoint 1");
    EXPECT("x/1xb 400", "0400: 2A");
    run_command("set PC = 208");
    EXPECT("step", "=> 020C");
    finish();
}

TEST(a_program_may_overwrite_the_interpreter) {
    start(boot_text("vip", "A01B FF55 1204"), "");
    run_command("step 500");
    assert_int_equal(debugger.stop.kind, STOP_STUCK);
    run_command("watch 001B");
    EXPECT("reverse-continue", "=> 0202  FF55");
    finish();
}

TEST(variables_are_found_after_a_patch_moves_them) {
    start(boot_text("vip", TALLER_PICTURE " LD V3, $42\n CALL sub\nsub: ADD V3, 1\nend: JP end\n"),
          "");
    run_command("break 224");
    run_command("cont");
    EXPECT("print V3", "42");
    assert_string_equal(run_command("backtrace"),
                        "#0  0224  7301  ADD V3, $01\n#1  0222  2224  CALL $0224\n");
    EXPECT("watch V3", "0DF3 (V3)");
    EXPECT("continue", "from 42 to 43");
    finish();
}

TEST(every_variant_has_a_call_stack_and_named_routines) {
    for (const Variant *on = variants; on < variants + VARIANT_COUNT; on++) {
        char source[100];
        char wanted[20];
        FORMAT(source, "%s LD V1, 1\n CALL sub\nsub: JP sub\n",
               on->entry != on->program ? " BR $71\n" : "");
        FORMAT(wanted, "#1  %04X", on->entry + 2);
        start(boot_text(on->name, source), "");
        run_command("step 2");
        EXPECT("backtrace", wanted);
        EXPECT("into", "jump");
        finish();
    }
}

RUN_TESTS(T(n_steps_forward_and_m_back_is_n_minus_m_forward), T(next_finish_and_their_reverses),
          T(into_and_out_of_machine_code), T(conditional_breakpoints_in_both_directions),
          T(watchpoints_find_the_writer), T(a_move_stops_in_a_key_wait_and_resumes),
          T(going_back_over_long_waits_misses_no_instruction), T(edits_are_checked_and_replayed),
          T(a_program_may_overwrite_the_interpreter),
          T(variables_are_found_after_a_patch_moves_them),
          T(every_variant_has_a_call_stack_and_named_routines))
