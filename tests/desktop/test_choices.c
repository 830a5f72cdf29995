#include "support.h"

#include "desktop/stored/program_settings.h"

static OpenRequest example(const char *name) {
    Error error;
    return (OpenRequest){.example = example_named(name, &error)};
}

TEST(version_1_opens_whole) {
    Buffer text = read_test_file("stored/version-1.programs");
    Notes notes = {0};
    OpenRequest request = example("balloon");
    ProgramSettings choices = program_settings_parse(buffer_span(&text), &request, &notes);
    assert_true(!choices.machine.variant && choices.flags.values[0] == 0x2A &&
                choices.flags.values[15] == 1);
    request.example = NULL;
    input_file_set(&request.program, "any name", (const uint8_t *)"1200", 4);
    choices = program_settings_parse(buffer_span(&text), &request, &notes);
    assert_ptr_equal(choices.machine.variant, variant("cowgod"));
    const Tuning tuning = tuning_changed(variant("cowgod")->tuning, choices.machine.tuning_changes);
    assert_true(tuning.speed == 40 && tuning.quirks == (QUIRK_SHIFT | QUIRK_I_BY_X));
    request.program.bytes.data[3] = '2';
    assert_null(program_settings_parse(buffer_span(&text), &request, &notes).machine.variant);
    assert_int_equal(notes_count(&notes), 0);
    request_free(&request);
    buffer_free(&text);
}

TEST(a_broken_line_is_reported_and_costs_no_other) {
    const OpenRequest request = example("tank");
    Notes notes = {0};
    const ProgramSettings choices = program_settings_parse(
        span_of("[example tank]\nspeed = 0\nvariant = octo\nflags = 12\nquirks = "
                "shift,clip\nvariant = x\n"),
        &request, &notes);
    assert_ptr_equal(choices.machine.variant, variant("octo"));
    assert_true(tuning_changes_equal(choices.machine.tuning_changes, (TuningChanges){0}) &&
                !choices.flags.values[0]);
    assert_int_equal(notes_count(&notes), 4);
    assert_contains(notes_text(&notes).message, "line 4: flags must be 32 hex digits");
    notes_free(&notes);
}

RUN_TESTS(T(version_1_opens_whole), T(a_broken_line_is_reported_and_costs_no_other))
