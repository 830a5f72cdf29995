/* Our names for the parts of the historical interpreters, by offset from the start of the code.
 * An empty name is a gap. */
#ifndef CHIP8_ROUTINES_H
#define CHIP8_ROUTINES_H

#include "base/common.h"

/* A stretch of an interpreter's code, which lasts until the next. */
typedef struct {
    uint16_t offset;
    const char *name;
} Routine;

extern const Routine vip_routines[], elf_routines[], extended_routines[], relocatable_routines[],
    demo_routines[], chip_8x_routines[];

#endif
