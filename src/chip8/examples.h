/* The built-in programs. Their files are in roms/examples. */
#ifndef CHIP8_EXAMPLES_H
#define CHIP8_EXAMPLES_H

#include "chip8/variant.h"

typedef struct {
    const char *name, *title, *credit, *keys;
    const char *variant;
    uint32_t ram_size; /* 0 for the variant's own */
    bool bare;
} Example;

extern const Example examples[];
extern const size_t example_count;

/* Returns NULL and says so if there is none of that name. */
const Example *example_named(const char *name, Error *error);

#endif
