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

/* Returns the line to which a breakpoint on line 5 moves. */
static uint32_t line_after_edit(const char *edited) {
    Program old =
        compiled(": main\n v0 := 1\n v1 += 1\n v2 := 2\n v1 += 1\n v3 := 3\n jump main\n");
    Program changed = compiled(edited);
    const uint16_t address =
        source_follow_edit(&old, &changed, source_range_for(&old.source, 0, 5)->address);
    const SourceRange *range = source_range_at(&changed.source, address);
    assert_non_null(range);
    assert_int_equal(range->address, address);
    const uint32_t line = range->line;
    program_free(&old);
    program_free(&changed);
    return line;
}

TEST(lines_are_added_above_the_breakpoint) {
    assert_int_equal(
        line_after_edit(
            ": main\n clear\n\n v0 := 1\n v1 += 1\n v2 := 2\n v1 += 1\n v3 := 3\n jump main\n"),
        7);
}

TEST(an_identical_line_is_removed) {
    assert_int_equal(
        line_after_edit(": main\n v0 := 1\n v2 := 2\n v1 += 1\n v3 := 3\n jump main\n"), 4);
}

TEST(the_line_changes_but_an_identical_one_does_not) {
    assert_int_equal(
        line_after_edit(
            ": main\n v0 := 1 clear\n v1 += 1\n v2 := 2\n v1 += 5\n v3 := 3\n jump main\n"),
        5);
}

RUN_TESTS(T(lines_are_added_above_the_breakpoint), T(an_identical_line_is_removed),
          T(the_line_changes_but_an_identical_one_does_not))
