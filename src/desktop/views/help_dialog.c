#include "desktop/views/help_dialog.h"

#include "desktop/session/menus.h"
#include "desktop/widgets/panel_parts.h"

static void draw_shortcut(Canvas *canvas, Box *column, const char *label, const char *keys) {
    const Box row = box_take_top(column, 25);
    canvas_text(canvas, row, (Style){FACE_SANS, 15, INK_CREAM, ALIGN_LEFT}, label);
    canvas_text(canvas, row, (Style){FACE_SANS, 14, INK_AMBER, ALIGN_RIGHT}, keys);
}

/* The first few of a menu's items are the ones that matter most. */
static void draw_shortcuts(Canvas *canvas, Box *column, Menu menu, size_t count) {
    canvas_text(canvas, box_take_top(column, 28), (Style){FACE_BOLD, 14, INK_DIM, ALIGN_LEFT},
                menu_names[menu]);
    for (const MenuItem *item = menu_items; item < menu_items + menu_item_count && count; item++) {
        if (item->menu == menu) {
            draw_shortcut(canvas, column, item->label, menu_item_shortcut(item).text);
            count--;
        }
    }
    box_take_top(column, 12);
}

void help_dialog_draw(Session *session, Ui *ui) {
    Canvas *canvas = &ui->canvas;
    Box rest = dialog_frame(session, ui, 1160, 620, "Keys and help");
    canvas_printf(canvas, box_take_bottom(&rest, 20), style_note,
                  "cosmac %s. The menus show every shortcut; `man cosmac` has the command line.",
                  cosmac_version());
    Box left = box_take_left(&rest, 390);
    part_keypad(ui, box_centred(box_take_top(&left, 250), 270, 250),
                (KeypadLook){.keymap = &session->keymap});
    box_take_top(&left, 14);
    canvas_paragraph(
        canvas, left, (Style){FACE_SANS, 15, INK_CREAM, ALIGN_LEFT},
        "The machine has sixteen keys, 0 to F. Each shows your key for it in its corner.\n\n"
        "Keys that a program is asking about get an amber ring, and the arrows, Space and a "
        "gamepad follow them.\n\n"
        "On an Elf, a key sets its digit and holds IN; Enter is IN alone, and Shift gives the "
        "digit alone. On an ETI 660, Enter is STEP.");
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

void help_dialog_on_key(Session *session, const SDL_KeyboardEvent *event) {
    const SDL_Keycode key = event->keysym.sym;
    if (key == SDLK_ESCAPE || ((key == SDLK_F1 || key == SDLK_RETURN) && !event->repeat))
        dialog_close(session);
}
