#include "desktop/views/play.h"

Caption key_caption(const Session *session) {
    const KeyLabels labels = keymap_labels(&session->keymap);
    return player_key_caption(session->player, &labels);
}

Phrase example_caption(const Example *example, const Keymap *keymap) {
    const KeyLabels labels = keymap_labels(keymap);
    return caption_of_example(example, &labels);
}

static const char *other_way_to_start(const BoardType *type) {
    if (type->monitor)
        return ", or press Ctrl+M for the monitor";
    return type->has_front_panel ? ", or flip LOAD to key in a program" : "";
}

static Path prompt_for_entry(const Player *player, EntryMode mode) {
    const CosmacMachine *machine = player_machine(player);
    if (mode == ENTRY_PANEL)
        return path_format("Address %04X. Type two hex digits for each byte.",
                           machine_register(machine, 0));
    if (player_status(player).activity.kind == ACTIVITY_FINISHED)
        return (Path){
            "The monitor has finished. Ctrl+R runs the program, and Ctrl+M restarts the monitor."};
    if (player_status(player).activity.kind == ACTIVITY_TAPE_WAIT)
        return path_format("The monitor %s", player_status(player).activity.description.text);
    return path_format("%s", player_board(player)->monitor->prompt);
}

Path prompt_first(const Session *session) {
    const Player *player = session->player;
    const ActivityKind activity = player_status(player).activity.kind;
    const EntryMode mode = player_entry_mode(player);
    const GameKeys known = player_status(player).known_keys;
    const bool is_a_game = game_keys_mask(&known, 0, false);
    if (mode != ENTRY_NONE)
        return prompt_for_entry(player, mode);
    if (activity == ACTIVITY_HELD)
        return path_format("RUN is down. Flip it up to start%s.",
                           other_way_to_start(player_board(player)));
    if (activity_is_stuck(activity) && !(activity_wants_key(activity) && is_a_game))
        return path_format("The program %s", player_status(player).activity.description.text);
    return path_format(
        "%s", player_status(player).polled_keys || is_a_game ? key_caption(session).text : "");
}

Path prompt_second(const Session *session) {
    const Player *player = session->player;
    const Example *example = player_request(player)->example;
    if (player_entry_mode(player) != ENTRY_NONE)
        return path_format(
            "%sCtrl+V pastes hex. Ctrl+R runs the program, and Ctrl+W saves it.",
            session_entry_mode(session) != ENTRY_NONE ? "0-9 and A-F type hex digits. " : "");
    if (example && player_status(player).has_started)
        return path_format("%s (%s). Keys: %s.", example->title, example->credit,
                           example_caption(example, &session->keymap).text);
    return path_format("%s", session->file.has_manual ? "F1 shows the game's instructions" : "");
}
