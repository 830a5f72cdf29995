#include "player/choice.h"

#include "player/loaded.h"
#include "recognise/detect.h"
#include "recognise/key_finder.h"

static Identity example_identity(const Example *example) {
    Identity identity = identity_of(example->bare ? KIND_MACHINE_CODE : KIND_CHIP8,
                                    example->variant, "It is an example for that machine");
    identity.ram_size = example->ram_size;
    return identity;
}

bool choice_make(const Recipe *recipe, Choice *choice, Error *error) {
    const Recipe alone = {.example = recipe->example,
                          .program = recipe->program,
                          .form = recipe->form,
                          .setup = {.force = recipe->setup.force}};
    Launch reading;
    Notes ignored = {0};
    const bool read = launch_read(&alone, &reading, &ignored, error);
    const Program *program = &reading.program;
    *choice = (Choice){.form = program->form, .size = program->size};
    if (read) {
        choice->identity = recipe->example ? example_identity(recipe->example)
                                           : identify(program, reading.name, EFFORT_FULL);
        choice->record = database_find(recipe->database, program);
    }
    if (choice->record)
        choice->identity = record_identity(choice->record, &choice->identity);
    notes_free(&ignored);
    launch_free(&reading);
    return read;
}

bool choice_is_open(const Recipe *recipe) {
    return recipe->program.given && !recipe->setup.variant && !recipe->state.given &&
           !recipe->interpreter.given;
}

bool choice_settle(Recipe *recipe, Error *error) {
    Choice choice;
    if (!recipe->is_automatic || !choice_is_open(recipe) || !choice_make(recipe, &choice, error))
        return true;
    const Identity *identity = &choice.identity;
    if (recipe->setup.bare && identity->kind != KIND_MACHINE_CODE)
        return true;
    identity_apply(identity, &recipe->setup);
    if (identity->variant || recipe->setup.force)
        return true;
    identity_complain(identity, error);
    error->forcible = true;
    return blame(error, source_name(&recipe->program));
}

void choice_insist(Recipe *recipe, const Identity *identity, const Variant *variant) {
    Setup *setup = &recipe->setup;
    setup->variant = variant;
    setup->bare |= identity->kind == KIND_MACHINE_CODE;
    if (variant == identity->variant)
        identity_apply(identity, setup);
    else if (variant_is_turbo(variant) && !setup->bare && !setup->retuning.speed)
        setup->retuning.speed = identity->wanted_speed;
    setup->force |= identity->why[0] && variant != identity->variant;
}

GameKeys choice_keys(const Recipe *recipe, const Choice *choice) {
    GameKeys keys = choice->record ? choice->record->keys : game_keys_none();
    Recipe alone = {.example = recipe->example,
                    .program = recipe->program,
                    .form = recipe->form,
                    .setup = {.force = recipe->setup.force}};
    Launch trial = {0};
    Notes ignored = {0};
    Error error;
    identity_apply(&choice->identity, &alone.setup);
    if (choice->identity.variant && launch(&alone, &trial, &ignored, &error)) {
        const GameKeys found = find_keys(trial.machine);
        game_keys_fill(&keys, &found);
    }
    notes_free(&ignored);
    launch_free(&trial);
    return keys;
}
