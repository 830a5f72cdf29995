#include "formats/cassette.h"
#include "formats/cassette_timing.h"

enum { SILENCE = TAPE_RATE / 2 };

typedef struct {
    Tape *tape;
    uint64_t low; /* of the bit before, which is not over until the next begins */
} Writer;

static void write_bit(Writer *writer, bool bit, uint32_t extra_low) {
    const uint32_t high = bit ? ONE_HIGH : ZERO_HIGH;
    tape_append(writer->tape, writer->low + (bit ? LOW_BEFORE_ONE : 0));
    tape_append(writer->tape, high);
    writer->low = high + extra_low;
}

void cassette_encode(const uint8_t *bytes, size_t size, Tape *tape) {
    Writer writer = {tape, SILENCE};
    for (uint32_t i = 1; i <= LEADER_BITS; i++)
        write_bit(&writer, false, i < LEADER_BITS ? LOW_IN_LEADER : LOW_BETWEEN_BYTES);
    for (size_t i = 0; i < size; i++) {
        bool parity = false;
        write_bit(&writer, true, LOW_IN_LEADER);
        for (uint32_t bit = 0; bit < 8; bit++) {
            write_bit(&writer, bytes[i] >> bit & 1, LOW_IN_BYTE);
            parity ^= bytes[i] >> bit & 1;
        }
        write_bit(&writer, parity, LOW_BETWEEN_BYTES);
    }
    write_bit(&writer, true, SILENCE);
    tape_append(tape, writer.low);
    tape_append(tape, 0); /* so that another recording can follow */
}
