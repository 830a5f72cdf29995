#include "desktop/views/captions.h"

Phrase key_words_stick(const int8_t *keys) {
    static const struct {
        JoyButton way;
        const char *mark;
    } arrows[] = {{JOY_LEFT, "←"}, {JOY_RIGHT, "→"}, {JOY_UP, "↑"}, {JOY_DOWN, "↓"}};
    Phrase words = {""};
    for (size_t i = 0; i < COUNT(arrows); i++)
        if (keys[arrows[i].way] != NO_KEY)
            APPEND(words.text, "%s%s", words.text[0] ? " " : "", arrows[i].mark);
    if (keys[JOY_FIRE] != NO_KEY)
        APPEND(words.text, "%sSpace", words.text[0] ? " and " : "");
    return words;
}

Phrase key_words_player(const int8_t *keys, const Keymap *keymap) {
    Phrase words = {""};
    for (JoyButton way = 0; way < JOY_BUTTONS; way++)
        if (keys[way] != NO_KEY)
            APPEND(words.text, "%s%s %s", words.text[0] ? ", " : "",
                   keymap_label(keymap, (uint8_t)keys[way]), joy_button_name(way));
    return words;
}

Phrase key_words_of_example(const Example *example, const Keymap *keymap) {
    Phrase words = {""};
    for (const char *c = example->keys; *c; c++) {
        if (is_digit(*c) && (c == example->keys || c[-1] == ' ') && !is_digit(c[1]))
            APPEND(words.text, "%s", keymap_label(keymap, (uint8_t)(*c - '0')));
        else
            APPEND(words.text, "%c", *c);
    }
    return words;
}

Path key_words_caption(const Session *session) {
    const Joystick *joystick = &session->player->joystick;
    uint32_t others =
        player_polled_keys(session->player) & ~(uint32_t)game_keys_mask(&joystick->known, 1, true);
    int8_t sure[JOY_BUTTONS];
    for (JoyButton way = 0; way < JOY_BUTTONS; way++) {
        sure[way] = (int8_t)(joystick_is_sure(joystick, way) ? joystick->keys[way] : NO_KEY);
        others &= sure[way] == NO_KEY ? UINT16_MAX : ~(1U << sure[way]);
    }
    const Phrase arrows = key_words_stick(sure);
    const Phrase second = key_words_player(joystick->known.of[1], &session->keymap);
    if (!arrows.text[0] && !(others & UINT16_MAX))
        return (Path){""};
    if ((others & UINT16_MAX) == UINT16_MAX)
        return (Path){"Press any key of the keypad"};
    Path caption =
        path_format("Play with  %s%s", arrows.text, arrows.text[0] && others ? ", and also" : "");
    for (size_t i = 0; i < HEX_KEYS; i++)
        if (others >> keypad_order[i] & 1)
            APPEND(caption.text, "  %s", keymap_label(&session->keymap, keypad_order[i]));
    if (second.text[0])
        APPEND(caption.text, "      Player 2, on the keyboard:  %s", second.text);
    return caption;
}

static const char *other_way_to_start(const BoardType *type) {
    if (type->monitor)
        return ", or press Ctrl+M for the monitor";
    return type->has_front_panel ? ", or flip LOAD to key in a program" : "";
}

static Path hint_for_entry(const Player *player, EntryMode mode) {
    const CosmacMachine *machine = player_machine(player);
    if (mode == ENTRY_PANEL)
        return path_format("Address %04X. Type two hex digits for each byte.",
                           machine_register(machine, 0));
    if (player->activity.kind == ACTIVITY_FINISHED)
        return (Path){
            "The monitor has finished. Ctrl+R runs the program, and Ctrl+M calls it again."};
    if (player->activity.kind == ACTIVITY_TAPE_WAIT)
        return path_format("The monitor %s", player->activity.description.text);
    return path_format("%s", player_board(player)->monitor->prompt);
}

Path hint_first(const Session *session) {
    const Player *player = session->player;
    const ActivityKind activity = player->activity.kind;
    const EntryMode mode = player_entry_mode(player);
    const bool is_a_game = game_keys_mask(&player->joystick.known, 0, false);
    if (mode != ENTRY_NONE)
        return hint_for_entry(player, mode);
    if (activity == ACTIVITY_HELD)
        return path_format("RUN is down. Flip it up to start%s.",
                           other_way_to_start(player_board(player)));
    if (activity_is_stuck(activity) && !(activity_wants_key(activity) && is_a_game))
        return path_format("The program %s", player->activity.description.text);
    return player_polled_keys(player) || is_a_game ? key_words_caption(session) : (Path){""};
}

Path hint_second(const Session *session) {
    const Player *player = session->player;
    const Example *example = player->request.example;
    if (player_entry_mode(player) != ENTRY_NONE)
        return path_format(
            "%sCtrl+V pastes hex. Ctrl+R runs it, and Ctrl+W saves it.",
            session_entry_mode(session) != ENTRY_NONE ? "0-9 and A-F type as written. " : "");
    if (example && player->checker->started)
        return path_format("%s (%s). Keys: %s.", example->title, example->credit,
                           key_words_of_example(example, &session->keymap).text);
    return path_format("%s", session->file.has_manual ? "F1 shows its instructions" : "");
}
