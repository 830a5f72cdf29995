/* Tests the samples that the Q line produces. */
#include "support.h"

#include "formats/sound.h"

TEST(two_minutes_of_cycles_give_two_minutes_of_samples) {
    Sound sound = sound_start(SOUND_TONE, 1400, COSMAC_CYCLES_PER_SECOND);
    Buffer samples = {0};
    uint64_t count = 0;
    for (int second = 0; second < 120; second++) {
        sound_run(&sound, 1001, (Tone){true}, &samples);
        sound_run(&sound, 60 * COSMAC_CYCLES_PER_FRAME - 1001, (Tone){false}, &samples);
        count += BUFFER_COUNT(&samples, int16_t);
        buffer_truncate(&samples, 0);
    }
    assert_in_range(count, 120 * SOUND_RATE - 1, 120 * SOUND_RATE);
    buffer_free(&samples);
}

TEST(the_tone_has_its_pitch_and_starts_and_ends_without_a_click) {
    Sound sound = sound_start(SOUND_TONE, 1400, COSMAC_CYCLES_PER_SECOND);
    Buffer buffer = {0};
    sound_run(&sound, 1000, (Tone){false}, &buffer);
    const size_t start = BUFFER_COUNT(&buffer, int16_t);
    sound_run(&sound, COSMAC_CYCLES_PER_SECOND, (Tone){true}, &buffer);
    const size_t end = BUFFER_COUNT(&buffer, int16_t);
    sound_run(&sound, COSMAC_CYCLES_PER_FRAME, (Tone){false}, &buffer);
    const int16_t *samples = BUFFER_ITEMS(&buffer, int16_t);
    int rises = 0;
    int peak = 0;
    int steady_step = 0;
    for (size_t i = start + 1; i < end; i++) {
        rises += samples[i - 1] < 0 && samples[i] >= 0;
        peak = MAX(peak, samples[i]);
        steady_step = MAX(steady_step, abs(samples[i] - samples[i - 1]));
    }
    assert_in_range(rises, 1399, 1400);
    assert_true(peak > 5000 && samples[start - 1] == 0 && abs(samples[start + 1]) < peak / 20);
    for (size_t i = end; i < BUFFER_COUNT(&buffer, int16_t); i++)
        assert_true(abs(samples[i] - samples[i - 1]) <= steady_step);
    assert_int_equal(samples[BUFFER_COUNT(&buffer, int16_t) - 1], 0);
    buffer_free(&buffer);
}

TEST(a_board_with_its_own_pitch_and_clock_is_heard_at_them) {
    Sound sound = sound_start(SOUND_TONE, 1400, 125000);
    Buffer buffer = {0};
    sound_run(&sound, 125000, (Tone){true, 440}, &buffer);
    const int16_t *samples = BUFFER_ITEMS(&buffer, int16_t);
    int rises = 0;
    for (size_t i = 1; i < BUFFER_COUNT(&buffer, int16_t); i++)
        rises += samples[i - 1] < 0 && samples[i] >= 0;
    assert_in_range(BUFFER_COUNT(&buffer, int16_t), SOUND_RATE - 1, SOUND_RATE);
    assert_in_range(rises, 439, 440);
    buffer_free(&buffer);
}

RUN_TESTS(T(a_board_with_its_own_pitch_and_clock_is_heard_at_them),
          T(two_minutes_of_cycles_give_two_minutes_of_samples),
          T(the_tone_has_its_pitch_and_starts_and_ends_without_a_click))
