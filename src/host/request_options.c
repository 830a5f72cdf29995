#include "host/request_options.h"

#include "base/encoding.h"
#include "formats/cassette.h"
#include "formats/key_script.h"
#include "formats/typed_text.h"
#include "host/machine_file.h"
#include "host/output_names.h"
#include "host/sound_file.h"
#include "load/kits.h"
#include "player/open.h"

static bool error_add_option(Error *error, Option option) {
    const Error cause = *error;
    return FAIL(error, "--%s: %s", option_table[option].name, cause.message);
}

static bool read_keys_file(const char *path, OpenRequest *request, Error *error) {
    InputFile *source = &request->keys_source;
    script_free(&request->keys);
    const bool read =
        input_file_read(path, source, error) &&
        (key_script_read(source->bytes.data, source->bytes.size, &request->keys, error) ||
         error_add_context(error, path));
    buffer_free(&source->bytes);
    return read;
}

static bool read_keys(const char *keys, OpenRequest *request, Error *error) {
    if (keys[0] == '@')
        return read_keys_file(keys + 1, request, error);
    return key_script_read((const uint8_t *)keys, strlen(keys), &request->keys, error) ||
           error_add_option(error, OPTION_KEYS);
}

static bool read_tape(const char *path, OpenRequest *request, Notes *notes, Error *error) {
    Tape tape = {0};
    const bool read = tape_file_read(path, &tape, notes, error);
    if (read)
        request_set_tape(request, &tape, path);
    tape_free(&tape);
    return read;
}

/* A file may hold control characters to type, so it is decoded only if it can be. */
static bool read_typed_file(const char *path, Buffer *typed, Error *error) {
    Buffer bytes = {0};
    Buffer text = {0};
    bool read = file_read(path, &bytes, error);
    const bool is_text = read && text_decode(bytes.data, bytes.size, &text, &(Error){0});
    read = read && (typed_text_read_plain(buffer_span(is_text ? &text : &bytes), typed, error) ||
                    error_add_context(error, file_display_name(path)));
    buffer_free(&bytes);
    buffer_free(&text);
    return read;
}

static bool read_typed(const char *value, Buffer *typed, Error *error) {
    buffer_truncate(typed, 0);
    if (value[0] == '@')
        return read_typed_file(value + 1, typed, error);
    return typed_text_read_escaped(span_of(value), typed, error) ||
           error_add_option(error, OPTION_TYPE);
}

static bool read_extra_load(Option option, const char *argument, OpenRequest *request, Notes *notes,
                            Error *error) {
    const char *at = strrchr(argument, '@');
    uint32_t address = 0;
    const bool has_address = at && span_hex(span_of(at + 1), 0xFFFF, &address);
    if (!has_address &&
        (option == OPTION_LOAD || (at && system_file_info(argument).kind == FILE_MISSING)))
        return FAIL(error,
                    "--%s: \"%.200s\" is not FILE@ADDR; give a hex address, as in font.bin@0300",
                    option_table[option].name, argument);
    ExtraLoad *extra = buffer_extend(&request->loads, sizeof *extra);
    if (!extra)
        return FAIL_NO_MEMORY(error);
    *extra = (ExtraLoad){.address = (uint16_t)address,
                         .is_rom = option == OPTION_ROM,
                         .has_own_addresses = !has_address};
    const Path path = path_format(
        "%.*s", (int)(has_address ? (size_t)(at - argument) : strlen(argument)), argument);
    return program_file_read(path.text, NULL, &extra->source, notes, error);
}

static bool read_interpreter(const char *value, OpenRequest *request, Notes *notes, Error *error) {
    request->config.bare = strcmp(value, "none") == 0;
    return request->config.bare ||
           program_file_read(value, NULL, &request->interpreter, notes, error);
}

static bool read_speed(const char *value, TuningChanges *changes, Error *error) {
    uint64_t speed = 0;
    if (!option_read_count(OPTION_SPEED, value, 1, FASTEST_SPEED, &speed, error))
        return false;
    changes->speed = (uint32_t)speed;
    return true;
}

static bool read_word(Option option, Span value, OpenRequest *request, Error *error) {
    MachineConfig *config = &request->config;
    const WiringSetting *setting = wiring_setting_named(span_of(option_table[option].name));
    switch (option) {
    case OPTION_FIT:
        return bit_changes_read(&config->expansions, &expansion_names, value, error);
    case OPTION_QUIRKS:
        return bit_changes_read(&config->tuning_changes.quirks, &quirk_names, value, error);
    case OPTION_FORMAT:
        return program_form_named(value, &request->form, error);
    case OPTION_DIALECT:
        request->dialect = dialect_named(value, error);
        return request->dialect;
    default:
        return !setting || setting->read(value, config, error);
    }
}

/* Does nothing for an option that is no part of a request. */
static bool read_option(Option option, const char *value, OpenRequest *request, Notes *notes,
                        Error *error) {
    switch (option) {
    case OPTION_VARIANT:
        return request_name_variant(request, value, error);
    case OPTION_EXAMPLE:
        request->example = example_named(value, error);
        return request->example;
    case OPTION_INTERPRETER:
        return read_interpreter(value, request, notes, error);
    case OPTION_MONITOR:
        return program_file_read(value, NULL, &request->monitor, notes, error);
    case OPTION_LOAD:
    case OPTION_ROM:
        return read_extra_load(option, value, request, notes, error);
    case OPTION_KEYS:
        request->is_scripted = true;
        return read_keys(value, request, error);
    case OPTION_TYPE:
        return read_typed(value, &request->text, error);
    case OPTION_TAPE_IN:
        return read_tape(value, request, notes, error);
    case OPTION_LOAD_STATE:
        return input_file_read(value, &request->state, error);
    case OPTION_ORIGIN:
        request->config.has_origin = true;
        return option_read_address(option, value, &request->config.origin, error);
    case OPTION_NOISE:
        request->config.noisy = true;
        return option_read_count(option, value, 0, UINT64_MAX, &request->config.seed, error);
    case OPTION_SPEED:
        return read_speed(value, &request->config.tuning_changes, error);
    case OPTION_RECORDING:
        return option_read_count(option, value, 1, MOST_RECORDINGS, &request->recording, error);
    default:
        return read_word(option, span_of(value), request, error) || error_add_option(error, option);
    }
}

/* The config as it was after one line of a machine file. */
typedef struct {
    uint32_t line;
    MachineConfig config;
} ConfigAtLine;

/* Lists and files add to those of the command line, and any other line gives way to its option. */
static bool is_overridden(const Options *options, Option option) {
    return options->values[option] && option != OPTION_LOAD && option != OPTION_ROM &&
           option != OPTION_WIRING && option != OPTION_FIT && option != OPTION_QUIRKS;
}

/* A ROM is parsed here too, so that a fault in it is reported with its line. */
static bool read_machine_line(const MachineLine *line, OpenRequest *request, Notes *notes,
                              Error *error) {
    if (!read_option(line->option, line->value.text, request, notes, error))
        return false;
    return (line->option != OPTION_ROM && line->option != OPTION_LOAD) ||
           open_check_extra(request_load(request, request_load_count(request) - 1), error);
}

static bool read_machine(const Options *options, OpenRequest *request, Buffer *configs,
                         Notes *notes, Error *error) {
    const char *name = options->values[OPTION_MACHINE];
    const Kit *kit = name ? kit_named(span_of(name)) : NULL;
    if (kit)
        kit_apply(kit, &request->config);
    Buffer lines = {0};
    bool read = !name || kit || machine_file_read(name, &lines, error);
    for (size_t i = 0; read && i < BUFFER_COUNT(&lines, MachineLine); i++) {
        const MachineLine *line = &BUFFER_ITEMS(&lines, MachineLine)[i];
        if (!is_overridden(options, line->option) &&
            !read_machine_line(line, request, notes, error)) {
            const Error cause = *error;
            FORMAT(error->message, "%s", cause.message + strspn(cause.message, "-"));
            read = machine_file_add_place(error, name, line->number);
        }
        buffer_append(configs, &(ConfigAtLine){line->number, request->config},
                      sizeof(ConfigAtLine));
    }
    buffer_free(&lines);
    return read;
}

/* If the machine cannot be built, this blames the first line after which it could not. */
static bool check_machine_file(const char *path, const Buffer *configs, const MachineConfig *whole,
                               Error *error) {
    Error at_line;
    for (size_t i = 0; i < BUFFER_COUNT(configs, ConfigAtLine) && !config_check(whole, error);
         i++) {
        ConfigAtLine part = BUFFER_ITEMS(configs, ConfigAtLine)[i];
        part.config.variant = whole->variant;
        part.config.bare = whole->bare;
        if (config_check(&part.config, &at_line) || strcmp(at_line.message, error->message) != 0)
            continue;
        if (error->kind == PROBLEM_BAD_RAM || error->kind == PROBLEM_BAD_ORIGIN)
            error->kind = PROBLEM_PLAIN; /* Their messages would start with the option. */
        return machine_file_add_place(error, path, part.line);
    }
    return true;
}

/* `info` names a ROM with --rom, and the user may still give the same file as the program. */
static bool read_program(const char *path, OpenRequest *request, Notes *notes, Error *error) {
    for (size_t i = 0; i < request_load_count(request); i++)
        if (request_load(request, i)->is_rom &&
            strcmp(input_file_path(&request_load(request, i)->source), path) == 0)
            return true;
    return program_file_read(path, request, &request->program, notes, error);
}

bool request_from_options(const Options *options, OpenRequest *request, Notes *notes,
                          Error *error) {
    const char *const *values = options->values;
    Buffer configs = {0};
    *request = (OpenRequest){.config = {.force = values[OPTION_FORCE]}};
    bool read = output_names_check(options, notes, error) &&
                read_machine(options, request, &configs, notes, error);
    for (Option option = 0; option < OPTION_COUNT && read; option++)
        read = !values[option] || option == OPTION_LOAD || option == OPTION_ROM ||
               read_option(option, values[option], request, notes, error);
    for (size_t i = 0; i < options->load_count && read; i++)
        read =
            read_option(options->loads[i].option, options->loads[i].value, request, notes, error);
    read = read && (!options->file_count || read_program(options->files[0], request, notes, error));
    if (options->verb == VERB_TERMINAL && !request->config.variant && !request->state.given &&
        !request->example && !request->config.wiring.terminal.flag)
        request->config.finds_terminal = true;
    const bool detects =
        request->choice == CHOICE_AUTO ||
        (options->verb == VERB_WINDOW && request_has_rom(request) && !values[OPTION_MACHINE]);
    request_imply_elf(request, detects);
    read = read && check_machine_file(values[OPTION_MACHINE], &configs, &request->config, error) &&
           output_names_check_request(options, request, error);
    buffer_free(&configs);
    return read;
}

bool request_open_file(OpenRequest *request, const char *path, Notes *notes, Error *error) {
    if (!program_file_read(path, request, &request->program, notes, error))
        return false;
    request_move_state(request);
    return true;
}

static bool read_again(InputFile *source, const OpenRequest *request, Notes *notes, Error *error) {
    if (source->bytes.size && !source->is_pipe &&
        system_file_info(input_file_name(source)).kind == FILE_MISSING) {
        notes_add(notes, "%s has gone, so the copy that was read earlier is used",
                  input_file_name(source));
        return true;
    }
    return !source->given || source->is_pipe ||
           program_file_read(path_format("%s", input_file_name(source)).text, request, source,
                             notes, error);
}

void request_read_omitted(OpenRequest *request) {
    const Path tape = path_format("%s", input_file_name(&request->tape_source));
    Notes ignored = {0};
    Error error;
    if (!request->program.bytes.size &&
        system_file_info(input_file_name(&request->program)).kind == FILE_REGULAR)
        read_again(&request->program, request, &ignored, &error);
    if (!request->tape.length && system_file_info(tape.text).kind == FILE_REGULAR)
        read_tape(tape.text, request, &ignored, &error);
    notes_free(&ignored);
}

bool request_read_again(OpenRequest *request, Notes *notes, Error *error) {
    bool read = read_again(&request->monitor, NULL, notes, error) &&
                read_again(&request->interpreter, NULL, notes, error) &&
                read_again(&request->program, request, notes, error) &&
                read_again(&request->state, NULL, notes, error);
    const Path keys = path_format("%s", input_file_name(&request->keys_source));
    const Path tape = path_format("%s", input_file_name(&request->tape_source));
    if (read && request->keys_source.given && !request->keys_source.is_pipe)
        read = read_keys_file(keys.text, request, error);
    if (read && system_file_info(tape.text).kind == FILE_REGULAR)
        read = read_tape(tape.text, request, notes, error);
    for (size_t i = 0; i < request_load_count(request) && read; i++)
        read = read_again(&request_load(request, i)->source, NULL, notes, error);
    return read;
}
