/* Changing the keys. The cursor goes through the sixteen keys, the directions and two buttons. */
#include "desktop/session/menus.h"
#include "desktop/views/dialogs.h"
#include "desktop/widgets/panel_parts.h"

enum { SCOPE = KEYMAP_ENTRIES, DEFAULTS, PLACES };

static void store(App *app) {
    Hands *hands = &app->hands;
    CosmacError error;
    if (!hands->own_keymap)
        app->settings.keymap = hands->keymap;
    hands_aim(hands, 0);
    if (!settings_save_keys(hands->own_keymap ? app->game->title : NULL, &hands->keymap, &error))
        app_complain(app, &error);
}

static void change_scope(App *app) {
    Hands *hands = &app->hands;
    CosmacError error;
    if (!app->game) {
        app_tell(app, "Open a program first, to give it keys of its own.");
    } else if (!hands->own_keymap) {
        hands->own_keymap = true;
        store(app);
    } else {
        hands->own_keymap = false;
        hands->keymap = app->settings.keymap;
        if (!settings_save_keys(app->game->title, NULL, &error))
            app_complain(app, &error);
    }
}

static void choose(App *app, size_t place) {
    app->keys_cursor = place;
    app->keys_listening = place < KEYMAP_ENTRIES;
    if (place == SCOPE) {
        change_scope(app);
    } else if (place == DEFAULTS) {
        app->hands.keymap = keymap_default();
        store(app);
    }
}

static void aim_direction(App *app, int key) {
    app->hands.keymap.stick[app->keys_cursor - HEX_KEYS] = (int8_t)key;
    app->keys_listening = false;
    store(app);
}

static bool listening_for_direction(const App *app) {
    return app->keys_listening && app->keys_cursor >= HEX_KEYS;
}

static void draw_button(App *app, Box *column, size_t place, const char *label) {
    const Box box = box_inset(box_take_top(column, 42), 0, 4);
    if (app->keys_cursor == place)
        canvas_round(&app->ui.canvas, box_inset(box, -3, -3), 9, INK_AMBER);
    if (!ui_button(&app->ui, box, label, app->keys_cursor == place && app->keys_listening))
        return;
    if (app->keys_cursor == place && listening_for_direction(app))
        aim_direction(app, NO_KEY);
    else
        choose(app, place);
}

static const char *instruction(const App *app) {
    if (listening_for_direction(app))
        return "Press or click the keypad key that it should work. Backspace or a second click "
               "follows the program.";
    return app->keys_listening
               ? "Now press the key that you want for it. Esc leaves it as it is."
               : "Click a key, or choose one with the arrows and Enter. Changes are kept at once.";
}

void key_dialog_draw(App *app) {
    static const char *const ways[STICK_COUNT] = {"Up", "Down", "Left", "Right", "Space and fire"};
    const Keymap *keymap = &app->hands.keymap;
    Box rest = dialog_frame(app, 860, 500, "Change the keys");
    canvas_text(&app->ui.canvas, box_take_bottom(&rest, 30),
                (Style){FACE_SANS, 15, app->keys_listening ? INK_AMBER : INK_DIM, ALIGN_LEFT},
                instruction(app));
    const uint16_t cursor =
        (uint16_t)(app->keys_cursor < HEX_KEYS ? 1 << keypad_order[app->keys_cursor] : 0);
    const Box pad = box_take_left(&rest, 400);
    const int key =
        part_keypad(&app->ui, (Box){pad.x, pad.y, 370, 360},
                    (KeypadLook){keymap, NULL, app->keys_listening ? cursor : 0, cursor});
    if (key != NO_KEY && listening_for_direction(app))
        aim_direction(app, key);
    else if (key != NO_KEY)
        choose(app, (size_t)((const uint8_t *)memchr(keypad_order, key, HEX_KEYS) - keypad_order));

    canvas_text(&app->ui.canvas, box_take_top(&rest, 28), style_note, "The arrows and the gamepad");
    for (size_t way = 0; way < STICK_COUNT; way++) {
        const bool follows = keymap->stick[way] == NO_KEY;
        draw_button(app, &rest, HEX_KEYS + way,
                    path_format("%s: %s%s", ways[way], follows ? "follows the program" : "key ",
                                follows ? "" : keymap_entry_value(keymap, HEX_KEYS + way))
                        .text);
    }
    box_take_top(&rest, 40);
    draw_button(app, &rest, SCOPE,
                path_format("These keys are for: %s",
                            app->hands.own_keymap ? app->game->title : "all programs")
                    .text);
    draw_button(app, &rest, DEFAULTS, "Back to the usual keys");
}

static void take_key(App *app, const SDL_Keysym *keysym) {
    const int key = keymap_hex_key(&app->hands.keymap, keysym->scancode);
    if (listening_for_direction(app)) {
        if (key != NO_KEY || keysym->sym == SDLK_BACKSPACE)
            aim_direction(app, key);
    } else if (!keymap_may_use(keysym->scancode)) {
        app_tell(app, "That key is kept for shortcuts; press another.");
    } else {
        for (const Action *action = actions; action < actions + action_count; action++)
            if (action->key == keysym->sym && !(action->flags & (CTRL | SHIFT | ALT)))
                app_tell(app,
                         "That key was the shortcut for \"%s\", which is still in the %s menu.",
                         action->label, menu_names[action->menu]);
        keymap_assign(&app->hands.keymap, keypad_order[app->keys_cursor], keysym->scancode);
        app->keys_listening = false;
        store(app);
    }
}

void key_dialog_on_key(App *app, const SDL_Keysym *keysym) {
    const size_t at = app->keys_cursor;
    const SDL_Keycode key = keysym->sym;
    if (app->keys_listening)
        take_key(app, keysym);
    else if (key == SDLK_RETURN || key == SDLK_SPACE)
        choose(app, at);
    else if (key == SDLK_RIGHT || key == SDLK_TAB)
        app->keys_cursor =
            key == SDLK_RIGHT && at < HEX_KEYS && at % 4 == 3 ? HEX_KEYS : (at + 1) % PLACES;
    else if (key == SDLK_LEFT)
        app->keys_cursor = at < HEX_KEYS ? at - (at % 4 > 0) : 3;
    else if (key == SDLK_DOWN)
        app->keys_cursor = at < HEX_KEYS ? (at + 4) % HEX_KEYS : MIN(at + 1, PLACES - 1U);
    else if (key == SDLK_UP)
        app->keys_cursor = at < HEX_KEYS ? (at + 12) % HEX_KEYS : MAX(at - 1, HEX_KEYS);
}
