#include "player/request.h"

#include "machine/state.h"

void source_set(Source *source, const char *name, const uint8_t *bytes, size_t size) {
    Source filled = {.given = true};
    buffer_printf(&filled.name, "%s", name);
    buffer_append(&filled.bytes, bytes, size);
    source_free(source);
    *source = filled;
}

Source source_copy(const Source *source) {
    Source copy = *source;
    copy.name = buffer_copy(&source->name);
    copy.bytes = buffer_copy(&source->bytes);
    return copy;
}

void source_free(Source *source) {
    buffer_free(&source->name);
    buffer_free(&source->bytes);
    *source = (Source){0};
}

Recipe recipe_copy(const Recipe *recipe) {
    Recipe copy = *recipe;
    Source *const sources[] = {&copy.program, &copy.interpreter, &copy.monitor,
                               &copy.state,   &copy.tape_source, &copy.keys_source};
    for (size_t i = 0; i < COUNT(sources); i++)
        *sources[i] = source_copy(sources[i]);
    copy.pieces = buffer_copy(&recipe->pieces);
    for (size_t i = 0; i < recipe_piece_count(&copy); i++)
        recipe_piece(&copy, i)->source = source_copy(&recipe_piece(recipe, i)->source);
    copy.keys = script_copy(&recipe->keys);
    copy.tape.spans = buffer_copy(&recipe->tape.spans);
    copy.tape.length = copy.tape.spans.failed ? 0 : recipe->tape.length;
    return copy;
}

void recipe_free(Recipe *recipe) {
    Source *const sources[] = {&recipe->program, &recipe->interpreter, &recipe->monitor,
                               &recipe->state, &recipe->keys_source};
    for (size_t i = 0; i < COUNT(sources); i++)
        source_free(sources[i]);
    for (size_t i = 0; i < recipe_piece_count(recipe); i++)
        source_free(&recipe_piece(recipe, i)->source);
    buffer_free(&recipe->pieces);
    script_free(&recipe->keys);
    recipe_set_tape(recipe, NULL, NULL);
    *recipe = (Recipe){0};
}

bool recipe_name_variant(Recipe *recipe, const char *name, Error *error) {
    recipe->is_automatic = span_is(span_of(name), "auto");
    recipe->setup.variant = recipe->is_automatic ? NULL : variant_named(span_of(name), error);
    if (!recipe->is_automatic && !recipe->setup.variant)
        APPEND(error->message, ", or auto");
    return recipe->is_automatic || recipe->setup.variant;
}

void recipe_notice_state(Recipe *recipe) {
    const Buffer *bytes = &recipe->program.bytes;
    if (!recipe->state.given && state_has_signature(bytes->data, bytes->size)) {
        recipe->state = recipe->program;
        recipe->program = (Source){0};
    }
}

void recipe_set_tape(Recipe *recipe, Tape *tape, const char *name) {
    tape_free(&recipe->tape);
    if (!tape) {
        source_free(&recipe->tape_source);
        return;
    }
    source_set(&recipe->tape_source, name, NULL, 0);
    recipe->tape = *tape;
    *tape = (Tape){0};
}

void recipe_change_variant(Recipe *recipe, const Variant *present, const Variant *variant) {
    recipe_change_ram(recipe, 0);
    if (variant != present) {
        recipe->setup.retuning = (Retuning){0};
        recipe->setup.refit = (Refit){0};
    }
    if ((variant->board == BOARD_ETI) != (present->board == BOARD_ETI))
        source_free(&recipe->monitor);
    recipe->setup.variant = variant;
    recipe->setup.has_origin = false;
    if (!wiring_of(variant->board)->has_cassette)
        recipe_set_tape(recipe, NULL, NULL);
}

void recipe_change_ram(Recipe *recipe, uint32_t ram_size) {
    source_free(&recipe->state);
    recipe->setup.ram_size = ram_size;
}
