/* Compares RAM with a known dump. */
#ifndef DEBUG_COMPARE_H
#define DEBUG_COMPARE_H

#include "base/image.h"
#include "chip8/layout.h"

/* Appends a line for each byte that differs, and returns how many do. */
uint32_t compare_ram(const CosmacMachine *machine, const Layout *layout, const Image *expected,
                     Buffer *report);

#endif
