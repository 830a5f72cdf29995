/* Tests rewinding, and the memory that it takes. */
#include "support.h"

#include "machine/timeline.h"

static const char input[] = "30:+5,40:-5,50:+4,300:-4,9000:+5,9010:-5,9020:+6,9100:-6";

static void play(Timeline *timeline, uint64_t frame) {
    while (timeline->machine->frame < frame) {
        script_run_to_frame(&timeline->script, timeline->machine, timeline->machine->frame + 1);
        timeline_note_frame(timeline);
    }
}

TEST(ten_minutes_can_be_rewound_within_10_mb) {
    static const uint64_t frames[] = {36000, 35999, 20000, 9025, 9020, 9019, 31, 0};
    Timeline timeline;
    assert_true(timeline_start(&timeline, boot_example("bricks"), keys(input)));
    play(&timeline, 36001);
    assert_true(timeline.count * sizeof(CosmacMachine) <= 10000000);
    for (size_t i = 0; i < COUNT(frames); i++) {
        CosmacMachine *straight = boot_example("bricks");
        run_to(straight, frames[i], input);
        timeline_seek_frame(&timeline, frames[i]);
        assert_same_state(timeline.machine, straight);
        assert_true(timeline.count <= TIMELINE_CHECKPOINTS);
        cosmac_free(straight);
    }
    timeline_free(&timeline);
}

TEST(an_edit_survives_dropped_checkpoints_and_is_undone_by_rewinding_past_it) {
    Timeline timeline;
    assert_true(timeline_start(&timeline, boot_example("eight"), keys("")));
    play(&timeline, 45);
    cosmac_write(timeline.machine, 0x400, 7);
    timeline_note_edit(&timeline);
    play(&timeline, 20000);
    timeline_seek_frame(&timeline, 46);
    assert_int_equal(cosmac_read(timeline.machine, 0x400), 7);
    timeline_seek_frame(&timeline, 44);
    play(&timeline, 50);
    assert_int_equal(cosmac_read(timeline.machine, 0x400), 0);
    timeline_free(&timeline);
}

RUN_TESTS(T(ten_minutes_can_be_rewound_within_10_mb),
          T(an_edit_survives_dropped_checkpoints_and_is_undone_by_rewinding_past_it))
