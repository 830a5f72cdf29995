/* The contents of roms/, which tools/embed.c turns into C during the build. */
#ifndef CHIP8_ROMS_H
#define CHIP8_ROMS_H

#include "base/image.h"

typedef struct {
    uint16_t address, size;
    const uint8_t *bytes;
} RomRun;

typedef struct {
    const char *name;
    uint16_t value;
    bool is_label;
} RomSymbol;

typedef struct {
    const char *name;         /* the file's, without its folder or ending */
    const RomRun *runs;       /* ends with no bytes */
    const RomSymbol *symbols; /* ends with no name */
    const uint8_t *text;      /* the file as it stands; examples only */
    size_t text_size;
} Rom;

extern const Rom roms[]; /* ends with no name */

/* Returns NULL if there is none. */
const Rom *rom_named(const char *name);
bool rom_has(const Rom *rom, uint16_t address);
uint16_t rom_symbol(const Rom *rom, const char *name);

#endif
