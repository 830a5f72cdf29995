/* What the libFuzzer targets share. */
#ifndef TESTS_FUZZ_H
#define TESTS_FUZZ_H

#include "base/text.h"
#include "machine/state.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void require(bool condition) {
    if (!condition)
        abort();
}

static inline bool same_bytes(Buffer *a, Buffer *b) {
    const bool same = a->size == b->size && (!a->size || memcmp(a->data, b->data, a->size) == 0);
    buffer_free(a);
    buffer_free(b);
    return same;
}

static inline bool same_state(const CosmacMachine *a, const CosmacMachine *b) {
    Buffer first = {0};
    Buffer second = {0};
    state_append(a, &first);
    state_append(b, &second);
    return same_bytes(&first, &second);
}

#endif
