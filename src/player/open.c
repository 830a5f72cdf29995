#include "player/open.h"

#include "base/text.h"
#include "load/kits.h"
#include "recognise/detect.h"
#include "recognise/key_finder.h"
#include "recognise/recognise.h"
#include "recognise/terminal_finder.h"

#include <stdlib.h>

static bool read_file(const InputFile *file, ReadOptions options, Program *program, Notes *notes,
                      Error *error) {
    const size_t first = notes_count(notes);
    options.form = file->is_raw ? FORM_RAW : options.form;
    options.name = input_file_name(file);
    options.includes = file->includes;
    *program = (Program){0};
    const bool read = file->bytes.failed ? FAIL_NO_MEMORY(error)
                                         : recognise_read(file->bytes.data, file->bytes.size,
                                                          &options, program, notes, error);
    notes_set_file(notes, first, input_file_name(file));
    if (!read)
        error_add_context(error, input_file_name(file));
    return read;
}

bool open_read_bytes(const InputFile *file, Program *program, Notes *notes, Error *error) {
    return read_file(file, (ReadOptions){.bare = true}, program, notes, error);
}

static bool read_monitor(const InputFile *file, LoadedProgram *loaded, Notes *notes, Error *error) {
    if (!open_read_bytes(file, &loaded->monitor, notes, error))
        return false;
    const Image *image = loaded->monitor.image;
    const size_t size = image->end - image->start;
    loaded->config.monitor = image->bytes + image->start;
    loaded->config.monitor_size = size;
    if (loaded->monitor.size <= size && load_variant_for_rom(size))
        return true;
    const MonitorRom *rom = variant_or_default(loaded->config.variant)->board->monitor;
    if (!rom)
        return FAIL(error, "the %s has no monitor ROM to replace",
                    variant_or_default(loaded->config.variant)->board->name) ||
               error_add_context(error, input_file_name(file));
    return FAIL(error, "it has %zu bytes, but the monitor ROM has %u; give a dump of %04X-%04X",
                loaded->monitor.size, rom->size, rom->address, rom->address + rom->size - 1) ||
           error_add_context(error, input_file_name(file));
}

static bool read_example(const Example *example, LoadedProgram *loaded, Error *error) {
    MachineConfig *config = &loaded->config;
    const Variant *own = example->variant;
    config->variant = config->variant ? config->variant : own;
    config->ram_size =
        config->ram_size || config->variant != own ? config->ram_size : example->ram_size;
    config->bare |= example->bare;
    if (example->kit && config->start_kind == START_UNSET && config->variant == own)
        kit_fill_in(kit_named(span_of(example->kit)), config);
    loaded->name = example->name;

    const Rom *rom = rom_named(example->name);
    Notes ignored = {0};
    const bool read =
        recognise_read(rom->text, rom->text_size,
                       &(ReadOptions){.variant = own, .bare = example->bare, .name = example->name},
                       &loaded->program, &ignored, error);
    notes_free(&ignored);
    return read;
}

static bool read_program(const OpenRequest *request, LoadedProgram *loaded, Notes *notes,
                         Error *error) {
    if (request->example)
        return read_example(request->example, loaded, error);
    if (!request->program.given)
        return true;
    ReadOptions options = config_read_options(&loaded->config);
    options.form = request->form;
    options.dialect = request->dialect;
    loaded->name = input_file_name(&request->program);
    return read_file(&request->program, options, &loaded->program, notes, error);
}

/* Reads an extra file, and moves its bytes to their addresses. Call program_free() either way. */
static bool read_extra(const ExtraLoad *extra, Program *read, Notes *notes, Error *error) {
    const char *name = input_file_name(&extra->source);
    if (!open_read_bytes(&extra->source, read, notes, error))
        return false;
    if (extra->has_own_addresses)
        return read->placed ||
               FAIL(error, "%.200s has no addresses of its own; add one, as in %.200s@8000", name,
                    name);
    if (MAX(read->size, read->image->end - read->image->start) >
        (size_t)ADDRESS_SPACE - extra->address)
        return FAIL(error, "%.300s: at %04X it runs past FFFF%s; lower the address", name,
                    extra->address, extra->is_rom ? "" : ", outside RAM");
    image_move(read->image, extra->address);
    return true;
}

bool open_check_extra(const ExtraLoad *extra, Error *error) {
    Program read;
    Notes ignored = {0};
    const bool is_read = read_extra(extra, &read, &ignored, error);
    notes_free(&ignored);
    program_free(&read);
    return is_read;
}

static bool read_rom(const ExtraLoad *extra, LoadedProgram *loaded, Notes *notes, Error *error) {
    Program read;
    loaded->config.rom = loaded->rom = loaded->rom ? loaded->rom : image_new();
    const bool is_read =
        read_extra(extra, &read, notes, error) && (loaded->rom || FAIL_NO_MEMORY(error));
    bool overlaps = false;
    for (uint32_t address = 0; is_read && address < read.image->end; address++) {
        if (!read.image->present[address])
            continue;
        if (!overlaps && loaded->rom->present[address])
            notes_warn(notes, "%s replaces an earlier ROM, from %04X",
                       input_file_name(&extra->source), address);
        overlaps |= loaded->rom->present[address];
        image_put(loaded->rom, address, read.image->bytes[address]);
    }
    program_free(&read);
    return is_read;
}

bool open_read(const OpenRequest *request, LoadedProgram *loaded, Notes *notes, Error *error) {
    memset(loaded, 0, sizeof *loaded);
    loaded->request = request_copy(request);
    loaded->config = request->config;
    loaded->name = "the machine";
    request = &loaded->request;
    loaded->config.interpreter = request->interpreter.given ? &loaded->interpreter : NULL;
    for (size_t i = 0; i < request_load_count(request); i++)
        if (request_load(request, i)->is_rom &&
            !read_rom(request_load(request, i), loaded, notes, error))
            return false;
    return (!request->monitor.given || read_monitor(&request->monitor, loaded, notes, error)) &&
           (!request->interpreter.given ||
            open_read_bytes(&request->interpreter, &loaded->interpreter, notes, error)) &&
           read_program(request, loaded, notes, error);
}

static bool add_load(LoadedProgram *loaded, const ExtraLoad *extra, Notes *notes, Error *error) {
    Program read;
    char name[256];
    FORMAT(name, "%s@%X", input_file_name(&extra->source), extra->address);
    bool added = read_extra(extra, &read, notes, error);
    if (added) {
        const size_t first = notes_count(notes);
        added = load_extra(loaded->machine, &loaded->config, read.image, loaded->program.image,
                           notes, error) ||
                error_add_context(error, name);
        notes_set_file(notes, first, name);
    }
    program_free(&read);
    return added;
}

static const char *conflicting_option(const MachineConfig *asked, const CosmacMachine *machine,
                                      const Layout *layout) {
    if (asked->ram_size && asked->ram_size != layout->ram_size)
        return "ram";
    if (bit_changes_apply(asked->expansions, machine->board.fitted) != machine->board.fitted)
        return "fit";
    const MachineConfig own = {.wiring = layout->wiring};
    for (const WiringSetting *each = wiring_settings; each < wiring_settings + WIRING_SETTINGS;
         each++) {
        const Phrase value = each->write(&(MachineConfig){.wiring = asked->wiring});
        if (value.text[0] && asked->start_kind != START_IF_ROM &&
            strcmp(value.text, each->write(&own).text) != 0)
            return each->name;
    }
    if (asked->has_origin && asked->origin != layout->code)
        return "origin";
    return asked->variant && asked->variant != layout->variant ? "variant" : NULL;
}

static bool restore(LoadedProgram *loaded, Error *error) {
    const InputFile *state = &loaded->request.state;
    loaded->machine = load_state(state->bytes.data, state->bytes.size, error);
    if (!loaded->machine)
        return error_add_context(error, input_file_name(state));
    const Layout layout = layout_of(loaded->machine);
    const char *differs = conflicting_option(&loaded->request.config, loaded->machine, &layout);
    if (!differs)
        return load_change_tuning(loaded->machine, loaded->request.config.tuning_changes, error);
    return FAIL_AS(error, PROBLEM_STATE_DIFFERS, differs, "the saved state is of %s with %s",
                   layout.variant->name, describe_ram_roughly(layout.ram_size).text) ||
           error_add_context(error, input_file_name(state));
}

static bool power_on(LoadedProgram *loaded, Notes *notes, Error *error) {
    Program *program = loaded->program.image ? &loaded->program : NULL;
    const size_t first = notes_count(notes);
    loaded->machine = recognise_and_load(&loaded->config, program, notes, error);
    notes_set_file(notes, first, loaded->name);
    Error ignored;
    return loaded->machine || (program && config_check(&loaded->config, &ignored) &&
                               error_add_context(error, loaded->name));
}

/* Without a start address, the first ROM is tried before 0000. */
static bool fit_found_terminal(LoadedProgram *loaded, Error *error) {
    CosmacMachine *machine = loaded->machine;
    Wiring *wiring = &machine->board.wiring;
    const bool tries_rom = loaded->config.start_kind == START_UNSET && loaded->config.bare &&
                           loaded->rom && loaded->rom->start &&
                           machine_board(machine)->is_rewirable;
    if (tries_rom)
        wiring->start = (uint16_t)loaded->rom->start;
    FoundTerminal found = find_terminal(machine, &loaded->request.keys);
    if (tries_rom && !found.wiring.flag && machine_read_word(machine, 0)) {
        wiring->start = 0;
        found = find_terminal(machine, &loaded->request.keys);
    }
    if (found.wiring.flag)
        machine_fit_terminal(machine, found.wiring, found.hertz);
    return machine_has_terminal(machine) || loaded->request.may_lack_terminal ||
           FAIL_AS(error, PROBLEM_NO_TERMINAL_FOUND, "",
                   "started at %04X, the program printed nothing on any flag or at any baud rate",
                   wiring->start);
}

/* The request gets what was found, so that a recording names the same machine. */
static bool finish_wiring(LoadedProgram *loaded, Error *error) {
    MachineConfig *asked = &loaded->request.config;
    const Wiring *wiring = &loaded->machine->board.wiring;
    if (!load_check_start(loaded->machine, &loaded->config, loaded->program.image, error) ||
        (asked->finds_terminal && !fit_found_terminal(loaded, error)))
        return false;
    if (loaded->request.example)
        return true;
    asked->finds_terminal = false;
    asked->wiring.start = wiring->start;
    asked->wiring.terminal = wiring->terminal;
    asked->wiring.hertz = wiring->hertz;
    return true;
}

static Palette own_palette(const LoadedProgram *loaded) {
    const Program *program = &loaded->program;
    const Record *record = program->image ? database_find(loaded->request.database, program) : NULL;
    return record && !program->palette.is_set ? record->palette : program->palette;
}

bool open_boot(LoadedProgram *loaded, Notes *notes, Error *error) {
    const OpenRequest *request = &loaded->request;
    const Palette palette = own_palette(loaded);
    if (!(request->state.given ? restore(loaded, error) : power_on(loaded, notes, error)))
        return false;
    load_set_palette(loaded->machine, palette);
    const BoardType *type = loaded->machine->board.type;
    if (request->monitor.given && !type->monitor)
        notes_add(notes, "the %s has no monitor ROM, so the given one was not used", type->name);
    if (request->tape_source.given) {
        if (!load_check_cassette(loaded->machine, error))
            return false;
        deck_insert(&loaded->machine->deck, &request->tape);
    }
    bool added = true;
    for (size_t i = 0; i < request_load_count(request) && added; i++)
        added = request_load(request, i)->is_rom ||
                add_load(loaded, request_load(request, i), notes, error);
    if (!added || (!request->state.given && !finish_wiring(loaded, error)))
        return false;
    text_queue_add(&loaded->text, loaded->machine, buffer_span(&request->text));
    return !request->text.size || load_check_typing(loaded->machine, error);
}

size_t loaded_untyped(const LoadedProgram *loaded, const CosmacMachine *machine) {
    return text_queue_waiting(&loaded->text) + machine->type_ahead.count;
}

bool open_load(const OpenRequest *request, LoadedProgram *loaded, Notes *notes, Error *error) {
    return open_read(request, loaded, notes, error) && open_boot(loaded, notes, error);
}

CosmacMachine *loaded_take_machine(LoadedProgram *loaded) {
    CosmacMachine *machine = loaded->machine;
    loaded->machine = NULL;
    return machine;
}

bool loaded_start_timeline(LoadedProgram *loaded, const Script *keys, Timeline *timeline,
                           Error *error) {
    return timeline_start(timeline, loaded_take_machine(loaded), script_copy(keys)) ||
           FAIL_NO_MEMORY(error);
}

void loaded_free(LoadedProgram *loaded) {
    program_free(&loaded->program);
    program_free(&loaded->interpreter);
    program_free(&loaded->monitor);
    free(loaded->rom);
    text_queue_free(&loaded->text);
    cosmac_free(loaded_take_machine(loaded));
    request_free(&loaded->request);
}

/* Returns a request for the program with no options. It borrows the program, so do not free it. */
static OpenRequest program_alone(const OpenRequest *request) {
    return (OpenRequest){.example = request->example,
                         .program = request->program,
                         .form = request->form,
                         .dialect = request->dialect,
                         .config = {.force = request->config.force}};
}

static Detection detect_example(const Example *example) {
    MachineConfig config = {0};
    if (example->kit)
        kit_apply(kit_named(span_of(example->kit)), &config);
    return (Detection){.kind = example->bare ? KIND_MACHINE_CODE : KIND_CHIP8,
                       .wiring = config.wiring,
                       .variant = example->variant,
                       .ram_size = example->ram_size,
                       .why = "The program is an example for that machine"};
}

bool open_detect(const OpenRequest *request, Detection *detection, Error *error) {
    const OpenRequest alone = program_alone(request);
    LoadedProgram loaded;
    Notes ignored = {0};
    const bool read = open_read(&alone, &loaded, &ignored, error);
    const Program *program = &loaded.program;
    *detection = (Detection){0};
    if (read) {
        const Record *record = database_find(request->database, program);
        *detection = request->example ? detect_example(request->example)
                                      : detect(program, loaded.name, EFFORT_FULL);
        if (record)
            *detection = record_detection(record, detection);
        detection->record = record;
        detection->form = program->form;
        detection->dialect = program->dialect;
        detection->size = program->size;
    }
    notes_free(&ignored);
    loaded_free(&loaded);
    return read;
}

GameKeys open_find_keys(const OpenRequest *request, const Detection *detection) {
    GameKeys keys = detection->record ? detection->record->keys : game_keys_none();
    OpenRequest alone = program_alone(request);
    LoadedProgram loaded = {0};
    Notes ignored = {0};
    Error error;
    detection_apply(detection, &alone.config);
    if (detection->variant && open_load(&alone, &loaded, &ignored, &error)) {
        const GameKeys found = find_keys(loaded.machine);
        game_keys_fill(&keys, &found);
    }
    notes_free(&ignored);
    loaded_free(&loaded);
    return keys;
}

/* A key script must replay as it was recorded, and a choice of hardware implies its machine. */
static bool options_imply_machine(const OpenRequest *request) {
    const MachineConfig *config = &request->config;
    return request->is_scripted || request->state.given || request->interpreter.given ||
           request->tape_source.given || request_load_count(request) || config->bare ||
           config->ram_size || config->has_origin || bit_changes_any(config->expansions) ||
           !wiring_is_usual(&config->wiring);
}

/* A kit, or a machine whose memory is left open, takes the memory that the program needs. */
static void adapt_memory(const Detection *detection, MachineConfig *config) {
    MachineConfig found = {0};
    detection_apply(detection, &found);
    const bool needs_own_place = found.wiring.start || config_starts_outside_ram(&found);
    const bool keeps_ram = config->start_kind == START_IF_ROM
                               ? !needs_own_place || found.wiring.start == config->wiring.start
                               : config_has_ram(config);
    if (detection->kind != KIND_MACHINE_CODE || !config->bare)
        return;
    if (!keeps_ram) {
        config->ram_size = found.ram_size;
        config->wiring.ram = found.wiring.ram;
    }
    if (needs_own_place && config->start_kind != START_GIVEN) {
        config->wiring.start = found.wiring.start;
        config->start_kind = START_GIVEN;
    }
}

/* Keeps the config's variant, and takes from the detection whatever still applies. */
static void adapt_to_variant(const Detection *detection, MachineConfig *config) {
    config->bare |= detection->kind == KIND_MACHINE_CODE;
    if (config->variant == detection->variant && !wiring_is_usual(&config->wiring))
        adapt_memory(detection, config);
    else if (config->variant == detection->variant)
        detection_apply(detection, config);
    else if (variant_is_tunable(config->variant) && !config->bare && !config->tuning_changes.speed)
        config->tuning_changes.speed = detection->wanted_speed;
    config->force |= detection->why[0] && config->variant != detection->variant;
}

static void apply_saved(const MachineConfig *saved, Detection *detection, MachineConfig *config) {
    if (saved->force) {
        *detection = detection_of(saved->bare ? KIND_MACHINE_CODE : KIND_CHIP8, saved->variant,
                                  "The program was keyed in on this machine");
        detection->is_keyed_in = config->force = true;
        config->has_origin = saved->has_origin;
        config->origin = saved->origin;
    }
    const Variant *variant = config->variant = saved->variant;
    const TuningChanges asked = config->tuning_changes;
    if (variant->board->is_rewirable && !wiring_is_usual(&saved->wiring)) {
        config->wiring = saved->wiring;
        config->start_kind = START_GIVEN;
    }
    if (saved->ram_size && variant->board->takes_ram(saved->ram_size))
        config->ram_size = saved->ram_size;
    config->expansions.added = saved->expansions.added & variant->board->expansions;
    adapt_to_variant(detection, config);
    if (variant->board->expansions)
        config->expansions = saved->expansions;
    if (variant_is_tunable(variant) && !config->bare)
        config->tuning_changes = tuning_changes_merge(saved->tuning_changes, asked);
}

static bool apply_detection(OpenRequest *request, Error *error) {
    const Detection *detection = &request->detection;
    const bool is_machine_code = detection->kind == KIND_MACHINE_CODE;
    request->is_detected = true;
    if (!detection->why[0] ||
        (request->config.bare ? !is_machine_code : is_machine_code && request->wants_chip8))
        return true;
    detection_apply(detection, &request->config);
    if (detection->variant || request->config.force)
        return true;
    detection_to_error(detection, error);
    error->forcible = true;
    return error_add_context(error, input_file_name(&request->program));
}

bool open_choose_machine(OpenRequest *request, const MachineConfig *saved, Error *error) {
    MachineConfig *config = &request->config;
    const bool has_program = request->program.given && !request->interpreter.given;
    request->is_detected = false;
    request->detection = (Detection){0};
    const bool adapts_memory = has_program && config->bare && !request_has_rom(request) &&
                               (config->start_kind == START_IF_ROM || config->finds_terminal);
    if (has_program && (request->choice != CHOICE_NONE || adapts_memory))
        open_detect(request, &request->detection, error);
    if (adapts_memory)
        adapt_memory(&request->detection, config);
    if (config->finds_terminal && config->bare && !config_has_ram(config) &&
        variant_or_default(config->variant)->board->is_rewirable)
        config->ram_size = ADDRESS_SPACE;

    const bool is_open = request->choice == CHOICE_IF_OPEN && !options_imply_machine(request);
    if (request->choice == CHOICE_BY_USER)
        adapt_to_variant(&request->detection, config);
    else if (is_open && saved && saved->variant &&
             (!config->variant || config->variant == saved->variant))
        apply_saved(saved, &request->detection, config);
    else if ((is_open || request->choice == CHOICE_AUTO) && has_program && !config->variant &&
             !request->state.given && !apply_detection(request, error))
        return false;
    if (config->variant == request->detection.variant && !request->is_scripted &&
        !script_count(&request->keys))
        detection_hold_key(request->detection.held_key - 1, &request->keys);
    return true;
}
