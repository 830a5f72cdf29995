#include "desktop/session/remembering.h"

#include "desktop/stored/choices.h"

/* A key script must replay as it was made, and a choice of hardware implies its machine. */
static bool leaves_machine_open(const Recipe *recipe) {
    const Setup *setup = &recipe->setup;
    return !recipe->is_scripted && !recipe->state.given && !recipe->interpreter.given &&
           !recipe->tape_source.given && !recipe_piece_count(recipe) && !setup->bare &&
           !setup->ram_size && !setup->has_origin && !(setup->refit.added | setup->refit.removed);
}

static Retuning laid_over(Retuning under, Retuning over) {
    const Quirks settled = over.added | over.removed;
    return (Retuning){over.speed ? over.speed : under.speed,
                      (Quirks)((under.added & ~settled) | over.added),
                      (Quirks)((under.removed & ~settled) | over.removed)};
}

void recall_machine(Recipe *recipe, Notes *notes) {
    Setup *setup = &recipe->setup;
    if (!leaves_machine_open(recipe))
        return;
    const Choices choices = choices_load(recipe, notes);
    if (choices.variant && (!setup->variant || setup->variant == choices.variant)) {
        setup->variant = choices.variant;
        if (choices.variant->board == BOARD_VIP)
            setup->refit = choices.refit;
        if (variant_is_turbo(choices.variant))
            setup->retuning = laid_over(choices.retuning, setup->retuning);
    } else if (!setup->variant && launch_later_dialect(recipe) == DIALECT_SUPER) {
        Error ignored;
        setup->variant = variant_named(span_of("super-chip"), &ignored);
        notes_add(notes,
                  "%.200s needs Super-CHIP, so it runs on the turbo board and not on a real VIP",
                  path_name(source_name(&recipe->program)));
    }
}

void recall_flags(Player *player) {
    Notes reported = {0}; /* by recall_machine() */
    const Recipe *recipe = &player->recipe;
    if (layout_is_turbo(&player->debugger.layout) && !recipe->is_scripted && !recipe->state.given) {
        const Choices choices = choices_load(recipe, &reported);
        player_start_with_flags(player, &choices.flags);
    }
    notes_free(&reported);
}

void remember_machine(Session *session) {
    const Player *player = session->player;
    const Layout *layout = &player->debugger.layout;
    Error error;
    if (layout->has_interpreter && !choices_save_machine(&player->recipe, layout->variant, &error))
        session_complain(session, &error);
}

void remember_flags(Session *session) {
    Player *player = session->player;
    Error error;
    if (!player || !player->has_new_flags || player->recipe.is_scripted)
        return;
    player->has_new_flags = false;
    if (!choices_save_flags(&player->recipe, &player->new_flags, &error))
        session_complain(session, &error);
}
