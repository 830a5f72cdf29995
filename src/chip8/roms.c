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

static const char ours[] = "cosmac";
static const char manual[] = "RCA VIP manual, 1978";
static const char viper[] = "VIPER, June 1978";
static const char moews[] = "Paul C. Moews, 1979";

const Example examples[] = {
    {"welcome", "Welcome", ours, "none", "vip", 0, false},
    {"bricks", "Bricks", ours, "4 and 6 move the bat, 5 serves", "vip", 0, false},
    {"balloon", "Balloon", ours, "5 lights the burner", "super-chip", 0, false},
    {"rainbow", "Rainbow organ", ours, "the keys play notes; a second keypad is an octave up",
     "chip-8x", 0, false},
    {"echo", "Echo", ours, "repeat the tune with 2, 4, 6 and 8", "eti-660", 0, false},
    {"tank", "Tank", viper, "2, 4, 6 and 8 drive", "vip", 0, false},
    {"addition", "Addition problems", moews, "three digits answer, any key goes on", "elf-4k", 0,
     false},
    {"eight", "The digit 8", manual, "none", "vip", 0, false},
    {"moving-eight", "Moving 8", manual, "none", "vip", 0, false},
    {"counter", "Counter", manual, "none", "vip", 0, false},
    {"decimal", "Decimal display", viper, "none", "vip", 0, false},
    {"ascii", "ASCII characters", moews, "any key picks the first character", "elf-4k-extended", 0,
     false},
    {"arithmetic", "Multiply, divide, compare", ours, "any key gives new numbers",
     "elf-4k-extended", 0, false},
    {"addition-1.25k", "Addition in 1 1/4K", moews, "three digits answer, any key goes on",
     "elf-1.25k", 0, false},
    {"field", "Jump to another field", moews, "none", "relocatable", 8 * KILOBYTE, false},
    {"demo-add", "Add two bytes", moews, "set the switches and press IN, twice", "elf-demo", 0,
     false},
    {"demo-subroutine", "Count down by threes", moews, "set the switches and press IN", "elf-demo",
     0, false},
    {"demo-problems", "Addition quiz", moews, "IN asks; answer on the switches and press IN",
     "elf-demo", 0, false},
    {"tape-read", "Read page 03 from tape", viper, "none: play a tape", "vip", 0, true},
    {"tape-write", "Write page 03 to tape", viper, "none: record a tape", "vip", 0, true},
};

const size_t example_count = COUNT(examples);

const Example *example_named(const char *name, Error *error) {
    for (size_t i = 0; i < example_count; i++)
        if (span_is(span_of(name), examples[i].name))
            return &examples[i];
    (void)FAIL(error, "there is no example \"%.40s\"; `cosmac examples` lists them", name);
    return NULL;
}
