#include "load/load.h"

#include "chip8/inspect.h"
#include "chip8/roms.h"
#include "load/fit.h"
#include "machine/state.h"

enum { RELOCATABLE_SIZE = 0x400, WORK_PAGE = 0x0E00, DISPLAY_PAGE = 0x0F00, FIELD_SIZE = 0x1000 };

ReadOptions config_read_options(const MachineConfig *config) {
    return (ReadOptions){.variant = config->variant, .bare = config->bare, .force = config->force};
}

uint32_t config_ram_size(const MachineConfig *config) {
    if (!pages_are_empty(&config->wiring.ram))
        return pages_size(&config->wiring.ram);
    return config->ram_size ? config->ram_size : variant_or_default(config->variant)->ram_size;
}

static bool is_ram(const MachineConfig *config, uint16_t address) {
    return wired_ram_cell(variant_or_default(config->variant)->board, config_ram_size(config),
                          &config->wiring, address) != NO_CELL;
}

bool config_starts_outside_ram(const MachineConfig *config) {
    return !is_ram(config, config->wiring.start);
}

static bool check_origin(const MachineConfig *config, Error *error) {
    const Variant *variant = variant_or_default(config->variant);
    const uint32_t start = config->origin;
    const uint32_t end = start + RELOCATABLE_SIZE;
    if (variant->origin_kind != ORIGIN_CHOSEN)
        return FAIL_AS(error, PROBLEM_NEEDS_VARIANT, variant_with(INSTRUCTIONS_FIELDS)->name,
                       "only the relocatable interpreter has an origin");
    if (start % PAGE_SIZE)
        return FAIL_AS(error, PROBLEM_BAD_ORIGIN, "", "%04X is not the start of a page; try %04X",
                       start, start & 0xFF00);
    if (start <= variant->program)
        return FAIL_AS(error, PROBLEM_BAD_ORIGIN, "",
                       "%04X overlaps the program, which starts at %04X; try %04X", start,
                       variant->program, variant->default_origin);
    if (start < FIELD_SIZE && end > WORK_PAGE)
        return FAIL_AS(error, PROBLEM_BAD_ORIGIN, "",
                       "%04X puts the interpreter (%04X-%04X) on %s; try %04X", start, start,
                       end - 1,
                       start == DISPLAY_PAGE ? "the display, 0F00"
                       : end > DISPLAY_PAGE  ? "the work page, 0E00, and the display, 0F00"
                                             : "the work page, 0E00",
                       variant->default_origin);
    if (end > config_ram_size(config))
        return FAIL_AS(error, PROBLEM_BAD_ORIGIN, "",
                       "%04X puts the interpreter past the end of RAM, %04X; "
                       "lower it, or fit more RAM",
                       start, config_ram_size(config) - 1);
    return true;
}

static bool check_tuning(const Variant *variant, bool bare, TuningChanges changes, Error *error) {
    if (changes.speed > FASTEST_SPEED)
        return FAIL(error, "the turbo board cannot hold a speed of %u; choose 1 to %d",
                    changes.speed, FASTEST_SPEED);
    if (!(changes.speed || bit_changes_any(changes.quirks)) ||
        (variant_is_tunable(variant) && !bare))
        return true;
    return bare ? FAIL(error, "a machine with no interpreter has no speed or quirks to choose")
                : FAIL_AS(error, PROBLEM_NEEDS_VARIANT, "cowgod, super-chip or octo",
                          "%s is a real machine, with its own speed and quirks", variant->name);
}

bool load_change_tuning(CosmacMachine *machine, TuningChanges changes, Error *error) {
    const Layout layout = layout_of(machine);
    if (!check_tuning(layout.variant, !layout.has_interpreter, changes, error))
        return false;
    if (layout_is_tunable(&layout))
        chip8_set_tuning(machine, tuning_changed(chip8_tuning(machine), changes));
    return true;
}

void load_set_palette(CosmacMachine *machine, Palette palette) {
    if (palette.is_set && machine_board(machine)->takes_palette)
        machine->board.video.shown.palette = palette;
}

static BoardParts parts_of(const MachineConfig *config) {
    const Variant *variant = variant_or_default(config->variant);
    return (BoardParts){variant->board, config_ram_size(config),
                        bit_changes_apply(config->expansions, variant->fitted), config->wiring};
}

const Variant *load_variant_for_rom(size_t size) {
    for (const Variant *variant = variants; variant < variants + VARIANT_COUNT; variant++)
        if (variant->board->monitor && variant->board->monitor->size == size)
            return variant;
    return NULL;
}

bool load_check_cassette(const CosmacMachine *machine, Error *error) {
    const BoardType *board = machine_board(machine);
    return board->cassette || FAIL_AS(error, PROBLEM_NEEDS_VARIANT, variant_default()->name,
                                      "the %s has no cassette interface", board->name);
}

bool load_check_terminal(const CosmacMachine *machine, Error *error) {
    return machine_has_terminal(machine) ||
           FAIL_AS(error, PROBLEM_NEEDS_TERMINAL, "", "the machine has no terminal");
}

bool load_check_typing(const CosmacMachine *machine, Error *error) {
    return machine_typing_flag(machine) ||
           FAIL_AS(error, PROBLEM_NEEDS_KEYBOARD, "", "the machine has nothing to type on");
}

static bool check_parts(const MachineConfig *config, Error *error) {
    const BoardType *board = variant_or_default(config->variant)->board;
    BoardParts parts = parts_of(config);
    if (config->rom || config->finds_terminal) /* The board must have a place for either. */
        pages_set(&parts.wiring.rom, 0, 0, true);
    if (!board_check_parts(&parts, error))
        return false;
    if (config->monitor && board->monitor && config->monitor_size != board->monitor->size)
        return FAIL_AS(error, PROBLEM_NEEDS_VARIANT,
                       variant_or_default(load_variant_for_rom(config->monitor_size))->name,
                       "the given monitor has %zu bytes, but the %s's ROM has %u",
                       config->monitor_size, board->name, board->monitor->size);
    return true;
}

/* An interpreter needs the memory that it was written for. */
static bool check_room_for_interpreter(const MachineConfig *config, Error *error) {
    const Variant *variant = variant_or_default(config->variant);
    const bool may_have_gaps = !pages_are_empty(&config->wiring.ram) || config->rom;
    const uint32_t end =
        wired_ram_end(MIN(variant->ram_size, config_ram_size(config)), &(Wiring){0});
    for (uint32_t address = 0; !config->bare && may_have_gaps && address < end; address++)
        if (!is_ram(config, (uint16_t)address) || (config->rom && config->rom->present[address]))
            return FAIL_AS(error, PROBLEM_NEEDS_BARE, variant->name,
                           "the interpreter of %s needs RAM at %04X", variant->name, address);
    return true;
}

bool config_check(const MachineConfig *config, Error *error) {
    const Variant *variant = variant_or_default(config->variant);
    const BoardType *type = variant->board;
    const uint32_t ram_size = config_ram_size(config);
    if (pages_are_empty(&config->wiring.ram) && !type->takes_ram(ram_size))
        return FAIL_AS(error, PROBLEM_BAD_RAM, "", "%s: the %s takes %s",
                       describe_ram_size(ram_size).text, type->name, type->ram_sizes);
    if (!config->bare && variant->origin_kind != ORIGIN_TOP_PAGE && ram_size < variant->ram_size)
        return FAIL_AS(error, PROBLEM_BAD_RAM, "", "%s is too little for %s, which needs %s",
                       describe_ram_size(ram_size).text, variant->name,
                       describe_ram_size(variant->ram_size).text);
    return check_parts(config, error) && check_room_for_interpreter(config, error) &&
           check_tuning(variant, config->bare, config->tuning_changes, error) &&
           (!config->has_origin || check_origin(config, error));
}

static void write_bytes(CosmacMachine *machine, uint32_t address, const uint8_t *bytes,
                        size_t size) {
    for (size_t i = 0; i < size; i++)
        machine_write_1802(machine, (uint16_t)(address + i), bytes[i]);
}

static void write_interpreter(CosmacMachine *machine, const Image *image, uint32_t shift) {
    for (uint32_t address = image->start; address < image->end; address++)
        if (image->present[address])
            machine_write_1802(machine, (uint16_t)(address + shift), image->bytes[address]);
}

static void write_program(CosmacMachine *machine, const Image *image) {
    for (uint32_t address = image->start; address < image->end; address++)
        if (image->present[address])
            cosmac_write(machine, (uint16_t)address, image->bytes[address]);
}

/* RCA's ROM looks no higher than 0FFF, and patched ROMs differ, so this runs the machine's ROM. */
static bool find_top_page(CosmacMachine *machine) {
    CosmacMachine *copy = cosmac_clone(machine);
    if (!copy)
        return false;
    while (copy->frame == 0 && (board_is_overlaid(&copy->board) || machine_pc(copy) != 0))
        cosmac_step(copy);
    const uint32_t last_page = machine->board.ram_size - PAGE_SIZE;
    machine->software.origin =
        (uint16_t)CLAMP(machine_register(copy, 1) & 0xFF00U, 3U * PAGE_SIZE, last_page);
    cosmac_free(copy);
    return true;
}

static void install_monitor(Board *board, const uint8_t *dump) {
    const MonitorRom *monitor = board->type->monitor;
    uint8_t *rom = &board->bus.cells[monitor->cell];
    if (dump) {
        memcpy(rom, dump, monitor->size);
    } else if (monitor->source) {
        const Rom *ours = rom_named(monitor->source);
        for (const RomSegment *segment = ours->segments; segment->bytes; segment++)
            memcpy(&rom[segment->address % monitor->size], segment->bytes, segment->size);
        if (!monitor->top_page_label)
            return;
        uint8_t *top_page = &rom[rom_symbol(ours, monitor->top_page_label) % monitor->size];
        *top_page = (uint8_t)MAX(*top_page, board->ram_size / PAGE_SIZE - 1);
    }
}

static uint32_t given_interpreter_shift(const CosmacMachine *machine, const MachineConfig *config) {
    const bool moves = variant_or_default(config->variant)->origin_kind == ORIGIN_CHOSEN &&
                       config->interpreter->image->end <= RELOCATABLE_SIZE;
    return moves ? machine->software.origin : 0;
}

/* A given interpreter may be longer than the variant's, and expect programs at a higher address. */
static void note_covered_interpreter(const CosmacMachine *machine, const MachineConfig *config,
                                     const Image *program, Notes *notes) {
    const Image *interpreter = config->interpreter->image;
    const uint32_t shift = given_interpreter_shift(machine, config);
    for (uint32_t at = interpreter->start; at < interpreter->end; at++) {
        if (!interpreter->bytes[at] || !image_has(program, at + shift) ||
            board_long_address(machine_board(machine), (uint16_t)at) != at ||
            program->bytes[at + shift] == interpreter->bytes[at])
            continue;
        uint32_t end = at;
        while (image_has(interpreter, end))
            end++;
        Phrase above;
        Error overlap;
        FORMAT(above.text, "%04X", (end + shift + PAGE_SIZE - 1) / PAGE_SIZE * PAGE_SIZE);
        error_set(&overlap, PROBLEM_ON_GIVEN_INTERPRETER, above.text,
                  "the program lies on top of the given interpreter, from %04X", at + shift);
        notes_put(notes, &overlap, true);
        return;
    }
}

static void write_rom(CosmacMachine *machine, const char *name, uint32_t shift) {
    for (const RomSegment *segment = rom_named(name)->segments; segment->bytes; segment++)
        write_bytes(machine, segment->address + shift, segment->bytes, segment->size);
}

static void install_interpreter(CosmacMachine *machine, const MachineConfig *config) {
    const Variant *variant = config->variant;
    const uint16_t shift = variant->origin_kind == ORIGIN_CHOSEN ? machine->software.origin : 0;
    if (variant->origin_kind == ORIGIN_CHOSEN) {
        /* The interpreter must be entered with P = 3, and expects an instruction at 01FE. */
        const uint8_t launcher[] = {0xF8, (uint8_t)(shift >> 8), 0xB3, 0xF8, 0x00, 0xA3, 0xD3};
        const uint8_t clear_screen[] = {0x00, 0xE0};
        write_bytes(machine, 0, launcher, sizeof launcher);
        write_bytes(machine, variant->preamble, clear_screen, sizeof clear_screen);
    }
    if (config->interpreter) {
        write_interpreter(machine, config->interpreter->image,
                          given_interpreter_shift(machine, config));
        return;
    }
    if (variant->base)
        write_rom(machine, variant->base, shift);
    write_rom(machine, variant_rom_name(variant), shift);
}

static void write_owners_rom(CosmacMachine *machine, const Image *image, bool replaces_ram) {
    for (uint32_t address = image->start; address < image->end; address++)
        if (image->present[address] &&
            (replaces_ram || board_ram_cell(&machine->board, (uint16_t)address) == NO_CELL))
            board_put_rom(&machine->board, (uint16_t)address, image->bytes[address]);
}

static CosmacMachine *build(const MachineConfig *config) {
    const Variant *variant = config->variant;
    const BoardParts parts = parts_of(config);
    CosmacMachine *machine = machine_new(&parts);
    if (!machine)
        return NULL;
    if (config->noisy)
        machine_scramble(machine, config->seed);
    FORMAT(machine->software.name, "%s", variant->name);
    machine->software.has_interpreter = !config->bare;
    machine->software.origin = config->has_origin ? config->origin : variant->default_origin;

    if (!config->bare)
        install_interpreter(machine, config);
    else if (variant->board->prepare_bare)
        variant->board->prepare_bare(&machine->board);
    if (!config->bare && variant_is_tunable(variant))
        chip8_configure(machine, variant, config->tuning_changes);
    if (config->rom)
        write_owners_rom(machine, config->rom, true);
    if (variant->board->monitor) /* This is last, as a ROM dump may replace the interpreter. */
        install_monitor(&machine->board, config->monitor);
    if (variant->origin_kind != ORIGIN_TOP_PAGE || find_top_page(machine))
        return machine;
    cosmac_free(machine);
    return NULL;
}

CosmacMachine *load_empty(const MachineConfig *config, Error *error) {
    MachineConfig complete = *config;
    complete.variant = variant_or_default(config->variant);
    if (!config_check(&complete, error))
        return NULL;
    CosmacMachine *machine = build(&complete);
    if (!machine)
        (void)FAIL_NO_MEMORY(error);
    return machine;
}

CosmacMachine *load_state(const uint8_t *bytes, size_t size, Error *error) {
    CosmacMachine *machine = state_read(bytes, size, error);
    const Variant *variant = machine ? variant_find(machine->software.name) : NULL;
    if (!machine || (variant && variant->board == machine_board(machine)))
        return machine;
    if (variant)
        (void)FAIL(error,
                   "the saved state puts %s on the %s, where it cannot run; use another copy",
                   variant->name, machine_board(machine)->name);
    else
        (void)FAIL(error,
                   "the saved state is of the variant \"%s\", which this cosmac does not have; "
                   "update cosmac",
                   machine->software.name);
    cosmac_free(machine);
    return NULL;
}

bool load_layout(const MachineConfig *config, Layout *layout, Error *error) {
    CosmacMachine *machine = load_empty(config, error);
    if (!machine)
        return false;
    *layout = layout_of(machine);
    cosmac_free(machine);
    return true;
}

static bool has_memory_at(const Board *board, uint16_t address) {
    return board_ram_cell(board, address) != NO_CELL || pages_have(&board->wiring.rom, address);
}

static bool is_rom(const CosmacMachine *machine, const MachineConfig *config,
                   const Program *program) {
    const uint16_t start = config->wiring.start;
    return config->bare && !has_memory_at(&machine->board, start) &&
           (program->placed ? image_has(program->image, start)
                            : config->start_kind != START_IF_ROM);
}

static bool load_as_rom(CosmacMachine *machine, Program *program, Error *error) {
    const uint16_t start = machine->board.wiring.start;
    if (!program->placed && program->size > (size_t)ADDRESS_SPACE - start)
        return FAIL(error, "as a ROM at %04X, its %zu bytes would run past FFFF; start lower",
                    start, program->size);
    program_place(program, start);
    write_owners_rom(machine, program->image, false);
    write_program(machine, program->image);
    return true;
}

bool load_check_start(CosmacMachine *machine, const MachineConfig *config, const Image *program,
                      Error *error) {
    Wiring *wiring = &machine->board.wiring;
    if (config->start_kind == START_IF_ROM && !pages_have(&wiring->rom, wiring->start) &&
        !(program && image_has(program, wiring->start)))
        wiring->start = 0;
    return has_memory_at(&machine->board, wiring->start) ||
           FAIL(error,
                "the machine starts at %04X, where it has no memory; put a ROM or RAM there, or "
                "give another start address",
                wiring->start);
}

bool load_program(CosmacMachine *machine, const MachineConfig *config, Program *program,
                  Notes *notes, Error *error) {
    if (is_rom(machine, config, program))
        return load_as_rom(machine, program, error);
    const Layout layout = layout_of(machine);
    fit_place(program, &layout);
    if (!fit_check(program, &layout, notes, error)) {
        if (!warn_if_forced(config->force, notes, error))
            return false;
        /* Never wrap or run onto the interpreter. */
        image_crop(program->image, 0,
                   layout_checks_errors(&layout) ? layout.program_end : layout.ram_end);
    }
    if (config->interpreter && !config->bare)
        note_covered_interpreter(machine, config, program->image, notes);
    write_program(machine, program->image);
    if (layout.has_interpreter)
        cosmac_input(machine, COSMAC_START_PROGRAM, 0);
    return true;
}

static const char *patch_target(const Layout *layout, const MachineConfig *config,
                                const Image *program, uint32_t address) {
    const Image *given = config->interpreter ? config->interpreter->image : NULL;
    if (layout_is(layout, address, REGION_INTERPRETER))
        return "interpreter";
    if (program && program->present[address])
        return program->bytes[address] ? "program" : NULL;
    return given && given->bytes[address] ? "interpreter" : NULL;
}

bool load_extra(CosmacMachine *machine, const MachineConfig *config, const Image *extra,
                Image *program, Notes *notes, Error *error) {
    const Layout layout = layout_of(machine);
    if (!fit_check_writable(extra, &layout, error))
        return false;
    const char *patched = NULL;
    for (uint32_t address = extra->start; address < extra->end; address++) {
        if (!extra->present[address])
            continue;
        if (!patched && extra->bytes[address] != machine_read_ram(machine, (uint16_t)address)) {
            patched = patch_target(&layout, config, program, address);
            if (patched)
                notes_add(notes, "patches the %s, from %04X", patched, address);
        }
        cosmac_write(machine, (uint16_t)address, extra->bytes[address]);
        if (program)
            image_put(program, address, extra->bytes[address]);
    }
    return true;
}
