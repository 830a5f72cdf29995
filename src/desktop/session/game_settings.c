#include "desktop/session/game_settings.h"

#include "desktop/stored/program_settings.h"
#include "player/saved_work.h"

void game_settings_choose_machine(OpenRequest *request, Notes *notes) {
    const ProgramSettings saved = program_settings_load(request, notes);
    Error ignored; /* A program that no machine runs still opens on the VIP, with a notice. */
    if (request->choice == CHOICE_NONE)
        request->choice = CHOICE_IF_OPEN;
    open_choose_machine(request, &saved.machine, &ignored);
}

static ProgramSettings load_saved(const Player *player) {
    Notes reported = {0}; /* game_settings_choose_machine() has shown these. */
    const ProgramSettings saved = program_settings_load(player_request(player), &reported);
    notes_free(&reported);
    return saved;
}

Keymap game_settings_load_keys(const Session *session) {
    Keymap keymap = session->settings.keymap;
    const ProgramSettings saved = load_saved(session->player);
    if (saved.has_keys)
        program_settings_apply_keys(&saved, &keymap);
    else
        settings_load_keys(session->file.name, &keymap);
    return keymap;
}

void game_settings_save_keys(Session *session, const Keymap *changed) {
    Error error;
    session->keymap = *changed;
    session_update_player(session);
    if (program_settings_save_keys(player_request(session->player), changed,
                                   &session->settings.keymap, &error))
        session_show_message(session, "Keys saved for %s", session->file.title.name);
    else
        session_show_error(session, &error);
}

void game_settings_save_shared_keys(Session *session, const Keymap *before, const Keymap *changed) {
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
         program_settings_save_keys(player_request(session->player), changed, common, &error));
    session->keymap = is_in_game || !session->player ? *changed : game_settings_load_keys(session);
    session_update_player(session);
    if (saved)
        session_show_message(session, "Keys changed for all games that have no keys of their own");
    else
        session_show_error(session, &error);
}

void game_settings_load_flags(Player *player) {
    const OpenRequest *request = player_request(player);
    if (layout_has_flag_registers(player_layout(player)) && !request->is_scripted &&
        !request->state.given) {
        const ProgramSettings saved = load_saved(player);
        player_set_flags(player, &saved.flags);
    }
}

void game_settings_save_machine(Session *session) {
    const Player *player = session->player;
    const Layout *layout = player_layout(player);
    Error error;
    if ((layout->has_interpreter || player_request(player)->detection.kind == KIND_MACHINE_CODE) &&
        !program_settings_save_machine(player_request(player), layout->variant, &error))
        session_show_error(session, &error);
}

void game_settings_clear_machine(Session *session) {
    const OpenRequest plain = {.example = player_request(session->player)->example,
                               .program = player_request(session->player)->program};
    Error error;
    if (!program_settings_save_machine(&plain, NULL, &error))
        session_show_error(session, &error);
}

void game_settings_save_flags(Session *session) {
    Player *player = session->player;
    FlagRegisters flags;
    Error error;
    if (!player || player_request(player)->is_scripted || !player_take_new_flags(player, &flags))
        return;
    if (!program_settings_save_flags(player_request(player), &flags, &error))
        session_show_error(session, &error);
}
