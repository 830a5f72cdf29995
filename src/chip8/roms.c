#include "chip8/roms.h"

#include <string.h>

const Rom *rom_named(const char *name) {
    for (const Rom *rom = roms; rom->name; rom++)
        if (strcmp(rom->name, name) == 0)
            return rom;
    return NULL;
}

bool rom_has(const Rom *rom, uint16_t address) {
    const RomRun *run = rom->runs;
    while (run->bytes && (uint16_t)(address - run->address) >= run->size)
        run++;
    return run->bytes != NULL;
}

uint16_t rom_symbol(const Rom *rom, const char *name) {
    const RomSymbol *symbol = rom->symbols;
    while (symbol->name && strcmp(symbol->name, name) != 0)
        symbol++;
    return symbol->value;
}
