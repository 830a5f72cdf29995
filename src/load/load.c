#include "load/load.h"

#include "chip8/roms.h"
#include "cosmac/chip8.h"
#include "load/fit.h"
#include "recognise/memory_image.h"

enum { RELOCATABLE_SIZE = 0x400, WORK_PAGE = 0x0E00, DISPLAY_PAGE = 0x0F00, FIELD_SIZE = 0x1000 };

ReadOptions setup_read_options(const Setup *setup) {
    return (ReadOptions){.variant = setup->variant, .bare = setup->bare, .force = setup->force};
}

static uint32_t ram_size_of(const Setup *setup) {
    return setup->ram_size ? setup->ram_size : variant_or_default(setup->variant)->ram_size;
}

static bool check_origin(const Setup *setup, CosmacError *error) {
    const Variant *variant = variant_or_default(setup->variant);
    const uint32_t start = setup->origin;
    const uint32_t end = start + RELOCATABLE_SIZE;
    if (variant->origin_kind != ORIGIN_CHOSEN)
        return FAIL(error, "only the relocatable interpreter has an --origin; "
                           "add --variant relocatable");
    if (start % PAGE_SIZE)
        return FAIL(error, "--origin %04X is not the start of a page; try %04X", start,
                    start & 0xFF00);
    if (start <= variant->program)
        return FAIL(error, "--origin %04X overlaps the program, which starts at %04X; try %04X",
                    start, variant->program, variant->default_origin);
    if (start < FIELD_SIZE && end > WORK_PAGE)
        return FAIL(error, "--origin %04X puts the interpreter (%04X-%04X) on %s; try %04X", start,
                    start, end - 1,
                    start == DISPLAY_PAGE ? "the display, 0F00"
                    : end > DISPLAY_PAGE  ? "the work page, 0E00, and the display, 0F00"
                                          : "the work page, 0E00",
                    variant->default_origin);
    if (end > ram_size_of(setup))
        return FAIL(error,
                    "--origin %04X puts the interpreter past the end of RAM, %04X; "
                    "lower it or raise --ram",
                    start, ram_size_of(setup) - 1);
    return true;
}

bool setup_check(const Setup *setup, CosmacError *error) {
    const Variant *variant = variant_or_default(setup->variant);
    const Wiring *wiring = wiring_of(variant->board);
    const uint32_t ram_size = ram_size_of(setup);
    if (!wiring->takes_ram(ram_size))
        return FAIL(error, "--ram %s: the %s takes %s", describe_ram_size(ram_size).text,
                    wiring->name, wiring->ram_sizes);
    if (!setup->bare && variant->origin_kind != ORIGIN_TOP_PAGE && ram_size < variant->ram_size)
        return FAIL(error, "--ram %s is too little for %s, which needs %s",
                    describe_ram_size(ram_size).text, variant->name,
                    describe_ram_size(variant->ram_size).text);

    return !setup->has_origin || check_origin(setup, error);
}

static void write_bytes(CosmacMachine *machine, uint32_t address, const uint8_t *bytes,
                        size_t size) {
    for (size_t i = 0; i < size; i++)
        cosmac_write(machine, (uint16_t)(address + i), bytes[i]);
}

static void write_image(CosmacMachine *machine, const Image *image, uint32_t shift) {
    for (uint32_t address = image->start; address < image->end; address++)
        if (image->present[address])
            cosmac_write(machine, (uint16_t)(address + shift), image->bytes[address]);
}

/* RCA's ROM looks no higher than 0FFF, and patched ones differ, so ask the one that is fitted. */
static uint16_t find_top_page(const CosmacMachine *machine) {
    CosmacMachine trial = *machine;
    while (trial.frame == 0 && (trial.board.overlay || machine_pc(&trial) != 0))
        cosmac_step(&trial);
    const uint32_t last_page = machine->board.ram_size - PAGE_SIZE;
    return (uint16_t)CLAMP(trial.board.cpu.r[1] & 0xFF00U, 3U * PAGE_SIZE, last_page);
}

static void install_monitor(CosmacMachine *machine, const uint8_t *dump) {
    const Rom *ours = rom_named("monitor");
    uint8_t *rom = &machine->board.bus.cells[CELLS_ROM];
    if (dump) {
        memcpy(rom, dump, ROM_SIZE);
        return;
    }
    for (const RomRun *run = ours->runs; run->bytes; run++)
        memcpy(rom + run->address % ROM_SIZE, run->bytes, run->size);
    uint8_t *top_page = &rom[rom_symbol(ours, "top_page") % ROM_SIZE];
    *top_page = (uint8_t)MAX(*top_page, machine->board.ram_size / PAGE_SIZE - 1);
}

static uint32_t given_interpreter_shift(const CosmacMachine *machine, const Setup *setup) {
    const bool moves = setup->variant->origin_kind == ORIGIN_CHOSEN &&
                       setup->interpreter->image->end <= RELOCATABLE_SIZE;
    return moves ? machine->label.origin : 0;
}

/* An interpreter that is longer than the variant's own keeps its programs higher. */
static void note_covered_interpreter(const CosmacMachine *machine, const Setup *setup,
                                     const Image *program, Buffer *notes) {
    const Image *interpreter = setup->interpreter->image;
    const uint32_t shift = given_interpreter_shift(machine, setup);
    for (uint32_t at = interpreter->start; at < interpreter->end; at++) {
        if (!interpreter->bytes[at] || !image_has(program, at + shift) ||
            program->bytes[at + shift] == interpreter->bytes[at])
            continue;
        uint32_t end = at;
        while (image_has(interpreter, end))
            end++;
        buffer_printf(notes,
                      "warning: lies on top of the given interpreter, from %04X; to load it above "
                      "that, give it as --load FILE@%04X\n",
                      at + shift, (end + shift + PAGE_SIZE - 1) / PAGE_SIZE * PAGE_SIZE);
        return;
    }
}

static void install_interpreter(CosmacMachine *machine, const Setup *setup) {
    const Variant *variant = setup->variant;
    const uint16_t shift = variant->origin_kind == ORIGIN_CHOSEN ? machine->label.origin : 0;
    if (variant->origin_kind == ORIGIN_CHOSEN) {
        /* It must be entered with P = 3, and expects an instruction at 01FE. */
        const uint8_t launcher[] = {0xF8, (uint8_t)(shift >> 8), 0xB3, 0xF8, 0x00, 0xA3, 0xD3};
        const uint8_t clear_screen[] = {0x00, 0xE0};
        write_bytes(machine, 0, launcher, sizeof launcher);
        write_bytes(machine, variant->preamble, clear_screen, sizeof clear_screen);
    }
    if (setup->interpreter) {
        write_image(machine, setup->interpreter->image, given_interpreter_shift(machine, setup));
        return;
    }
    for (const RomRun *run = rom_named(variant->name)->runs; run->bytes; run++)
        write_bytes(machine, (uint32_t)run->address + shift, run->bytes, run->size);
}

static CosmacMachine *build(const Setup *setup) {
    const Variant *variant = setup->variant;
    CosmacMachine *machine = machine_new(variant->board, ram_size_of(setup));
    if (!machine)
        return NULL;
    if (setup->noisy)
        machine_scramble(machine, setup->seed);
    if (wiring_of(variant->board)->has_monitor)
        install_monitor(machine, setup->monitor);

    FORMAT(machine->label.name, "%s", variant->name);
    machine->label.has_interpreter = !setup->bare;
    machine->label.origin = setup->has_origin ? setup->origin : variant->default_origin;
    if (variant->origin_kind == ORIGIN_TOP_PAGE)
        machine->label.origin = find_top_page(machine);
    if (!setup->bare)
        install_interpreter(machine, setup);
    return machine;
}

CosmacMachine *boot(const Setup *wanted, Program *program, Buffer *notes, CosmacError *error) {
    Setup setup = *wanted;
    if (program && !setup.bare)
        identify(program, &setup, notes);
    setup.variant = variant_or_default(setup.variant);
    if (!setup_check(&setup, error))
        return NULL;
    CosmacMachine *machine = build(&setup);
    if (!machine) {
        (void)FAIL_NO_MEMORY(error);
    } else if (program) {
        const Layout layout = layout_of(machine);
        program_place(program, layout.program);
        if (!fit_check(program, &layout, setup.force, notes, error)) {
            cosmac_free(machine);
            return NULL;
        }
        if (setup.interpreter && !setup.bare)
            note_covered_interpreter(machine, &setup, program->image, notes);
        write_image(machine, program->image, 0);
    }
    return machine;
}

CosmacMachine *cosmac_open(const char *variant, const uint8_t *bytes, size_t size,
                           CosmacError *error) {
    const Setup setup = {.variant = variant ? variant_named(span_of(variant), error) : NULL};
    if (variant && !setup.variant)
        return NULL;
    const ReadOptions options = setup_read_options(&setup);
    Program program;
    Buffer notes = {0};
    CosmacMachine *machine = NULL;
    if (program_read(bytes, size, &options, &program, &notes, error))
        machine = boot(&setup, &program, &notes, error);
    program_free(&program);
    buffer_free(&notes);
    return machine;
}
