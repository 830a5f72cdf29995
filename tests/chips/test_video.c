/* The video chip alone. */
#include "support.h"

#include "chips/cdp1861.h"

static Video at(int line, int cycle, bool on) {
    Video video;
    cdp1861_power_on(&video);
    video.position = line * 14 + cycle;
    video.on = on;
    return video;
}

TEST(each_pin_changes_on_its_exact_cycle) {
    for (int position = 1; position < 3667; position++) {
        const Video on = at(0, position, true);
        const Video off = at(0, position, false);
        const int sampled_line = (position - 1) / 14;
        const int sampled_cycle = (position - 1) % 14;
        const int flag_line = (position + 1) / 14;
        const bool status =
            (flag_line >= 76 && flag_line <= 79) || (flag_line >= 204 && flag_line <= 207);
        assert_int_equal(video_requests_interrupt(&on), sampled_line == 78 || sampled_line == 79);
        assert_int_equal(video_requests_dma(&on), sampled_line >= 80 && sampled_line <= 207 &&
                                                      sampled_cycle >= 2 && sampled_cycle <= 9);
        assert_int_equal(video_status(&on), status);
        assert_int_equal(video_status(&off), status);
        assert_false(video_requests_interrupt(&off) || video_requests_dma(&off));
    }
}

TEST(no_pin_changes_during_the_quiet_cycles) {
    for (int position = 0; position < 3668; position++) {
        const Video start = at(0, position, true);
        const int quiet = video_requests_dma(&start) ? 1 : (int)video_quiet_cycles(&start, false);
        assert_in_range(quiet, 1, 3668 - position);
        for (int later = 1; later < quiet; later++) {
            const Video then = at(0, position + later, true);
            assert_int_equal(video_status(&then), video_status(&start));
            assert_false(video_requests_dma(&then));
            assert_true(video_requests_interrupt(&then) <= video_requests_interrupt(&start));
        }
    }
}

TEST(a_fetch_at_sync_shortens_the_line) {
    Video video = at(10, 12, false);
    assert_int_equal(video_quiet_cycles(&video, true), 2);
    video_lock_phase(&video);
    assert_int_equal(video.position, 10 * 14 + 12);
    video_advance(&video, 2);
    video_lock_phase(&video);
    assert_int_equal(video.position, 11 * 14 + 1);
}

TEST(a_late_cpu_loses_bytes_at_the_left) {
    Video video = at(81, 5, true);
    uint32_t remaining = 0;
    assert_ptr_equal(video_slot(&video, &remaining), &video.scanning.first_lines.lines[1][2]);
    assert_int_equal(remaining, 6);
}

TEST(a_frame_shows_only_what_dma_brought) {
    Video video = at(261, 12, true);
    video.scanning.first_lines.lines[127][7] = 0x81;
    assert_false(video_advance(&video, 1));
    assert_int_equal(video.shown.first_lines.lines[127][7], 0);
    assert_true(video_advance(&video, 2));
    assert_true(video.position == 1 && video.shown.first_lines.lines[127][7] == 0x81);
    assert_true(video_advance(&video, 3667));
    assert_int_equal(video.shown.first_lines.lines[127][7], 0);
}

RUN_TESTS(T(each_pin_changes_on_its_exact_cycle), T(no_pin_changes_during_the_quiet_cycles),
          T(a_fetch_at_sync_shortens_the_line), T(a_late_cpu_loses_bytes_at_the_left),
          T(a_frame_shows_only_what_dma_brought))
