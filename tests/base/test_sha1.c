/* Tests the examples of FIPS 180, and the lengths at which the padding takes another block. */
#include "support.h"

#include "base/sha1.h"

static void expect(const char *text, size_t size, const char *wanted) {
    const Digest digest = sha1((const uint8_t *)text, size);
    char digits[41] = "";
    for (size_t i = 0; i < sizeof digest.bytes; i++)
        APPEND(digits, "%02x", digest.bytes[i]);
    assert_string_equal(digits, wanted);
}

TEST(known_digests) {
    static char million[1000000];
    memset(million, 'a', sizeof million);
    expect("", 0, "da39a3ee5e6b4b0d3255bfef95601890afd80709");
    expect("abc", 3, "a9993e364706816aba3e25717850c26c9cd0d89d");
    expect("abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq", 56,
           "84983e441c3bd26ebaae4aa1f95129e5e54670f1");
    expect(million, 55, "c1c8bbdc22796e28c0e15163d20899b65621d65a");
    expect(million, sizeof million, "34aa973cd4c4daa4f61eeb2bdbad27316534016f");
}

RUN_TESTS(T(known_digests))
