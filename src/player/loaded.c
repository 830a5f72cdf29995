#include "player/loaded.h"

#include "chip8/roms.h"
#include "machine/state.h"
#include "recognise/recognise.h"

static bool read_source(const InputFile *source, ReadOptions options, Program *program,
                        Notes *notes, Error *error) {
    const size_t first = notes_count(notes);
    options.form = source->is_raw ? FORM_RAW : options.form;
    options.name = input_file_name(source);
    options.read_file = source->read_file;
    *program = (Program){0};
    const bool read = source->bytes.failed ? FAIL_NO_MEMORY(error)
                                           : recognise_read(source->bytes.data, source->bytes.size,
                                                            &options, program, notes, error);
    notes_set_file(notes, first, input_file_name(source));
    return read || error_add_context(error, input_file_name(source));
}

bool launch_read_bytes(const InputFile *source, Program *program, Notes *notes, Error *error) {
    return read_source(source, (ReadOptions){.bare = true}, program, notes, error);
}

static bool read_monitor(const InputFile *file, LoadedProgram *launch, Notes *notes, Error *error) {
    if (!launch_read_bytes(file, &launch->monitor, notes, error))
        return false;
    const Image *image = launch->monitor.image;
    const size_t size = image->end - image->start;
    launch->config.monitor = image->bytes + image->start;
    launch->config.monitor_size = size;
    if (launch->monitor.size <= size && load_variant_for_rom(size))
        return true;
    const MonitorRom *rom = variant_or_default(launch->config.variant)->board->monitor;
    rom = rom ? rom : variant_default()->board->monitor;
    return FAIL(error, "it has %zu bytes, but the monitor ROM has %u; give a dump of %04X-%04X",
                launch->monitor.size, rom->size, rom->address, rom->address + rom->size - 1) ||
           error_add_context(error, input_file_name(file));
}

static bool read_example(const Example *example, LoadedProgram *launch, Error *error) {
    MachineConfig *config = &launch->config;
    const Variant *own = example->variant;
    config->variant = config->variant ? config->variant : own;
    config->ram_size =
        config->ram_size || config->variant != own ? config->ram_size : example->ram_size;
    config->bare |= example->bare;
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

static bool read_program(const OpenRequest *request, LoadedProgram *launch, Notes *notes,
                         Error *error) {
    if (request->example)
        return read_example(request->example, launch, error);
    if (!request->program.given)
        return true;
    ReadOptions options = config_read_options(&launch->config);
    options.form = request->form;
    launch->name = input_file_name(&request->program);
    return read_source(&request->program, options, &launch->program, notes, error);
}

bool launch_read(const OpenRequest *request, LoadedProgram *launch, Notes *notes, Error *error) {
    *launch = (LoadedProgram){.request = request, .config = request->config, .name = "the machine"};
    launch->config.interpreter = request->interpreter.given ? &launch->interpreter : NULL;
    return (!request->monitor.given || read_monitor(&request->monitor, launch, notes, error)) &&
           (!request->interpreter.given ||
            launch_read_bytes(&request->interpreter, &launch->interpreter, notes, error)) &&
           read_program(request, launch, notes, error);
}

static bool add_piece(LoadedProgram *launch, const ExtraLoad *piece, Notes *notes, Error *error) {
    Program read;
    char name[256];
    FORMAT(name, "%s@%X", input_file_name(&piece->source), piece->address);
    bool added = launch_read_bytes(&piece->source, &read, notes, error);
    if (added && MAX(read.size, read.image->end - read.image->start) >
                     (size_t)ADDRESS_SPACE - piece->address)
        added = FAIL(error, "%.300s: at %04X it runs past FFFF, outside RAM; lower the address",
                     input_file_name(&piece->source), piece->address);
    if (added) {
        const size_t first = notes_count(notes);
        image_move(read.image, piece->address);
        added = load_piece(launch->machine, &launch->config, read.image, launch->program.image,
                           notes, error) ||
                error_add_context(error, name);
        notes_set_file(notes, first, name);
    }
    program_free(&read);
    return added;
}

static const char *disagreement(const MachineConfig *asked, const CosmacMachine *machine,
                                const Layout *layout) {
    if (asked->ram_size && asked->ram_size != layout->ram_size)
        return "ram";
    if (bit_changes_apply(asked->expansions, machine->board.fitted) != machine->board.fitted)
        return "fit";
    if (asked->has_origin && asked->origin != layout->code)
        return "origin";
    return asked->variant && asked->variant != layout->variant ? "variant" : NULL;
}

static bool restore(LoadedProgram *launch, Error *error) {
    const InputFile *state = &launch->request->state;
    launch->machine = state_read(state->bytes.data, state->bytes.size, error);
    if (!launch->machine)
        return error_add_context(error, input_file_name(state));
    const Layout layout = layout_of(launch->machine);
    const char *differs = disagreement(&launch->request->config, launch->machine, &layout);
    if (!differs)
        return load_retune(launch->machine, launch->request->config.tuning_changes, error);
    return FAIL_AS(error, PROBLEM_STATE_DIFFERS, differs, "the saved state is of %s with %s",
                   layout.variant->name, describe_ram_size(layout.ram_size).text) ||
           error_add_context(error, input_file_name(state));
}

static bool power_on(LoadedProgram *launch, Notes *notes, Error *error) {
    Program *program = launch->program.image ? &launch->program : NULL;
    const size_t first = notes_count(notes);
    launch->machine = recognise_and_load(&launch->config, program, notes, error);
    notes_set_file(notes, first, launch->name);
    Error ignored;
    return launch->machine || (program && config_check(&launch->config, &ignored) &&
                               error_add_context(error, launch->name));
}

bool launch_boot(LoadedProgram *launch, Notes *notes, Error *error) {
    const OpenRequest *request = launch->request;
    if (!(request->state.given ? restore(launch, error) : power_on(launch, notes, error)))
        return false;
    const BoardType *type = launch->machine->board.type;
    if (request->monitor.given && !type->monitor)
        notes_add(notes, "the %s has no monitor ROM, so the given one was not used", type->name);
    if (request->tape_source.given) {
        if (!load_check_cassette(launch->machine, error))
            return false;
        deck_insert(&launch->machine->deck, &request->tape);
    }
    bool added = true;
    for (size_t i = 0; i < request_load_count(request) && added; i++)
        added = add_piece(launch, request_load(request, i), notes, error);
    return added;
}

bool launch(const OpenRequest *request, LoadedProgram *launch, Notes *notes, Error *error) {
    return launch_read(request, launch, notes, error) && launch_boot(launch, notes, error);
}

bool launch_hand_over(LoadedProgram *launch, const Script *keys, Timeline *timeline, Error *error) {
    const bool started = timeline_start(timeline, launch->machine, script_copy(keys));
    launch->machine = NULL;
    return started || FAIL_NO_MEMORY(error);
}

void launch_free(LoadedProgram *launch) {
    program_free(&launch->program);
    program_free(&launch->interpreter);
    program_free(&launch->monitor);
    cosmac_free(launch->machine);
    launch->machine = NULL;
}
