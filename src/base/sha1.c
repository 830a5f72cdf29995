/* The algorithm is that of FIPS 180-4. */
#include "base/sha1.h"

enum { BLOCK = 64, LENGTH_FIELD = 8, ROUNDS = 80 };

static uint32_t rotate(uint32_t word, uint32_t places) {
    return word << places | word >> (32 - places);
}

static uint32_t mix(uint32_t round, uint32_t b, uint32_t c, uint32_t d) {
    if (round < 20)
        return ((b & c) | (~b & d)) + 0x5A827999;
    if (round < 40)
        return (b ^ c ^ d) + 0x6ED9EBA1;
    if (round < 60)
        return ((b & c) | (b & d) | (c & d)) + 0x8F1BBCDC;
    return (b ^ c ^ d) + 0xCA62C1D6;
}

static void add_block(uint32_t *state, const uint8_t *block) {
    uint32_t words[ROUNDS] = {0};
    uint32_t v[5];
    memcpy(v, state, sizeof v);
    for (uint32_t i = 0; i < BLOCK; i++)
        words[i / 4] = words[i / 4] << 8 | block[i];
    for (uint32_t i = 0; i < ROUNDS; i++) {
        if (i >= BLOCK / 4)
            words[i] = rotate(words[i - 3] ^ words[i - 8] ^ words[i - 14] ^ words[i - 16], 1);
        const uint32_t next[] = {rotate(v[0], 5) + mix(i, v[1], v[2], v[3]) + v[4] + words[i], v[0],
                                 rotate(v[1], 30), v[2], v[3]};
        memcpy(v, next, sizeof v);
    }
    for (size_t i = 0; i < COUNT(v); i++)
        state[i] += v[i];
}

Digest sha1(const uint8_t *bytes, size_t size) {
    uint32_t state[] = {0x67452301, 0xEFCDAB89, 0x98BADCFE, 0x10325476, 0xC3D2E1F0};
    const size_t rest = size % BLOCK;
    for (size_t at = 0; at < size - rest; at += BLOCK)
        add_block(state, bytes + at);

    uint8_t tail[2 * BLOCK] = {0};
    const size_t tail_size = rest < BLOCK - LENGTH_FIELD ? BLOCK : 2 * BLOCK;
    if (rest)
        memcpy(tail, bytes + size - rest, rest);
    tail[rest] = 0x80;
    for (size_t i = 0; i < LENGTH_FIELD; i++)
        tail[tail_size - 1 - i] = (uint8_t)((uint64_t)size * 8 >> 8 * i);
    for (size_t at = 0; at < tail_size; at += BLOCK)
        add_block(state, tail + at);

    Digest digest;
    for (size_t i = 0; i < sizeof digest.bytes; i++)
        digest.bytes[i] = (uint8_t)(state[i / 4] >> (24 - 8 * (i % 4)));
    return digest;
}
