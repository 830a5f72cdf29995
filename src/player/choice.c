#include "player/choice.h"

#include "player/loaded.h"
#include "recognise/detect.h"
#include "recognise/key_finder.h"

static Detection example_identity(const Example *example) {
    Detection detection = detection_of(example->bare ? KIND_MACHINE_CODE : KIND_CHIP8,
                                       example->variant, "It is an example for that machine");
    detection.ram_size = example->ram_size;
    return detection;
}

bool choice_make(const OpenRequest *request, Choice *choice, Error *error) {
    const OpenRequest alone = {.example = request->example,
                               .program = request->program,
                               .form = request->form,
                               .config = {.force = request->config.force}};
    LoadedProgram reading;
    Notes ignored = {0};
    const bool read = launch_read(&alone, &reading, &ignored, error);
    const Program *program = &reading.program;
    *choice = (Choice){.form = program->form, .size = program->size};
    if (read) {
        choice->detection = request->example ? example_identity(request->example)
                                             : detect(program, reading.name, EFFORT_FULL);
        choice->record = database_find(request->database, program);
    }
    if (choice->record)
        choice->detection = record_detection(choice->record, &choice->detection);
    notes_free(&ignored);
    launch_free(&reading);
    return read;
}

bool choice_is_open(const OpenRequest *request) {
    return request->program.given && !request->config.variant && !request->state.given &&
           !request->interpreter.given;
}

bool choice_settle(OpenRequest *request, Error *error) {
    Choice choice;
    if (!request->is_automatic || !choice_is_open(request) || !choice_make(request, &choice, error))
        return true;
    const Detection *detection = &choice.detection;
    if (request->config.bare && detection->kind != KIND_MACHINE_CODE)
        return true;
    detection_apply(detection, &request->config);
    if (detection->variant || request->config.force)
        return true;
    detection_to_error(detection, error);
    error->forcible = true;
    return error_add_context(error, input_file_name(&request->program));
}

void choice_insist(OpenRequest *request, const Detection *detection, const Variant *variant) {
    MachineConfig *config = &request->config;
    config->variant = variant;
    config->bare |= detection->kind == KIND_MACHINE_CODE;
    if (variant == detection->variant)
        detection_apply(detection, config);
    else if (variant_is_tunable(variant) && !config->bare && !config->tuning_changes.speed)
        config->tuning_changes.speed = detection->wanted_speed;
    config->force |= detection->why[0] && variant != detection->variant;
}

GameKeys choice_keys(const OpenRequest *request, const Choice *choice) {
    GameKeys keys = choice->record ? choice->record->keys : game_keys_none();
    OpenRequest alone = {.example = request->example,
                         .program = request->program,
                         .form = request->form,
                         .config = {.force = request->config.force}};
    LoadedProgram trial = {0};
    Notes ignored = {0};
    Error error;
    detection_apply(&choice->detection, &alone.config);
    if (choice->detection.variant && launch(&alone, &trial, &ignored, &error)) {
        const GameKeys found = find_keys(trial.machine);
        game_keys_fill(&keys, &found);
    }
    notes_free(&ignored);
    launch_free(&trial);
    return keys;
}
