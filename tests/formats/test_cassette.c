/* Sends random pages from every tape writer to every reader, as sound with every distortion. */
#include "support.h"

#include "formats/cassette.h"
#include "formats/sound.h"

#include <math.h>

enum { PAGE_3 = 0x300, FRAMES = 1100 };

typedef struct {
    const char *name;
    uint32_t rate, channels;
    double level, hiss, speed, offset, wander;
    int copies;
} Distortion;

static const Distortion distortions[] = {
    {"clean", 48000, 1, 1, 0, 1, 0, 0, 1},
    {"96 kHz stereo", 96000, 2, 1, 0, 1, 0, 0, 1},
    {"11 kHz", 11025, 1, 1, 0, 1, 0, 0, 1},
    {"quiet", 44100, 1, 0.003, 0, 1, 0, 0, 1},
    {"hissy", 44100, 1, 1, 0.15, 1, 0, 0, 1},
    {"inverted", 44100, 1, -1, 0, 1, 0, 0, 1},
    {"slow", 44100, 1, 1, 0, 0.9, 0, 0, 1},
    {"fast", 44100, 1, 1, 0, 1.1, 0, 0, 1},
    {"offset", 44100, 1, 0.2, 0, 1, 0.5, 0, 1},
    {"wandering", 44100, 1, 1, 0, 1, 0, 0.8, 1},
    {"three copies", 44100, 1, 1, 0, 1, 0, 0, 3},
    {"all, slow", 96000, 2, 0.05, 0.004, 0.9, 0.1, 0.5, 2},
    {"all, fast and inverted", 96000, 2, -0.05, 0.004, 1.1, -0.1, 0.5, 2},
};

static uint8_t page[256];

static void fill_page(uint64_t seed) {
    for (size_t i = 0; i < sizeof page; i++)
        page[i] = next_random(&seed);
}

static double noise(uint64_t *seed) {
    double sum = 0;
    for (int i = 0; i < 3; i++)
        sum += next_random(seed) / 2147483648.0 - 1;
    return sum; /* the standard deviation is 1 */
}

/* In stereo, the left channel holds only hiss. */
static Tape distort_and_read(const Buffer *sound, const Distortion *distortion) {
    const int16_t *source = BUFFER_ITEMS(sound, const int16_t);
    const size_t count = BUFFER_COUNT(sound, int16_t) - 1;
    const double step = distortion->speed * SOUND_RATE / distortion->rate;
    Tape tape = {0};
    EdgeDetector detector = edge_detector_start(&tape, distortion->rate);
    uint64_t seed = 7;
    for (size_t i = 0; (double)i * step < (double)count * distortion->copies; i++) {
        const double at = fmod((double)i * step, (double)count);
        const size_t whole = (size_t)at;
        const double clean =
            (source[whole] + (source[whole + 1] - source[whole]) * (at - (double)whole)) / 32768;
        const double level =
            distortion->level * (1 + distortion->wander * sin(at / SOUND_RATE * 4));
        float frame[2] = {(float)(distortion->hiss * noise(&seed))};
        frame[distortion->channels - 1] =
            (float)(clean * level + distortion->offset + distortion->hiss * noise(&seed));
        edge_detector_feed(&detector, frame, 1, distortion->channels);
    }
    edge_detector_finish(&detector);
    return tape;
}

static Buffer record(CosmacMachine *machine, const char *key_script) {
    Script script = keys(key_script);
    Sound sound = sound_start(SOUND_WIRE, 0, COSMAC_CYCLES_PER_SECOND);
    Buffer samples = {0};
    memcpy(&machine->board.bus.cells[PAGE_3], page, sizeof page);
    while (machine->frame < 900) {
        const uint64_t start = machine->cycle;
        const bool q = machine->board.cpu.q;
        script_run(&script, machine, UINT64_MAX);
        sound_run(&sound, machine->cycle - start, (Tone){q}, &samples);
    }
    script_free(&script);
    cosmac_free(machine);
    return samples;
}

static Buffer written_by_the_monitor(void) {
    Buffer typed = monitor_keys("0300F1");
    const Buffer sound =
        record(boot_with((MachineConfig){.bare = true}, NULL), buffer_text(&typed));
    buffer_free(&typed);
    return sound;
}

static Buffer written_by_viper(void) {
    return record(boot_example("tape-write"), "");
}

static Buffer written_by_encode(void) {
    Tape tape = {0};
    Sound sound = sound_start(SOUND_WIRE, 0, COSMAC_CYCLES_PER_SECOND);
    Buffer samples = {0};
    cassette_encode(page, sizeof page, &tape);
    bool positive = false;
    for (size_t i = 0; i < tape.spans.size; i++) {
        sound_run(&sound, tape.spans.data[i], (Tone){positive}, &samples);
        positive ^= tape.spans.data[i] != TAPE_HOLD;
    }
    tape_free(&tape);
    return samples;
}

static bool loads(CosmacMachine *machine, const Tape *tape, const char *key_script) {
    deck_insert(&machine->deck, tape);
    run_to(machine, FRAMES, key_script);
    const bool same = memcmp(&machine->board.bus.cells[PAGE_3], page, sizeof page) == 0;
    cosmac_free(machine);
    return same;
}

static bool decodes(const Tape *tape, size_t copies) {
    Buffer recordings = {0};
    cassette_decode(tape, &recordings);
    bool same = BUFFER_COUNT(&recordings, Recording) == copies;
    for (size_t i = 0; i < copies && same; i++) {
        const Recording *found = &BUFFER_ITEMS(&recordings, Recording)[i];
        same = found->bytes.size == sizeof page && !found->errors.size &&
               memcmp(found->bytes.data, page, sizeof page) == 0;
    }
    recordings_free(&recordings);
    return same;
}

static void try_every_distortion_and_reader(Buffer (*write)(void), uint64_t seed) {
    Buffer typed = monitor_keys("0300B1");
    fill_page(seed);
    Buffer sound = write();
    for (const Distortion *distortion = distortions; distortion < distortions + COUNT(distortions);
         distortion++) {
        Tape tape = distort_and_read(&sound, distortion);
        if (!loads(boot_with((MachineConfig){.bare = true}, NULL), &tape, buffer_text(&typed)))
            fail_msg("the monitor misread a tape that is %s", distortion->name);
        if (!loads(boot_example("tape-read"), &tape, ""))
            fail_msg("VIPER's reader misread a tape that is %s", distortion->name);
        if (!decodes(&tape, distortion->copies))
            fail_msg("the decoder misread a tape that is %s", distortion->name);
        tape_free(&tape);
    }
    buffer_free(&sound);
    buffer_free(&typed);
}

TEST(from_the_monitor) {
    try_every_distortion_and_reader(written_by_the_monitor, 1);
}

TEST(from_vipers_writer) {
    try_every_distortion_and_reader(written_by_viper, 2);
}

TEST(from_encode) {
    try_every_distortion_and_reader(written_by_encode, 3);
}

/* Flips the lowest bit of a byte, in the recording that starts at span `start`. */
static void corrupt_byte(Tape *tape, size_t start, size_t offset) {
    size_t at = start;
    while (tape->spans.data[at] != 134)
        at++;
    uint8_t *bit = &tape->spans.data[at + 20 * offset + 2];
    const int change = bit[0] == 46 ? 88 : -88;
    bit[0] += change;
    bit[1] += change;
    tape->length += 2 * (int64_t)change;
}

TEST(parity_errors_are_located_and_repaired_from_another_copy) {
    Tape tape = {0};
    Buffer recordings = {0};
    fill_page(4);
    cassette_encode(page, sizeof page, &tape);
    const size_t second = tape.spans.size;
    cassette_encode(page, sizeof page, &tape);
    corrupt_byte(&tape, 1000, 0x21);
    corrupt_byte(&tape, 1000, 0xFF);
    corrupt_byte(&tape, second + 1000, 0x80);
    cassette_decode(&tape, &recordings);
    assert_int_equal(BUFFER_COUNT(&recordings, Recording), 2);
    const Recording *first = BUFFER_ITEMS(&recordings, Recording);
    assert_int_equal(recording_error_count(first), 2);
    assert_memory_equal(first->errors.data, ((uint32_t[]){0x21, 0xFF}), 8);
    Recording *best = recordings_best(&recordings);
    assert_ptr_equal(best, first + 1);
    assert_int_equal(recording_repair(best, &recordings), 1);
    assert_memory_equal(best->bytes.data, page, sizeof page);

    /* The monitor sounds its tone at the error, and loads the rest. */
    Buffer typed = monitor_keys("0300B1");
    CosmacMachine *machine = boot_with((MachineConfig){.bare = true}, NULL);
    deck_insert(&machine->deck, &tape);
    run_to(machine, 600, buffer_text(&typed));
    assert_true(machine->board.cpu.q);
    run_to(machine, 800, "");
    assert_memory_equal(&machine->board.bus.cells[PAGE_3 + 0x22], page + 0x22, 0xDD);
    cosmac_free(machine);
    buffer_free(&typed);
    recordings_free(&recordings);
    tape_free(&tape);
}

TEST(a_dropout_costs_only_the_bytes_under_it) {
    static const int lengths[] = {1, 3, 20, 100}; /* milliseconds */
    for (uint64_t trial = 0; trial < 16; trial++) {
        fill_page(10 + trial);
        Buffer sound = written_by_encode();
        const size_t copy = sound.size;
        buffer_extend(&sound, copy);
        memcpy(sound.data + copy, sound.data, copy);
        const size_t length = (size_t)lengths[trial % 4] * 48 * sizeof(int16_t);
        memset(sound.data + 2 * (SOUND_RATE * 9 + 997 * trial), 0, length);
        memset(sound.data + copy + 2 * (SOUND_RATE * 10 + 499 * trial), 0, length);
        Tape tape = distort_and_read(&sound, &distortions[trial / 4 % 2 ? 5 : 0]);
        Buffer recordings = {0};
        cassette_decode(&tape, &recordings);
        assert_int_equal(BUFFER_COUNT(&recordings, Recording), 2);
        Recording *best = recordings_best(&recordings);
        assert_int_equal(best->bytes.size, sizeof page);
        assert_in_range(recording_error_count(best), 1, 3 + lengths[trial % 4] / 6);
        recording_repair(best, &recordings);
        assert_int_equal(recording_error_count(best), 0);
        assert_memory_equal(best->bytes.data, page, sizeof page);
        recordings_free(&recordings);
        tape_free(&tape);
        buffer_free(&sound);
    }
}

TEST(hiss_alone_is_no_recording) {
    Buffer silence = {0};
    buffer_extend(&silence, (size_t)SOUND_RATE * 60);
    Tape tape = distort_and_read(&silence, &distortions[4]);
    assert_true(tape.spans.size > 10000 && decodes(&tape, 0));
    tape_free(&tape);
    buffer_free(&silence);
}

RUN_TESTS(T(from_the_monitor), T(from_vipers_writer), T(from_encode),
          T(parity_errors_are_located_and_repaired_from_another_copy),
          T(a_dropout_costs_only_the_bytes_under_it), T(hiss_alone_is_no_recording))
