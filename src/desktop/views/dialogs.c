#include "desktop/views/dialogs.h"

#include "desktop/session/menus.h"
#include "desktop/session/programs.h"
#include "desktop/widgets/panel_parts.h"

Box dialog_frame(App *app, int width, int height, const char *title) {
    Canvas *canvas = &app->ui.canvas;
    const Box sheet = box_centred(canvas->bounds, width, height);
    canvas_fill(canvas, canvas->bounds, ink_faded(0, 65));
    canvas_round(canvas, box_inset(sheet, -2, -2), 16, INK_BLUE);
    canvas_round(canvas, sheet, 14, INK_PANE);
    Box inside = box_inset(sheet, 28, 20);
    Box head = box_take_top(&inside, 34);
    Box close = box_take_right(&head, 92);
    canvas_text(canvas, head, style_heading, title);
    if (ui_row_button(&app->ui, &close, "Close", "Esc", false))
        app_show_dialog(app, DIALOG_NONE);
    box_take_top(&inside, 14);
    return inside;
}

static void draw_shortcut(Canvas *canvas, Box *column, const char *label, const char *keys) {
    const Box row = box_take_top(column, 25);
    canvas_text(canvas, row, (Style){FACE_SANS, 15, INK_CREAM, ALIGN_LEFT}, label);
    canvas_text(canvas, row, (Style){FACE_SANS, 14, INK_AMBER, ALIGN_RIGHT}, keys);
}

/* The first few of a menu's actions are the ones that matter most. */
static void draw_shortcuts(Canvas *canvas, Box *column, Menu menu, size_t count) {
    canvas_text(canvas, box_take_top(column, 28), (Style){FACE_BOLD, 14, INK_DIM, ALIGN_LEFT},
                menu_names[menu]);
    for (const Action *action = actions; action < actions + action_count && count; action++) {
        if (action->menu == menu) {
            draw_shortcut(canvas, column, action_label(action), action_shortcut(action).text);
            count--;
        }
    }
    box_take_top(column, 12);
}

static void draw_help(App *app) {
    Canvas *canvas = &app->ui.canvas;
    Box rest = dialog_frame(app, 1160, 620, "Keys and help");
    canvas_printf(canvas, box_take_bottom(&rest, 20), style_note,
                  "cosmac %s. The menus show every shortcut; `man cosmac` has the command line.",
                  cosmac_version());
    Box left = box_take_left(&rest, 390);
    part_keypad(&app->ui, box_centred(box_take_top(&left, 250), 270, 250),
                (KeypadLook){.keymap = &app->hands.keymap});
    box_take_top(&left, 14);
    canvas_paragraph(
        canvas, left, (Style){FACE_SANS, 15, INK_CREAM, ALIGN_LEFT},
        "The machine has sixteen keys, 0 to F. Each shows your key for it in its corner.\n\n"
        "Keys that a program is asking about get an amber ring, and the arrows, Space and a "
        "gamepad follow them.\n\n"
        "On an Elf, a key sets its digit and holds IN; Enter is IN alone, and Shift gives the "
        "digit alone.");
    box_take_left(&rest, 36);
    Box middle = box_take_left(&rest, 320);
    box_take_left(&rest, 36);
    draw_shortcuts(canvas, &middle, MENU_TIME, 5);
    draw_shortcuts(canvas, &middle, MENU_MACHINE, 3);
    draw_shortcuts(canvas, &middle, MENU_PICTURE, 2);
    draw_shortcut(canvas, &middle, "Choose another program", "Esc");
    draw_shortcut(canvas, &middle, "Open the menus", "F10");
    draw_shortcuts(canvas, &rest, MENU_FILE, 6);
    draw_shortcuts(canvas, &rest, MENU_SOUND, 2);
    draw_shortcuts(canvas, &rest, MENU_DEBUG, 6);
}

static Path typed_path(const App *app) {
    const char *home = SDL_getenv("HOME");
    const bool in_home = home && strncmp(app->prompt.text, "~/", 2) == 0;
    return path_format("%s%s", in_home ? home : "", app->prompt.text + in_home);
}

static void save_named_state(App *app) {
    const Path path = typed_path(app);
    if (system_file_info(path.text).kind == FILE_REGULAR && !app->confirming)
        app->confirming = true;
    else if (programs_save_state(app, path.text))
        app_show_dialog(app, DIALOG_NONE);
}

static void draw_save_state(App *app) {
    Box rest = dialog_frame(app, 860, 190, "Save the state to a file");
    const Box field = box_take_top(&rest, 38);
    canvas_round(&app->ui.canvas, field, 6, INK_NIGHT);
    field_draw(&app->ui, box_inset(field, 10, 0), style_body, &app->prompt);
    Box row = box_take_bottom(&rest, 34);
    if (ui_row_button(&app->ui, &row, app->confirming ? "Replace it" : "Save", "Enter", true))
        save_named_state(app);
    canvas_text(&app->ui.canvas, box_inset(row, 10, 0),
                inked(style_note, app->confirming ? INK_RED : INK_DIM),
                app->confirming
                    ? "A file of this name is already there. Replace it, or change the name."
                    : "Open it later as you would a program.");
}

void dialog_draw(App *app) {
    if (app->dialog == DIALOG_HELP)
        draw_help(app);
    else if (app->dialog == DIALOG_KEYS)
        key_dialog_draw(app);
    else if (app->dialog == DIALOG_SAVE_STATE)
        draw_save_state(app);
}

void dialog_on_event(App *app, const SDL_Event *event) {
    const bool typed = app->dialog == DIALOG_SAVE_STATE && field_handle(&app->prompt, event);
    app->confirming &= !typed;
    if (typed || event->type != SDL_KEYDOWN)
        return;
    const SDL_Keycode key = event->key.keysym.sym;
    if (key == SDLK_ESCAPE && app->keys_listening)
        app->keys_listening = false;
    else if (key == SDLK_ESCAPE || (app->dialog == DIALOG_HELP &&
                                    (key == SDLK_F1 || key == SDLK_RETURN) && !event->key.repeat))
        app_show_dialog(app, DIALOG_NONE);
    else if (app->dialog == DIALOG_KEYS && !event->key.repeat)
        key_dialog_on_key(app, &event->key.keysym);
    else if (app->dialog == DIALOG_SAVE_STATE && key == SDLK_RETURN && !event->key.repeat)
        save_named_state(app);
}
