/* The video chip alone. */
#include "support.h"

static Cdp1861 at(int line, int cycle, bool on) {
    return (Cdp1861){.position = line * 14 + cycle, .on = on};
}

TEST(each_pin_changes_on_its_exact_cycle) {
    for (int position = 1; position < 3667; position++) {
        const Cdp1861 on = at(0, position, true);
        const Cdp1861 off = at(0, position, false);
        const int sampled_line = (position - 1) / 14;
        const int sampled_cycle = (position - 1) % 14;
        const int flag_line = (position + 1) / 14;
        const bool status =
            (flag_line >= 76 && flag_line <= 79) || (flag_line >= 204 && flag_line <= 207);
        assert_int_equal(cdp1861_requests_interrupt(&on), sampled_line == 78 || sampled_line == 79);
        assert_int_equal(cdp1861_requests_dma(&on), sampled_line >= 80 && sampled_line <= 207 &&
                                                        sampled_cycle >= 2 && sampled_cycle <= 9);
        assert_int_equal(cdp1861_status(&on), status);
        assert_int_equal(cdp1861_status(&off), status);
        assert_false(cdp1861_requests_interrupt(&off) || cdp1861_requests_dma(&off));
    }
}

TEST(a_quiet_stretch_hides_no_change) {
    for (int position = 0; position < 3668; position++) {
        const Cdp1861 start = at(0, position, true);
        const int quiet =
            cdp1861_requests_dma(&start) ? 1 : (int)cdp1861_quiet_cycles(&start, false);
        assert_in_range(quiet, 1, 3668 - position);
        for (int later = 1; later < quiet; later++) {
            const Cdp1861 then = at(0, position + later, true);
            assert_int_equal(cdp1861_status(&then), cdp1861_status(&start));
            assert_false(cdp1861_requests_dma(&then));
            assert_true(cdp1861_requests_interrupt(&then) <= cdp1861_requests_interrupt(&start));
        }
    }
}

TEST(a_fetch_at_sync_shortens_the_line) {
    Cdp1861 video = at(10, 12, false);
    assert_int_equal(cdp1861_quiet_cycles(&video, true), 2);
    cdp1861_lock_phase(&video);
    assert_int_equal(video.position, 10 * 14 + 12);
    cdp1861_advance(&video, 2);
    cdp1861_lock_phase(&video);
    assert_int_equal(video.position, 11 * 14 + 1);
}

TEST(a_late_cpu_loses_bytes_at_the_left) {
    Cdp1861 video = at(81, 5, true);
    uint32_t remaining = 0;
    assert_ptr_equal(cdp1861_slot(&video, &remaining), &video.scanning.lines[1][2]);
    assert_int_equal(remaining, 6);
}

TEST(a_frame_shows_only_what_dma_brought) {
    Cdp1861 video = at(261, 12, true);
    video.scanning.lines[127][7] = 0x81;
    assert_false(cdp1861_advance(&video, 1));
    assert_int_equal(video.shown.lines[127][7], 0);
    assert_true(cdp1861_advance(&video, 2));
    assert_true(video.position == 1 && video.shown.lines[127][7] == 0x81);
    assert_true(cdp1861_advance(&video, 3667));
    assert_int_equal(video.shown.lines[127][7], 0);
}

RUN_TESTS(T(each_pin_changes_on_its_exact_cycle), T(a_quiet_stretch_hides_no_change),
          T(a_fetch_at_sync_shortens_the_line), T(a_late_cpu_loses_bytes_at_the_left),
          T(a_frame_shows_only_what_dma_brought))
