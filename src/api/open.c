/* The public functions that open, restore and describe a machine. Their hints name no option of the
 * command line. */
#include "player/open.h"
#include "chip8/inspect.h"
#include "cosmac/chip8.h"
#include "load/extract.h"
#include "recognise/key_finder.h"

static const HintText api_hints = {
    .prefixes = {[PROBLEM_BAD_RAM] = "a RAM size of "},
    .hints = {
        [PROBLEM_NEEDS_RAM] = "; open it with {} of RAM",
        [PROBLEM_OUTSIDE_RAM] = "; open it with more RAM",
        [PROBLEM_NO_ROOM] = "; shorten it, or try a variant with more room",
        [PROBLEM_NEEDS_VARIANT] = "; use the variant {}",
        [PROBLEM_NEEDS_BARE] = "; use the variant {} with no_interpreter",
        [PROBLEM_NEEDS_AUTO] = "; use the variant auto, which sets up {} for it",
        [PROBLEM_ON_INTERPRETER] = ", or try another variant",
        [PROBLEM_ON_RELOCATABLE] = ", or try another variant",
        [PROBLEM_ON_GIVEN_INTERPRETER] = "; to load it above that, give it as a listing for {}",
        [PROBLEM_MACHINE_CODE] = "; if it is machine code, open it with no_interpreter",
        [PROBLEM_IS_STATE] = "; give it to cosmac_restore()",
        [PROBLEM_IS_RECORDING] = "; give its samples to cosmac_tape_new()",
    }};

static CosmacMachine *report(CosmacMachine *machine, const Error *cause, CosmacError *error) {
    if (machine || !error)
        return machine;
    Buffer text = {0};
    error_append(&api_hints, cause, &text);
    FORMAT(error->message, "%s", text.failed ? cause->message : buffer_text(&text));
    buffer_free(&text);
    return NULL;
}

static bool fill_request(const CosmacOptions *options, OpenRequest *request, Error *error) {
    request->config.ram_size = options->ram_size;
    request->config.bare = options->no_interpreter;
    if (options->monitor)
        input_file_set(&request->monitor, "the monitor", options->monitor, options->monitor_size);
    if (options->interpreter)
        input_file_set(&request->interpreter, "the interpreter", options->interpreter,
                       options->interpreter_size);
    request->config.tuning_changes.speed = options->speed;
    return (!options->variant || request_name_variant(request, options->variant, error)) &&
           (!options->fit || bit_changes_read(&request->config.expansions, &expansion_names,
                                              span_of(options->fit), error)) &&
           (!options->quirks || bit_changes_read(&request->config.tuning_changes.quirks,
                                                 &quirk_names, span_of(options->quirks), error));
}

static void copy_notes(const CosmacOptions *options, const Notes *notes) {
    if (!options->notes || !options->notes_capacity)
        return;
    Buffer text = {0};
    notes_append(&api_hints, notes, &text);
    format_text(options->notes, options->notes_capacity, "%s", buffer_text(&text));
    buffer_free(&text);
}

CosmacMachine *cosmac_open_with(const CosmacOptions *options, const uint8_t *program, size_t size,
                                CosmacError *error) {
    CosmacOptions complete = {0};
    Error cause;
    if (!options->size) {
        (void)FAIL(&cause, "set the options' size to sizeof(CosmacOptions)");
        return report(NULL, &cause, error);
    }
    memcpy(&complete, options, MIN(options->size, sizeof complete));
    OpenRequest request = {0};
    LoadedProgram loaded = {0};
    Notes notes = {0};
    CosmacMachine *machine = NULL;
    if (program)
        input_file_set(&request.program, "", program, size);
    if (fill_request(&complete, &request, &cause) && open_choose_machine(&request, NULL, &cause) &&
        open_load(&request, &loaded, &notes, &cause))
        machine = loaded_take_machine(&loaded);
    copy_notes(&complete, &notes);
    if (complete.reason && complete.reason_capacity)
        format_text(complete.reason, complete.reason_capacity, "%s",
                    request.is_detected ? request.detection.why : "");
    notes_free(&notes);
    loaded_free(&loaded);
    request_free(&request);
    return report(machine, &cause, error);
}

CosmacMachine *cosmac_open(const char *variant, const uint8_t *program, size_t size,
                           CosmacError *error) {
    const CosmacOptions options = {.size = sizeof options, .variant = variant};
    return cosmac_open_with(&options, size ? program : (const uint8_t *)"", size, error);
}

CosmacMachine *cosmac_restore(const uint8_t *bytes, size_t size, CosmacError *error) {
    Error cause;
    return report(load_state(bytes, size, &cause), &cause, error);
}

bool cosmac_restore_into(CosmacMachine *machine, const uint8_t *bytes, size_t size,
                         CosmacError *error) {
    CosmacMachine *restored = cosmac_restore(bytes, size, error);
    if (!restored)
        return false;
    deck_insert(&restored->deck, machine_board(restored)->cassette ? machine->deck.tape : NULL);
    *machine = *restored;
    cosmac_free(restored);
    return true;
}

static CosmacVariant describe_variant(const Variant *variant) {
    return (CosmacVariant){variant->name, variant->title, variant->summary, variant->ram_size,
                           variant->board->is_historical};
}

bool cosmac_variant(size_t index, CosmacVariant *variant) {
    if (index < VARIANT_COUNT)
        *variant = describe_variant(&variants[index]);
    return index < VARIANT_COUNT;
}

CosmacConfig cosmac_config(const CosmacMachine *machine) {
    const MachineConfig own = extract_config(machine);
    const bool is_tunable = !own.bare && variant_is_tunable(own.variant);
    CosmacConfig config = {.variant = describe_variant(own.variant),
                           .no_interpreter = own.bare,
                           .speed = is_tunable ? chip8_tuning(machine).speed : 0};
    FORMAT(config.quirks, "%s", bit_changes_list(own.tuning_changes.quirks, &quirk_names).text);
    FORMAT(config.fit, "%s", bit_changes_list(own.expansions, &expansion_names).text);
    return config;
}

void cosmac_find_keys(const CosmacMachine *machine, CosmacKeys *first_player,
                      CosmacKeys *second_player) {
    CosmacKeys *const players[PLAYERS] = {first_player, second_player};
    const GameKeys found = find_keys(machine);
    for (size_t i = 0; i < PLAYERS; i++) {
        const int8_t *keys = found.of[i];
        if (players[i])
            *players[i] = (CosmacKeys){keys[JOY_UP], keys[JOY_DOWN], keys[JOY_LEFT],
                                       keys[JOY_RIGHT], keys[JOY_FIRE]};
    }
}
