#include "desktop/session/game_settings.h"
#include "desktop/session/menus.h"
#include "desktop/views/dialogs.h"
#include "desktop/widgets/panel_parts.h"

enum { DEFAULTS = KEYMAP_ENTRIES, SAVE_OWN, SAVE_ALL, PLACES };

static bool has_game(const Session *session) {
    return session->player && session->view != VIEW_LIBRARY && player_program(session->player);
}

void keys_dialog_enter(KeysDialog *dialog) {
    const Session *session = dialog->session;
    dialog->draft = has_game(session) ? session->keymap : session->settings.keymap;
    dialog->cursor = 0;
    dialog->listening = false;
}

static void choose(KeysDialog *dialog, size_t place) {
    Session *session = dialog->session;
    dialog->cursor = place;
    dialog->listening = place < KEYMAP_ENTRIES;
    if (place == DEFAULTS)
        dialog->draft = keymap_default();
    else if (place == SAVE_OWN && has_game(session))
        game_settings_save_keys(session, &dialog->draft);
    else if (place >= SAVE_OWN)
        game_settings_save_shared_keys(
            session, has_game(session) ? &session->keymap : &session->settings.keymap,
            &dialog->draft);
    if (place >= SAVE_OWN)
        dialog_close(session);
}

static void bind_direction(KeysDialog *dialog, int key) {
    dialog->draft.joystick[dialog->cursor - HEX_KEYS] = (int8_t)key;
    dialog->listening = false;
}

static bool listening_for_direction(const KeysDialog *dialog) {
    return dialog->listening && dialog->cursor >= HEX_KEYS;
}

static void draw_button(KeysDialog *dialog, Box *column, size_t place, const char *label) {
    const Box box = box_inset(box_take_top(column, 38), 0, 3);
    const bool is_lit = dialog->cursor == place && dialog->listening;
    if (dialog->cursor == place)
        canvas_round(&dialog->ui->canvas, box_inset(box, -3, -3), 9, INK_AMBER);
    if (!ui_button(dialog->ui, box, label, is_lit))
        return;
    if (is_lit)
        bind_direction(dialog, NO_KEY);
    else
        choose(dialog, place);
}

static const char *instruction(const KeysDialog *dialog) {
    if (listening_for_direction(dialog))
        return "Press or click a keypad key. Backspace selects automatic.";
    return dialog->listening
               ? "Press the new key. Esc cancels."
               : "Click a key, or choose one with the arrows and Enter. Ctrl+S saves.";
}

static Phrase direction_label(const KeysDialog *dialog, JoyButton direction) {
    static const char *const names[JOY_BUTTONS] = {"Up", "Down", "Left", "Right", "Space and fire"};
    const Session *session = dialog->session;
    const int found =
        has_game(session) ? player_status(session->player).known_keys.of[0][direction] : NO_KEY;
    Phrase label;
    if (dialog->draft.joystick[direction] != NO_KEY)
        FORMAT(label.text, "%s: key %X", names[direction], dialog->draft.joystick[direction]);
    else
        FORMAT(label.text, found == NO_KEY ? "%s: automatic" : "%s: automatic (key %X)",
               names[direction], found);
    return label;
}

static void draw_keypad(KeysDialog *dialog, Box box) {
    const uint16_t cursor =
        (uint16_t)(dialog->cursor < HEX_KEYS ? 1 << keypad_order[dialog->cursor] : 0);
    const int key = part_keypad(dialog->ui, box,
                                (KeypadLook){.keymap = &dialog->draft,
                                             .down = dialog->listening ? cursor : 0,
                                             .marked = cursor});
    if (key != NO_KEY && listening_for_direction(dialog))
        bind_direction(dialog, key);
    else if (key != NO_KEY)
        choose(dialog,
               (size_t)((const uint8_t *)memchr(keypad_order, key, HEX_KEYS) - keypad_order));
}

void keys_dialog_draw(KeysDialog *dialog) {
    const Session *session = dialog->session;
    const Path title =
        path_format("Keys for %s", has_game(session) ? session->file.title.name : "all games");
    Box rest = dialog_frame(dialog->session, dialog->ui, DIALOG_WIDTH, DIALOG_HEIGHT, title.text,
                            "Cancel");
    canvas_text(&dialog->ui->canvas, box_take_bottom(&rest, 26),
                (Style){FACE_SANS, 15, dialog->listening ? INK_AMBER : INK_DIM, ALIGN_LEFT},
                instruction(dialog));
    const Box pad = box_take_left(&rest, 390);
    draw_keypad(dialog, (Box){pad.x, pad.y, 364, 356});
    canvas_text(&dialog->ui->canvas, box_take_top(&rest, 24), style_note, "Arrows and gamepad");
    for (JoyButton direction = 0; direction < JOY_BUTTONS; direction++)
        draw_button(dialog, &rest, HEX_KEYS + direction, direction_label(dialog, direction).text);
    box_take_top(&rest, 14);
    draw_button(dialog, &rest, DEFAULTS, "Defaults");
    box_take_top(&rest, 14);
    draw_button(dialog, &rest, SAVE_OWN, has_game(session) ? "Save for this game" : "Save");
    if (has_game(session))
        draw_button(dialog, &rest, SAVE_ALL, "Save for all games");
}

static void take_key(KeysDialog *dialog, const SDL_Keysym *keysym) {
    const int key = keymap_hex_key(&dialog->draft, keysym->scancode);
    if (listening_for_direction(dialog)) {
        if (key != NO_KEY || keysym->sym == SDLK_BACKSPACE)
            bind_direction(dialog, key);
    } else if (!keymap_may_use(keysym->scancode)) {
        session_show_message(dialog->session, "That key is reserved for shortcuts. Press another.");
    } else {
        if (menus_have_plain_key(keysym))
            session_show_message(dialog->session,
                                 "That key is also a shortcut, in games that do not use it.");
        keymap_assign(&dialog->draft, keypad_order[dialog->cursor], keysym->scancode);
        dialog->listening = false;
    }
}

static void on_press(KeysDialog *dialog, const SDL_Keysym *keysym) {
    const size_t at = dialog->cursor;
    const size_t places = has_game(dialog->session) ? PLACES : SAVE_ALL;
    const SDL_Keycode key = keymap_shortcut_key(keysym);
    if (dialog->listening)
        take_key(dialog, keysym);
    else if (key == SDLK_s && keysym->mod & (KMOD_CTRL | KMOD_GUI))
        choose(dialog, SAVE_OWN);
    else if (key == SDLK_RETURN || key == SDLK_SPACE)
        choose(dialog, at);
    else if (key == SDLK_RIGHT || key == SDLK_TAB)
        dialog->cursor =
            key == SDLK_RIGHT && at < HEX_KEYS && at % 4 == 3 ? HEX_KEYS : (at + 1) % places;
    else if (key == SDLK_LEFT)
        dialog->cursor = at < HEX_KEYS ? at - (at % 4 > 0) : 3;
    else if (key == SDLK_DOWN)
        dialog->cursor = at < HEX_KEYS ? (at + 4) % HEX_KEYS : MIN(at + 1, places - 1);
    else if (key == SDLK_UP)
        dialog->cursor = at < HEX_KEYS ? (at + 12) % HEX_KEYS : MAX(at - 1, HEX_KEYS);
}

void keys_dialog_on_key(KeysDialog *dialog, const SDL_KeyboardEvent *event) {
    if (event->keysym.sym == SDLK_ESCAPE && dialog->listening)
        dialog->listening = false;
    else if (event->keysym.sym == SDLK_ESCAPE)
        dialog_close(dialog->session);
    else if (!event->repeat)
        on_press(dialog, &event->keysym);
}
