#include "desktop/session/game_settings.h"

#include "desktop/stored/program_settings.h"

/* A key script must replay as it was made, and a choice of hardware implies its machine. */
static bool leaves_machine_open(const Recipe *recipe) {
    const Setup *setup = &recipe->setup;
    return !recipe->is_scripted && !recipe->state.given && !recipe->interpreter.given &&
           !recipe->tape_source.given && !recipe_piece_count(recipe) && !setup->bare &&
           !setup->ram_size && !setup->has_origin && !(setup->refit.added | setup->refit.removed);
}

static void recall_choices(Recipe *recipe, const Identity *identity, const Choices *choices) {
    Setup *setup = &recipe->setup;
    const Variant *variant = choices->variant;
    const Retuning asked = setup->retuning;
    choice_insist(recipe, identity, variant);
    if (choices->ram_size && wiring_of(variant->board)->takes_ram(choices->ram_size))
        setup->ram_size = choices->ram_size;
    if (variant->board == BOARD_VIP)
        setup->refit = choices->refit;
    if (variant_is_turbo(variant) && !setup->bare)
        setup->retuning = retuning_laid_over(choices->retuning, asked);
}

bool recall_machine(Recipe *recipe, Choice *choice, Notes *notes) {
    Setup *setup = &recipe->setup;
    const bool is_open = leaves_machine_open(recipe);
    Error ignored; /* the launch will report it */
    if (!recipe->program.given || recipe->interpreter.given ||
        !choice_make(recipe, choice, &ignored))
        *choice = (Choice){0};
    const Choices choices =
        is_open && !recipe->is_automatic ? choices_load(recipe, notes) : (Choices){0};
    if (choices.variant && (!setup->variant || setup->variant == choices.variant)) {
        recall_choices(recipe, &choice->identity, &choices);
        return false;
    }
    if (!choice_is_open(recipe) || !(is_open || recipe->is_automatic))
        return false;
    if (!identity_is_usual(&choice->identity))
        identity_apply(&choice->identity, setup);
    return true;
}

static Choices own_choices(const Session *session) {
    Notes reported = {0}; /* by recall_machine() */
    const Choices choices = choices_load(&session->player->recipe, &reported);
    notes_free(&reported);
    return choices;
}

Keymap recall_keys(const Session *session) {
    Keymap keymap = session->settings.keymap;
    const Choices choices = own_choices(session);
    if (choices.has_keys)
        choices_apply_keys(&choices, &keymap);
    else
        settings_load_keys(session->file.name, &keymap);
    return keymap;
}

void remember_own_keys(Session *session, const Keymap *changed) {
    Error error;
    session->keymap = *changed;
    session_update_player(session);
    if (choices_save_keys(&session->player->recipe, changed, &session->settings.keymap, &error))
        session_tell(session, "These keys are now %s's own", session->file.title.name);
    else
        session_complain(session, &error);
}

void remember_common_keys(Session *session, const Keymap *before, const Keymap *changed) {
    const Keymap old = *before;
    Keymap *common = &session->settings.keymap;
    bool has_own = false;
    for (size_t entry = 0; entry < KEYMAP_ENTRIES && session->player; entry++)
        has_own |= keymap_entry_differs(&session->keymap, common, entry);
    Error error;
    const bool is_in_game = before == &session->keymap;
    keymap_apply_changes(common, &old, changed);
    const bool saved = settings_save_keys(common, &error) &&
                       (!has_own || !is_in_game ||
                        choices_save_keys(&session->player->recipe, changed, common, &error));
    session->keymap = is_in_game || !session->player ? *changed : recall_keys(session);
    session_update_player(session);
    if (saved)
        session_tell(session, "Changed for all games, but for keys that one has of its own");
    else
        session_complain(session, &error);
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
    session->is_automatic = false;
    if ((layout->has_interpreter || session->choice.identity.kind == KIND_MACHINE_CODE) &&
        !choices_save_machine(&player->recipe, layout->variant, &error))
        session_complain(session, &error);
}

void forget_machine(Session *session) {
    const Recipe plain = {.example = session->player->recipe.example,
                          .program = session->player->recipe.program};
    Error error;
    if (!choices_save_machine(&plain, NULL, &error))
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
