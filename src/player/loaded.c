#include "player/loaded.h"

#include "chip8/roms.h"
#include "machine/state.h"
#include "recognise/recognise.h"

static bool read_source(const Source *source, ReadOptions options, Program *program, Notes *notes,
                        Error *error) {
    const size_t first = notes_count(notes);
    options.form = source->is_raw ? FORM_RAW : options.form;
    options.name = source_name(source);
    options.read_file = source->read_file;
    *program = (Program){0};
    const bool read = source->bytes.failed ? FAIL_NO_MEMORY(error)
                                           : recognise_read(source->bytes.data, source->bytes.size,
                                                            &options, program, notes, error);
    notes_blame(notes, first, source_name(source));
    return read || blame(error, source_name(source));
}

bool launch_read_bytes(const Source *source, Program *program, Notes *notes, Error *error) {
    return read_source(source, (ReadOptions){.bare = true}, program, notes, error);
}

static bool read_monitor(const Source *source, Launch *launch, Notes *notes, Error *error) {
    Program dump;
    bool read = launch_read_bytes(source, &dump, notes, error);
    const size_t size = read ? dump.image->end - dump.image->start : 0;
    const bool for_eti = variant_or_default(launch->setup.variant)->board == BOARD_ETI;
    if (read && (dump.size > size || (size != ROM_SIZE && size != ETI_ROM_SIZE)))
        read = FAIL(error, "it has %zu bytes, but the monitor ROM has %d; give a dump of %s",
                    dump.size, for_eti ? ETI_ROM_SIZE : ROM_SIZE,
                    for_eti ? "0000-03FF" : "8000-81FF") ||
               blame(error, source_name(source));
    if (read)
        memcpy(launch->monitor, dump.image->bytes + dump.image->start, size);
    launch->setup.monitor_size = size;
    launch->setup.monitor = launch->monitor;
    program_free(&dump);
    return read;
}

static bool read_example(const Example *example, Launch *launch, Error *error) {
    Setup *setup = &launch->setup;
    const Variant *own = variant_named(span_of(example->variant), error);
    setup->variant = setup->variant ? setup->variant : own;
    setup->ram_size =
        setup->ram_size || setup->variant != own ? setup->ram_size : example->ram_size;
    setup->bare |= example->bare;
    launch->name = example->name;

    const Rom *rom = rom_named(example->name);
    Notes ignored = {0};
    const bool read =
        recognise_read(rom->text, rom->text_size,
                       &(ReadOptions){.variant = own, .bare = example->bare, .name = example->name},
                       &launch->program, &ignored, error);
    notes_free(&ignored);
    return read;
}

static bool read_program(const Recipe *recipe, Launch *launch, Notes *notes, Error *error) {
    if (recipe->example)
        return read_example(recipe->example, launch, error);
    if (!recipe->program.given)
        return true;
    ReadOptions options = setup_read_options(&launch->setup);
    options.form = recipe->form;
    launch->name = source_name(&recipe->program);
    return read_source(&recipe->program, options, &launch->program, notes, error);
}

bool launch_read(const Recipe *recipe, Launch *launch, Notes *notes, Error *error) {
    *launch = (Launch){.recipe = recipe, .setup = recipe->setup, .name = "the machine"};
    launch->setup.interpreter = recipe->interpreter.given ? &launch->interpreter : NULL;
    return (!recipe->monitor.given || read_monitor(&recipe->monitor, launch, notes, error)) &&
           (!recipe->interpreter.given ||
            launch_read_bytes(&recipe->interpreter, &launch->interpreter, notes, error)) &&
           read_program(recipe, launch, notes, error);
}

static bool add_piece(Launch *launch, const Piece *piece, Notes *notes, Error *error) {
    Program read;
    char name[256];
    FORMAT(name, "%s@%X", source_name(&piece->source), piece->address);
    bool added = launch_read_bytes(&piece->source, &read, notes, error);
    if (added && MAX(read.size, read.image->end - read.image->start) >
                     (size_t)ADDRESS_SPACE - piece->address)
        added = FAIL(error, "%.300s: at %04X it runs past FFFF, outside RAM; lower the address",
                     source_name(&piece->source), piece->address);
    if (added) {
        const size_t first = notes_count(notes);
        image_move(read.image, piece->address);
        added = load_piece(launch->machine, &launch->setup, read.image, launch->program.image,
                           notes, error) ||
                blame(error, name);
        notes_blame(notes, first, name);
    }
    program_free(&read);
    return added;
}

static const char *disagreement(const Setup *asked, const CosmacMachine *machine,
                                const Layout *layout) {
    if (asked->ram_size && asked->ram_size != layout->ram_size)
        return "ram";
    if (expansions_after(machine->board.fitted, asked->refit) != machine->board.fitted)
        return "fit";
    if (asked->has_origin && asked->origin != layout->code)
        return "origin";
    return asked->variant && asked->variant != layout->variant ? "variant" : NULL;
}

static bool restore(Launch *launch, Error *error) {
    const Source *state = &launch->recipe->state;
    launch->machine = state_read(state->bytes.data, state->bytes.size, error);
    if (!launch->machine)
        return blame(error, source_name(state));
    const Layout layout = layout_of(launch->machine);
    const char *differs = disagreement(&launch->recipe->setup, launch->machine, &layout);
    if (!differs)
        return load_retune(launch->machine, launch->recipe->setup.retuning, error);
    return FAIL_AS(error, PROBLEM_STATE_DIFFERS, differs, "the saved state is of %s with %s",
                   layout.variant->name, describe_ram_size(layout.ram_size).text) ||
           blame(error, source_name(state));
}

static bool power_on(Launch *launch, Notes *notes, Error *error) {
    Program *program = launch->program.image ? &launch->program : NULL;
    const size_t first = notes_count(notes);
    launch->machine = recognise_and_load(&launch->setup, program, notes, error);
    notes_blame(notes, first, launch->name);
    Error ignored;
    return launch->machine ||
           (program && setup_check(&launch->setup, &ignored) && blame(error, launch->name));
}

bool launch_boot(Launch *launch, Notes *notes, Error *error) {
    const Recipe *recipe = launch->recipe;
    if (!(recipe->state.given ? restore(launch, error) : power_on(launch, notes, error)))
        return false;
    const Wiring *wiring = wiring_of(launch->machine->board.kind);
    if (recipe->monitor.given && !wiring->has_monitor)
        notes_add(notes, "the %s has no monitor ROM, so the given one was not used", wiring->name);
    if (recipe->tape_source.given) {
        if (!machine_check_cassette(launch->machine, error))
            return false;
        deck_insert(&launch->machine->deck, &recipe->tape);
    }
    bool added = true;
    for (size_t i = 0; i < recipe_piece_count(recipe) && added; i++)
        added = add_piece(launch, recipe_piece(recipe, i), notes, error);
    return added;
}

bool launch(const Recipe *recipe, Launch *launch, Notes *notes, Error *error) {
    return launch_read(recipe, launch, notes, error) && launch_boot(launch, notes, error);
}

bool launch_hand_over(Launch *launch, const Script *keys, Timeline *timeline, Error *error) {
    const bool started = timeline_start(timeline, launch->machine, script_copy(keys));
    launch->machine = NULL;
    return started || FAIL_NO_MEMORY(error);
}

void launch_free(Launch *launch) {
    program_free(&launch->program);
    program_free(&launch->interpreter);
    cosmac_free(launch->machine);
    launch->machine = NULL;
}
