/* Tests the CDP1862, CDP1863, CDP1864 and MC6821, each alone. */
#include "support.h"

#include "chips/cdp1864.h"
#include "chips/mc6821.h"

TEST(the_1862_is_white_on_blue_until_colour_is_on) {
    static const CosmacColour backgrounds[] = {COSMAC_BLUE, COSMAC_BLACK, COSMAC_GREEN, COSMAC_RED,
                                               COSMAC_BLUE};
    Cdp1862 chip = {0};
    for (size_t i = 0; i < COUNT(backgrounds); i++, cdp1862_step(&chip))
        assert_int_equal(cdp1862_background(&chip), backgrounds[i]);
    assert_int_equal(cdp1862_foreground(&chip, 1), COSMAC_WHITE);
    chip.colour_on = true;
    assert_true(cdp1862_foreground(&chip, 1) == COSMAC_RED &&
                cdp1862_foreground(&chip, 2) == COSMAC_BLUE &&
                cdp1862_foreground(&chip, 0xFC) == COSMAC_GREEN);
    cdp1862_reset(&chip);
    assert_true(cdp1862_foreground(&chip, 1) == COSMAC_WHITE &&
                cdp1862_background(&chip) == COSMAC_BLUE);
}

TEST(the_1863_and_the_1864_divide_by_one_more_than_the_latch) {
    Cdp1863 chip = {0x80};
    assert_float_equal(cdp1863_pitch(&chip, 440560, 8), 213.45, 0.01);
    chip.latch = 0;
    assert_float_equal(cdp1864_pitch(&chip, 1773448), 27710, 0.2);
    cdp1863_reset(&chip);
    assert_float_equal(cdp1864_pitch(&chip, 1773448), 513, 0.2);
}

TEST(the_1864_scans_192_of_312_lines) {
    static Video video;
    int cycles = 0, dma = 0, interrupt = 0, status = 0, first_interrupt = 0, first_dma = 0;
    cdp1864_power_on(&video);
    video.on = true;
    do {
        first_interrupt = interrupt ? first_interrupt : cycles;
        first_dma = dma ? first_dma : cycles;
        dma += video_requests_dma(&video);
        interrupt += video_requests_interrupt(&video);
        status += video_status(&video);
        cycles++;
    } while (!video_advance(&video, 1));
    assert_int_equal(cycles, 4368);
    assert_int_equal(dma, 192 * 8);
    assert_int_equal(interrupt, 2 * 14);
    assert_int_equal(status, 8 * 14);
    assert_int_equal(first_dma - first_interrupt,
                     1 + 29); /* the interrupt's own cycle, and the routine's */
    assert_true(video.shown.screen.rows == 48 && video.shown.screen.has_colour);
}

TEST(the_6821_has_directions_behind_its_port) {
    Mc6821 chip = {0};
    mc6821_write(&chip, MC6821_DATA_A, 0xF0);
    assert_int_equal(mc6821_read(&chip, MC6821_DATA_A, 0), 0xF0);
    mc6821_write(&chip, MC6821_CONTROL_A, 0xC4);
    mc6821_write(&chip, MC6821_DATA_A, 0xA0);
    assert_int_equal(mc6821_read(&chip, MC6821_CONTROL_A, 0), 0x04);
    assert_int_equal(mc6821_read(&chip, MC6821_DATA_A, 0x02), 0xAD);
    assert_false(mc6821_ca2_is_low(&chip));
    mc6821_write(&chip, MC6821_CONTROL_A, 0x34);
    assert_true(mc6821_ca2_is_low(&chip));
    mc6821_write(&chip, MC6821_CONTROL_A, 0x3C);
    assert_false(mc6821_ca2_is_low(&chip));
}

RUN_TESTS(T(the_1862_is_white_on_blue_until_colour_is_on),
          T(the_1863_and_the_1864_divide_by_one_more_than_the_latch),
          T(the_1864_scans_192_of_312_lines), T(the_6821_has_directions_behind_its_port))
