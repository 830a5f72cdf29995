#include "desktop/session/game_settings.h"

#include "desktop/stored/program_settings.h"

/* A key script must replay as it was made, and a choice of hardware implies its machine. */
static bool leaves_machine_open(const OpenRequest *request) {
    const MachineConfig *config = &request->config;
    return !request->is_scripted && !request->state.given && !request->interpreter.given &&
           !request->tape_source.given && !request_load_count(request) && !config->bare &&
           !config->ram_size && !config->has_origin && !bit_changes_any(config->expansions);
}

static void recall_choices(OpenRequest *request, const Detection *detection,
                           const ProgramSettings *saved) {
    MachineConfig *config = &request->config;
    const Variant *variant = saved->variant;
    const TuningChanges asked = config->tuning_changes;
    choice_insist(request, detection, variant);
    if (saved->ram_size && variant->board->takes_ram(saved->ram_size))
        config->ram_size = saved->ram_size;
    if (variant->board->expansions)
        config->expansions = saved->expansions;
    if (variant_is_tunable(variant) && !config->bare)
        config->tuning_changes = tuning_changes_merge(saved->tuning_changes, asked);
}

bool recall_machine(OpenRequest *request, Choice *choice, Notes *notes) {
    MachineConfig *config = &request->config;
    const bool is_open = leaves_machine_open(request);
    Error ignored; /* the launch will report it */
    if (!request->program.given || request->interpreter.given ||
        !choice_make(request, choice, &ignored))
        *choice = (Choice){0};
    const ProgramSettings saved = is_open && !request->is_automatic
                                      ? program_settings_load(request, notes)
                                      : (ProgramSettings){0};
    if (saved.variant && (!config->variant || config->variant == saved.variant)) {
        recall_choices(request, &choice->detection, &saved);
        return false;
    }
    if (!choice_is_open(request) || !(is_open || request->is_automatic))
        return false;
    if (!detection_is_usual(&choice->detection))
        detection_apply(&choice->detection, config);
    return true;
}

static ProgramSettings own_choices(const Session *session) {
    Notes reported = {0}; /* by recall_machine() */
    const ProgramSettings saved = program_settings_load(&session->player->request, &reported);
    notes_free(&reported);
    return saved;
}

Keymap recall_keys(const Session *session) {
    Keymap keymap = session->settings.keymap;
    const ProgramSettings saved = own_choices(session);
    if (saved.has_keys)
        program_settings_apply_keys(&saved, &keymap);
    else
        settings_load_keys(session->file.name, &keymap);
    return keymap;
}

void remember_own_keys(Session *session, const Keymap *changed) {
    Error error;
    session->keymap = *changed;
    session_update_player(session);
    if (program_settings_save_keys(&session->player->request, changed, &session->settings.keymap,
                                   &error))
        session_show_message(session, "These keys are now %s's own", session->file.title.name);
    else
        session_show_error(session, &error);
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
    const bool saved =
        settings_save_keys(common, &error) &&
        (!has_own || !is_in_game ||
         program_settings_save_keys(&session->player->request, changed, common, &error));
    session->keymap = is_in_game || !session->player ? *changed : recall_keys(session);
    session_update_player(session);
    if (saved)
        session_show_message(session,
                             "Changed for all games, but for keys that one has of its own");
    else
        session_show_error(session, &error);
}

void recall_flags(Player *player) {
    Notes reported = {0}; /* by recall_machine() */
    const OpenRequest *request = &player->request;
    if (layout_has_flag_registers(&player->debugger.layout) && !request->is_scripted &&
        !request->state.given) {
        const ProgramSettings saved = program_settings_load(request, &reported);
        player_start_with_flags(player, &saved.flags);
    }
    notes_free(&reported);
}

void remember_machine(Session *session) {
    const Player *player = session->player;
    const Layout *layout = &player->debugger.layout;
    Error error;
    session->is_automatic = false;
    if ((layout->has_interpreter || session->choice.detection.kind == KIND_MACHINE_CODE) &&
        !program_settings_save_machine(&player->request, layout->variant, &error))
        session_show_error(session, &error);
}

void forget_machine(Session *session) {
    const OpenRequest plain = {.example = session->player->request.example,
                               .program = session->player->request.program};
    Error error;
    if (!program_settings_save_machine(&plain, NULL, &error))
        session_show_error(session, &error);
}

void remember_flags(Session *session) {
    Player *player = session->player;
    Error error;
    if (!player || !player->has_new_flags || player->request.is_scripted)
        return;
    player->has_new_flags = false;
    if (!program_settings_save_flags(&player->request, &player->new_flags, &error))
        session_show_error(session, &error);
}
