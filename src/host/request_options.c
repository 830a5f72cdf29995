#include "host/request_options.h"

#include "formats/cassette.h"
#include "formats/key_script.h"
#include "host/program_file.h"
#include "host/sound_file.h"
#include "host/tape_file.h"

#include <inttypes.h>

static bool read_retuning(const Options *options, Retuning *changes, Error *error) {
    const char *quirks = options->values[OPTION_QUIRKS];
    uint64_t speed = 0;
    const bool read = options_count(options, OPTION_SPEED, 1, FASTEST_SPEED, &speed, error);
    changes->speed = (uint32_t)speed;
    return read && (!quirks || retuning_read_quirks(span_of(quirks), changes, error) ||
                    blame_option(error, OPTION_QUIRKS));
}

static bool read_choices(const Options *options, Recipe *recipe, Error *error) {
    const char *const *values = options->values;
    Setup *setup = &recipe->setup;
    setup->force = values[OPTION_FORCE];
    setup->noisy = values[OPTION_NOISE];
    setup->has_origin = values[OPTION_ORIGIN];
    setup->bare = values[OPTION_INTERPRETER] && strcmp(values[OPTION_INTERPRETER], "none") == 0;
    if (values[OPTION_VARIANT] && !recipe_name_variant(recipe, values[OPTION_VARIANT], error))
        return false;
    if (values[OPTION_EXAMPLE]) {
        recipe->example = example_named(values[OPTION_EXAMPLE], error);
        if (!recipe->example)
            return false;
    }
    return (!values[OPTION_RAM] ||
            ram_size_read(span_of(values[OPTION_RAM]), &setup->ram_size, error) ||
            blame_option(error, OPTION_RAM)) &&
           (!values[OPTION_FIT] || refit_read(span_of(values[OPTION_FIT]), &setup->refit, error) ||
            blame_option(error, OPTION_FIT)) &&
           read_retuning(options, &setup->retuning, error) &&
           options_address(options, OPTION_ORIGIN, &setup->origin, error) &&
           options_count(options, OPTION_NOISE, 0, UINT64_MAX, &setup->seed, error) &&
           options_count(options, OPTION_RECORDING, 1, MOST_RECORDINGS, &recipe->recording,
                         error) &&
           (!values[OPTION_FORMAT] ||
            program_form_named(span_of(values[OPTION_FORMAT]), &recipe->form, error) ||
            blame_option(error, OPTION_FORMAT));
}

static bool read_keys_file(const char *path, Recipe *recipe, Error *error) {
    Source *source = &recipe->keys_source;
    script_free(&recipe->keys);
    const bool read =
        source_file_read(path, source, error) &&
        (key_script_read(source->bytes.data, source->bytes.size, &recipe->keys, error) ||
         blame(error, path));
    buffer_free(&source->bytes);
    return read;
}

static bool read_keys(const char *keys, Recipe *recipe, Error *error) {
    if (keys[0] == '@')
        return read_keys_file(keys + 1, recipe, error);
    return key_script_read((const uint8_t *)keys, strlen(keys), &recipe->keys, error) ||
           blame_option(error, OPTION_KEYS);
}

static bool read_tape(const char *path, Recipe *recipe, Notes *notes, Error *error) {
    Tape tape = {0};
    const bool read = tape_file_read(path, &tape, notes, error);
    if (read)
        recipe_set_tape(recipe, &tape, path);
    tape_free(&tape);
    return read;
}

static bool read_piece(const char *argument, Recipe *recipe, Notes *notes, Error *error) {
    const char *at = strrchr(argument, '@');
    uint32_t address = 0;
    if (!at || !span_hex(span_of(at + 1), 0xFFFF, &address))
        return FAIL(error,
                    "--load: \"%.200s\" is not FILE@ADDR; give a hex address, as in font.bin@0300",
                    argument);
    Piece *piece = buffer_extend(&recipe->pieces, sizeof *piece);
    if (!piece)
        return FAIL_NO_MEMORY(error);
    piece->address = (uint16_t)address;
    return program_file_read(options_load_path(argument).text, NULL, &piece->source, notes, error);
}

static bool read_files(const Options *options, Recipe *recipe, Notes *notes, Error *error) {
    const char *const *values = options->values;
    bool read =
        (!values[OPTION_MONITOR] ||
         program_file_read(values[OPTION_MONITOR], NULL, &recipe->monitor, notes, error)) &&
        (!values[OPTION_INTERPRETER] || recipe->setup.bare ||
         program_file_read(values[OPTION_INTERPRETER], NULL, &recipe->interpreter, notes, error)) &&
        (!options->file_count ||
         program_file_read(options->files[0], recipe, &recipe->program, notes, error)) &&
        (!values[OPTION_KEYS] || read_keys(values[OPTION_KEYS], recipe, error)) &&
        (!values[OPTION_TAPE_IN] || read_tape(values[OPTION_TAPE_IN], recipe, notes, error)) &&
        (!values[OPTION_LOAD_STATE] ||
         source_file_read(values[OPTION_LOAD_STATE], &recipe->state, error));
    for (size_t i = 0; i < options->load_count && read; i++)
        read = read_piece(options->loads[i], recipe, notes, error);
    return read;
}

bool recipe_from_options(const Options *options, Recipe *recipe, Notes *notes, Error *error) {
    *recipe = (Recipe){.is_scripted = options->values[OPTION_KEYS]};
    return output_names_check(options, notes, error) && read_choices(options, recipe, error) &&
           read_files(options, recipe, notes, error);
}

bool recipe_open_file(Recipe *recipe, const char *path, Notes *notes, Error *error) {
    if (!program_file_read(path, recipe, &recipe->program, notes, error))
        return false;
    recipe_notice_state(recipe);
    return true;
}

static bool read_again(Source *source, const Recipe *how, Notes *notes, Error *error) {
    return !source->given || source->is_once ||
           program_file_read(path_format("%s", source_name(source)).text, how, source, notes,
                             error);
}

bool recipe_read_again(Recipe *recipe, Notes *notes, Error *error) {
    bool read = read_again(&recipe->monitor, NULL, notes, error) &&
                read_again(&recipe->interpreter, NULL, notes, error) &&
                read_again(&recipe->program, recipe, notes, error) &&
                read_again(&recipe->state, NULL, notes, error);
    const Path keys = path_format("%s", source_name(&recipe->keys_source));
    const Path tape = path_format("%s", source_name(&recipe->tape_source));
    if (read && recipe->keys_source.given && !recipe->keys_source.is_once)
        read = read_keys_file(keys.text, recipe, error);
    if (read && system_file_info(tape.text).kind == FILE_REGULAR)
        read = read_tape(tape.text, recipe, notes, error);
    for (size_t i = 0; i < recipe_piece_count(recipe) && read; i++)
        read = read_again(&recipe_piece(recipe, i)->source, NULL, notes, error);
    return read;
}

void append_argument(const char *prefix, const char *text, Buffer *out) {
    bool plain = true;
    for (const char *c = text; *c; c++)
        plain &= is_letter(*c) || is_digit(*c) || strchr("./-_+@,", *c);
    buffer_printf(out, " %s%s", prefix, plain ? "" : "'");
    for (const char *c = text; *c; c++)
        buffer_printf(out, *c == '\'' ? "%c\\''" : "%c", *c);
    buffer_printf(out, "%s", plain ? "" : "'");
}

/* Does nothing if `value` is NULL. */
static void append_option(Option option, const char *value, Buffer *out) {
    if (!value)
        return;
    append_argument("--", option_table[option].name, out);
    if (option_table[option].value)
        append_argument("", value, out);
}

static void append_source(Option option, const Source *source, Buffer *out) {
    append_option(option, source->given ? source_path(source) : NULL, out);
}

void recipe_append_arguments(const Recipe *recipe, Buffer *out) {
    const Setup *setup = &recipe->setup;
    append_option(OPTION_EXAMPLE, recipe->example ? recipe->example->name : NULL, out);
    append_option(OPTION_VARIANT, setup->variant ? setup->variant->name : NULL, out);
    if (setup->ram_size)
        append_option(OPTION_RAM, describe_ram_size(setup->ram_size).text, out);
    if (setup->has_origin)
        append_option(OPTION_ORIGIN, path_format("%04X", setup->origin).text, out);
    if (setup->refit.added | setup->refit.removed)
        append_option(OPTION_FIT, refit_list(setup->refit).text, out);
    if (setup->retuning.speed)
        append_option(OPTION_SPEED, path_format("%u", setup->retuning.speed).text, out);
    if (setup->retuning.added | setup->retuning.removed)
        append_option(OPTION_QUIRKS, retuning_list_quirks(setup->retuning).text, out);
    append_option(OPTION_INTERPRETER, setup->bare ? "none" : NULL, out);
    append_source(OPTION_INTERPRETER, &recipe->interpreter, out);
    append_source(OPTION_MONITOR, &recipe->monitor, out);
    append_option(OPTION_FORMAT, recipe->form ? program_form_name(recipe->form) : NULL, out);
    append_option(OPTION_FORCE, setup->force ? "" : NULL, out);
    if (setup->noisy)
        append_option(OPTION_NOISE, path_format("%" PRIu64, setup->seed).text, out);
    append_source(OPTION_TAPE_IN, &recipe->tape_source, out);
    if (recipe->recording)
        append_option(OPTION_RECORDING, path_format("%" PRIu64, recipe->recording).text, out);
    append_source(OPTION_LOAD_STATE, &recipe->state, out);
    for (size_t i = 0; i < recipe_piece_count(recipe); i++) {
        const Piece *piece = recipe_piece(recipe, i);
        append_option(OPTION_LOAD,
                      path_format("%s@%04X", source_path(&piece->source), piece->address).text,
                      out);
    }
    if (recipe->program.given)
        append_argument("", source_path(&recipe->program), out);
}

static bool check_output(const Options *options, Option output, Error *error) {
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
            file_check_distinct(values[output], options_load_path(options->loads[i]).text, error);
    return distinct;
}

static void note_output_names(const Options *options, Notes *notes) {
    const char *const *values = options->values;
    const char *const sounds[] = {values[OPTION_AUDIO], values[OPTION_TAPE_OUT],
                                  options->verb == VERB_ENCODE ? values[OPTION_OUTPUT] : NULL};
    file_note_ending(values[OPTION_SCREENSHOT], ".png", "a PNG", notes);
    file_note_ending(values[OPTION_GIF], ".gif", "a GIF", notes);
    for (size_t i = 0; i < COUNT(sounds); i++)
        if (sounds[i] && !sound_file_is_named(sounds[i]))
            file_note_ending(sounds[i], ".wav", "a WAV", notes);
}

static const Option outputs[] = {OPTION_TAPE_OUT,   OPTION_SAVE_STATE, OPTION_RECORD, OPTION_TRACE,
                                 OPTION_TRACE_1802, OPTION_EVENTS,     OPTION_SCREEN, OPTION_DUMP,
                                 OPTION_SCREENSHOT, OPTION_COLOURS,    OPTION_GIF,    OPTION_AUDIO,
                                 OPTION_OUTPUT,     OPTION_LISTING};

bool output_names_spare(const Options *options, const SourceMap *map, Error *error) {
    for (size_t i = 0; i < COUNT(outputs); i++)
        if (!source_files_check_distinct(map, options->values[outputs[i]], error))
            return false;
    return true;
}

bool output_names_check(const Options *options, Notes *notes, Error *error) {
    for (size_t i = 0; i < COUNT(outputs); i++) {
        if (!check_output(options, outputs[i], error))
            return false;
        for (size_t j = 0; j < i; j++)
            if (!file_check_distinct(options->values[outputs[i]], options->values[outputs[j]],
                                     error))
                return false;
    }
    note_output_names(options, notes);
    return true;
}
