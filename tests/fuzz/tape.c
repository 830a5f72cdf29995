/* Decodes the input as sound samples, and as edges after a leader so that the decoder is
 * reached. */
#include "formats/cassette.h"
#include "fuzz.h"

static void decode(Tape *tape) {
    Buffer recordings = {0};
    cassette_decode(tape, &recordings);
    Recording *best = recordings_best(&recordings);
    if (best)
        recording_repair(best, &recordings);
    Deck deck = {.playing = true};
    deck_insert(&deck, tape);
    for (uint64_t cycle = 0; cycle <= tape->length; cycle += 1 + tape->length / 16) {
        uint32_t steady = UINT32_MAX;
        deck_signal(&deck, tape->length - cycle, &steady);
        require(steady > 0);
    }
    recordings_free(&recordings);
    tape_free(tape);
}

static void add_bit(Tape *tape, bool one) {
    tape_append(tape, one ? 134 : 46);
    tape_append(tape, one ? 156 : 66);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Tape tape = {0};
    Buffer samples = {0};
    buffer_append(&samples, data, size);
    const uint32_t channels = 1 + size % 3;
    EdgeDetector detector =
        edge_detector_start(&tape, EDGE_DETECTOR_LOWEST_RATE + (uint32_t)size * 31);
    edge_detector_feed(&detector, BUFFER_ITEMS(&samples, float),
                       BUFFER_COUNT(&samples, float) / channels, channels);
    edge_detector_finish(&detector);
    buffer_free(&samples);
    decode(&tape);

    /* 00 is a leader, 01-3F a stray edge, and the rest a start bit and nine more. */
    for (size_t i = 0, leaders = 0; i < size; i++) {
        for (int bit = 0; data[i] == 0 && leaders < 8 && bit < 420; bit++)
            add_bit(&tape, false);
        leaders += data[i] == 0;
        if (data[i] > 0 && data[i] < 0x40)
            tape_append(&tape, (uint64_t)data[i] * data[i]);
        for (int bit = 0; data[i] >= 0x40 && bit < 10; bit++)
            add_bit(&tape, (data[i] << 1 | 1) >> bit & 1);
    }
    decode(&tape);
    return 0;
}
