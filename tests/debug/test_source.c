/* Breakpoints follow their lines through an edit. */
#include "support.h"

#include "debug/debugger.h"

static Program compiled(const char *source) {
    Program program;
    Notes notes = {0};
    Error error;
    assert_true(recognise_read((const uint8_t *)source, strlen(source), &(ReadOptions){0}, &program,
                               &notes, &error));
    return program;
}

/* The line that a breakpoint on line 5 goes to. */
static uint32_t line_after_edit(const char *edited) {
    Program old =
        compiled(": main\n v0 := 1\n v1 += 1\n v2 := 2\n v1 += 1\n v3 := 3\n jump main\n");
    Program fresh = compiled(edited);
    const uint16_t address =
        source_follow_edit(&old, &fresh, source_range_for(&old.source, 0, 5)->address);
    const SourceRange *range = source_range_at(&fresh.source, address);
    assert_non_null(range);
    assert_int_equal(range->address, address);
    const uint32_t line = range->line;
    program_free(&old);
    program_free(&fresh);
    return line;
}

TEST(lines_are_added_above_it_under_the_same_label) {
    assert_int_equal(
        line_after_edit(
            ": main\n clear\n\n v0 := 1\n v1 += 1\n v2 := 2\n v1 += 1\n v3 := 3\n jump main\n"),
        7);
}

TEST(its_twin_is_taken_out) {
    assert_int_equal(
        line_after_edit(": main\n v0 := 1\n v2 := 2\n v1 += 1\n v3 := 3\n jump main\n"), 4);
}

TEST(it_is_changed_itself_and_its_twin_is_not) {
    assert_int_equal(
        line_after_edit(
            ": main\n v0 := 1 clear\n v1 += 1\n v2 := 2\n v1 += 5\n v3 := 3\n jump main\n"),
        5);
}

RUN_TESTS(T(lines_are_added_above_it_under_the_same_label), T(its_twin_is_taken_out),
          T(it_is_changed_itself_and_its_twin_is_not))
