#include "host/launch.h"

#include "base/text.h"
#include "formats/key_script.h"
#include "host/console.h"
#include "host/sound_file.h"
#include "host/state_file.h"
#include "host/tape_file.h"
#include "load/fit.h"

static bool read_ram_size(const char *text, uint32_t *size, CosmacError *error) {
    Span digits = span_of(text);
    span_skip_suffix(&digits, "b");
    const uint32_t unit = span_skip_suffix(&digits, "k") ? KILOBYTE : 1;
    uint64_t number = 0;
    if (unit == KILOBYTE && span_is(digits, "1.25"))
        *size = ELF_MEDIUM_RAM;
    else if (span_number(digits, 10, ADDRESS_SPACE, &number) && number)
        *size = (uint32_t)number * unit;
    else
        return FAIL(error, "--ram: \"%.40s\" is not a size; write it as in 2K or 32K", text);
    return true;
}

static bool read_monitor(const char *path, Launch *launch, Buffer *notes, CosmacError *error) {
    Program dump;
    bool read = program_file_read(path, &(ReadOptions){.bare = true}, 0, &dump, notes, error);
    if (read && (dump.size > ROM_SIZE || dump.image->end - dump.image->start != ROM_SIZE))
        read = FAIL(
            error, "%.300s: it has %zu bytes, but the monitor ROM has %d; give a dump of 8000-81FF",
            path, dump.size, ROM_SIZE);
    if (read)
        memcpy(launch->monitor, dump.image->bytes + dump.image->start, ROM_SIZE);
    launch->setup.monitor = launch->monitor;
    program_free(&dump);
    return read;
}

static bool read_interpreter(const char *path, Launch *launch, Buffer *notes, CosmacError *error) {
    launch->setup.bare = strcmp(path, "none") == 0;
    if (launch->setup.bare)
        return true;
    launch->setup.interpreter = &launch->interpreter;
    return program_file_read(path, &(ReadOptions){.bare = true}, 0, &launch->interpreter, notes,
                             error);
}

static bool read_setup(const Options *options, Launch *launch, Buffer *notes, CosmacError *error) {
    const char *const *values = options->values;
    Setup *setup = &launch->setup;
    setup->force = values[OPTION_FORCE];
    setup->noisy = values[OPTION_NOISE];
    setup->has_origin = values[OPTION_ORIGIN];
    if (values[OPTION_VARIANT])
        setup->variant = variant_named(span_of(values[OPTION_VARIANT]), error);
    return (!values[OPTION_VARIANT] || setup->variant) &&
           (!values[OPTION_RAM] || read_ram_size(values[OPTION_RAM], &setup->ram_size, error)) &&
           options_address(options, OPTION_ORIGIN, &setup->origin, error) &&
           options_count(options, OPTION_NOISE, 0, UINT64_MAX, &setup->seed, error) &&
           (!values[OPTION_MONITOR] ||
            read_monitor(values[OPTION_MONITOR], launch, notes, error)) &&
           (!values[OPTION_INTERPRETER] ||
            read_interpreter(values[OPTION_INTERPRETER], launch, notes, error));
}

static bool read_example(const char *name, Launch *launch, CosmacError *error) {
    const Example *example = example_named(name, error);
    if (!example)
        return false;
    Setup *setup = &launch->setup;
    const Variant *own = variant_named(span_of(example->variant), error);
    setup->variant = setup->variant ? setup->variant : own;
    setup->ram_size =
        setup->ram_size || setup->variant != own ? setup->ram_size : example->ram_size;
    setup->bare |= example->bare;
    launch->name = example->name;
    return program_example_read(example, &launch->program, error);
}

static bool read_program(const Options *options, Launch *launch, Buffer *notes,
                         CosmacError *error) {
    if (options->values[OPTION_EXAMPLE])
        return read_example(options->values[OPTION_EXAMPLE], launch, error);
    ReadOptions how = setup_read_options(&launch->setup);
    const char *form = options->values[OPTION_FORMAT];
    uint64_t recording = 0;
    if (form && !program_form_named(span_of(form), &how.form, error))
        return blame_option(error, OPTION_FORMAT);
    if (!options_count(options, OPTION_RECORDING, 1, MOST_RECORDINGS, &recording, error))
        return false;
    if (!options->file_count)
        return true;
    launch->name = file_display_name(options->files[0]);
    return program_file_read(options->files[0], &how, recording, &launch->program, notes, error);
}

static bool read_keys(const char *keys, Script *script, CosmacError *error) {
    if (keys[0] != '@')
        return key_script_read((const uint8_t *)keys, strlen(keys), script, error) ||
               blame_option(error, OPTION_KEYS);
    Buffer bytes = {0};
    const bool read =
        file_read(keys + 1, &bytes, error) &&
        (key_script_read(bytes.data, bytes.size, script, error) || blame(error, keys + 1));
    buffer_free(&bytes);
    return read;
}

static Path file_before_at(const char *argument) {
    const char *at = strrchr(argument, '@');
    return path_format("%.*s", (int)(at ? (size_t)(at - argument) : strlen(argument)), argument);
}

static bool check_output(const Options *options, Option output, CosmacError *error) {
    const char *const *values = options->values;
    const char *keys = values[OPTION_KEYS];
    const char *const inputs[] = {options->file_count ? options->files[0] : NULL,
                                  values[OPTION_TAPE_IN],
                                  values[OPTION_MONITOR],
                                  values[OPTION_INTERPRETER],
                                  values[OPTION_EXPECT],
                                  keys && keys[0] == '@' ? keys + 1 : NULL,
                                  output == OPTION_SAVE_STATE ? NULL : values[OPTION_LOAD_STATE]};
    bool distinct = true;
    for (size_t i = 0; i < COUNT(inputs) && distinct; i++)
        distinct = file_check_distinct(values[output], inputs[i], error);
    for (size_t i = 0; i < options->load_count && distinct; i++)
        distinct =
            file_check_distinct(values[output], file_before_at(options->loads[i]).text, error);
    return distinct;
}

bool launch_check_outputs(const Options *options, CosmacError *error) {
    static const Option outputs[] = {OPTION_TAPE_OUT, OPTION_SAVE_STATE, OPTION_RECORD,
                                     OPTION_TRACE,    OPTION_TRACE_1802, OPTION_EVENTS,
                                     OPTION_SCREEN,   OPTION_DUMP,       OPTION_SCREENSHOT,
                                     OPTION_GIF,      OPTION_AUDIO,      OPTION_OUTPUT};
    for (size_t i = 0; i < COUNT(outputs); i++) {
        if (!check_output(options, outputs[i], error))
            return false;
        for (size_t j = 0; j < i; j++)
            if (!file_check_distinct(options->values[outputs[i]], options->values[outputs[j]],
                                     error))
                return false;
    }
    return true;
}

static void note_output_names(const Options *options, Buffer *notes) {
    const char *const *values = options->values;
    const char *const sounds[] = {values[OPTION_AUDIO], values[OPTION_TAPE_OUT],
                                  options->verb == VERB_ENCODE ? values[OPTION_OUTPUT] : NULL};
    file_note_ending(values[OPTION_SCREENSHOT], ".png", "a PNG", notes);
    file_note_ending(values[OPTION_GIF], ".gif", "a GIF", notes);
    for (size_t i = 0; i < COUNT(sounds); i++)
        if (sounds[i] && !sound_file_is_named(sounds[i]))
            file_note_ending(sounds[i], ".wav", "a WAV", notes);
}

bool launch_read(const Options *options, Launch *launch, Buffer *notes, CosmacError *error) {
    *launch = (Launch){.name = "the machine"};
    const char *const *values = options->values;
    note_output_names(options, notes);
    return launch_check_outputs(options, error) && read_setup(options, launch, notes, error) &&
           read_program(options, launch, notes, error) &&
           (!values[OPTION_KEYS] || read_keys(values[OPTION_KEYS], &launch->script, error)) &&
           (!values[OPTION_TAPE_IN] ||
            tape_file_read(values[OPTION_TAPE_IN], &launch->tape, notes, error));
}

/* Bytes that have addresses of their own are moved so that the lowest is at ADDR. */
static bool read_load(const char *argument, Program *piece, Buffer *notes, CosmacError *error) {
    const char *at = strrchr(argument, '@');
    uint32_t address = 0;
    *piece = (Program){0};
    if (!at || !span_hex(span_of(at + 1), 0xFFFF, &address))
        return FAIL(error,
                    "--load: \"%.200s\" is not FILE@ADDR; give a hex address, as in font.bin@0300",
                    argument);
    const Path path = file_before_at(argument);
    if (!program_file_read(path.text, &(ReadOptions){.bare = true}, 0, piece, notes, error))
        return false;
    if (MAX(piece->size, piece->image->end - piece->image->start) > ADDRESS_SPACE - address)
        return FAIL(error, "%.300s: at %04X it runs past FFFF, outside RAM; lower the address",
                    path.text, address);
    image_move(piece->image, address);
    return true;
}

static void note_covered(const Launch *launch, const Layout *layout, const Image *piece,
                         const char *name, Buffer *notes) {
    const Image *const program = launch->program.image;
    const Image *const interpreter = launch->interpreter.image;
    for (uint32_t address = piece->start; address < piece->end; address++) {
        const uint8_t old = machine_read_ram(launch->machine, (uint16_t)address);
        if (!piece->present[address] || piece->bytes[address] == old)
            continue;
        const bool in_program = program && program->present[address];
        const bool in_interpreter =
            layout_is(layout, address, REGION_INTERPRETER) ||
            (interpreter && interpreter->present[address] && old && !in_program);
        if (in_interpreter || (in_program && old)) {
            text_escape(span_of(name), false, notes);
            buffer_printf(notes, ": patches the %s, from %04X\n",
                          in_interpreter ? "interpreter" : "program", address);
            return;
        }
    }
}

static bool add_loads(const Options *options, Launch *launch, const Layout *layout, Buffer *notes,
                      CosmacError *error) {
    bool added = true;
    for (size_t i = 0; i < options->load_count && added; i++) {
        Program piece;
        added = read_load(options->loads[i], &piece, notes, error) &&
                (fit_check_ram(piece.image, layout, error) || blame(error, options->loads[i]));
        if (added)
            note_covered(launch, layout, piece.image, options->loads[i], notes);
        for (uint32_t address = 0; added && address < piece.image->end; address++) {
            if (!piece.image->present[address])
                continue;
            cosmac_write(launch->machine, (uint16_t)address, piece.image->bytes[address]);
            if (launch->program.image)
                image_put(launch->program.image, address, piece.image->bytes[address]);
        }
        program_free(&piece);
    }
    return added;
}

/* A program given as well only lends its labels, as the state holds all of memory. */
static bool restore(const Options *options, Launch *launch, CosmacError *error) {
    static const Option fixed[] = {OPTION_RAM, OPTION_ORIGIN, OPTION_VARIANT};
    if (!state_file_read(options->values[OPTION_LOAD_STATE], &launch->machine, error))
        return false;
    const Layout layout = layout_of(launch->machine);
    const Setup *setup = &launch->setup;
    const bool agrees[] = {setup->ram_size == layout.ram_size, setup->origin == layout.code,
                           setup->variant == layout.variant};
    for (size_t i = 0; i < COUNT(fixed); i++)
        if (options->values[fixed[i]] && !agrees[i])
            return FAIL(error, "%.300s: the saved state is of %s with %s; leave out --%s",
                        options->values[OPTION_LOAD_STATE], layout.variant->name,
                        describe_ram_size(layout.ram_size).text, option_table[fixed[i]].name);
    return true;
}

static bool power_on(Launch *launch, Buffer *notes, CosmacError *error) {
    Program *program = launch->program.image ? &launch->program : NULL;
    Buffer lines = {0};
    launch->machine = boot(&launch->setup, program, &lines, error);
    notes_attribute(&lines, launch->name, notes);
    CosmacError ignored;
    return launch->machine ||
           (program && setup_check(&launch->setup, &ignored) && blame(error, launch->name));
}

bool launch_boot(const Options *options, Launch *launch, Buffer *notes, CosmacError *error) {
    const char *const *values = options->values;
    if (!(values[OPTION_LOAD_STATE] ? restore(options, launch, error)
                                    : power_on(launch, notes, error)))
        return false;
    const Layout layout = layout_of(launch->machine);
    const Wiring *wiring = wiring_of(layout.variant->board);
    if ((values[OPTION_TAPE_IN] || values[OPTION_TAPE_OUT]) && !wiring->has_cassette)
        return FAIL(error, "the %s has no cassette interface; use --variant vip for tapes",
                    wiring->name);
    if (values[OPTION_MONITOR] && !wiring->has_monitor)
        buffer_printf(notes, "the %s has no monitor ROM, so --monitor was not used\n",
                      wiring->name);
    if (values[OPTION_TAPE_IN])
        deck_insert(&launch->machine->deck, &launch->tape);
    return add_loads(options, launch, &layout, notes, error);
}

bool launch(const Options *options, Launch *launch, CosmacError *error) {
    Buffer notes = {0};
    const bool launched =
        launch_read(options, launch, &notes, error) && launch_boot(options, launch, &notes, error);
    if (launched)
        say_notes(&notes);
    buffer_free(&notes);
    return launched;
}

void launch_free(Launch *launch) {
    program_free(&launch->program);
    program_free(&launch->interpreter);
    script_free(&launch->script);
    tape_free(&launch->tape);
    cosmac_free(launch->machine);
    launch->machine = NULL;
}

bool launch_hand_over(Launch *launch, Timeline *timeline, CosmacError *error) {
    const bool started = timeline_start(timeline, launch->machine, script_copy(&launch->script));
    launch->machine = NULL;
    return started || FAIL_NO_MEMORY(error);
}
