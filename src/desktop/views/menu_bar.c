#include "desktop/views/menu_bar.h"

#include "desktop/session/menus.h"

enum { ROW = 30, RULE = 9, MARGIN = 6, TICK_WIDTH = 30, SHORTCUT_GAP = 36, NO_ITEM = -1 };

void menu_open(App *app, int menu) {
    hands_let_go(&app->hands, app->game);
    app->menu = menu;
    app->menu_item = NO_ITEM;
    app->dirty = true;
}

static void choose(App *app, const Action *action) {
    app->menu = NO_MENU;
    action_run(app, action);
}

static Box size_of_menu(App *app, int x, int y) {
    Box box = {x, y, 0, 2 * MARGIN};
    for (const Action *action = actions; action < actions + action_count; action++) {
        if ((int)action->menu != app->menu)
            continue;
        const int width =
            canvas_text_width(&app->ui.canvas, style_body, action_label(action)) +
            canvas_text_width(&app->ui.canvas, style_note, action_shortcut(action).text);
        box.w = MAX(box.w, width + TICK_WIDTH + SHORTCUT_GAP + 2 * MARGIN);
        box.h += ROW + (action->flags & DIVIDED ? RULE : 0);
    }
    return box;
}

/* Returns true if it was clicked. */
static bool draw_item(App *app, Box row, int index) {
    Canvas *canvas = &app->ui.canvas;
    const Action *action = &actions[index];
    const bool possible = action_is_possible(app, action);
    if (possible && (app->menu_item == NO_ITEM ? ui_hover(&app->ui, row) : app->menu_item == index))
        canvas_round(canvas, row, 5, INK_BLUE);
    Box text = row;
    const Box tick = box_take_left(&text, TICK_WIDTH);
    box_take_right(&text, 10);
    if (action->is_on && action->is_on(app, action->argument))
        canvas_text(canvas, tick,
                    (Style){FACE_SANS, 16, possible ? INK_AMBER : INK_FAINT, ALIGN_CENTRE}, "✓");
    canvas_text(canvas, text, inked(style_body, possible ? INK_CREAM : INK_FAINT),
                action_label(action));
    canvas_text(canvas, text,
                aligned(inked(style_note, possible ? INK_DIM : INK_FAINT), ALIGN_RIGHT),
                action_shortcut(action).text);
    return ui_click(&app->ui, row) && possible;
}

static void draw_menu(App *app, int x, int y) {
    Canvas *canvas = &app->ui.canvas;
    const Box box = size_of_menu(app, x, y);
    canvas_round(canvas, (Box){box.x - 2, box.y + 2, box.w + 6, box.h + 4}, 10, ink_faded(0, 45));
    canvas_round(canvas, box, 8, INK_RAISED);
    Box rest = box_inset(box, MARGIN, MARGIN);
    const Action *chosen = NULL;
    for (int i = 0; i < (int)action_count; i++) {
        if ((int)actions[i].menu != app->menu)
            continue;
        if (actions[i].flags & DIVIDED)
            canvas_fill(canvas, box_inset(box_take_top(&rest, RULE), 6, RULE / 2), INK_HOVER);
        if (draw_item(app, box_take_top(&rest, ROW), i))
            chosen = &actions[i];
    }
    if (chosen)
        choose(app, chosen);
    else if (app->ui.clicked && !ui_hover(&app->ui, box))
        app->menu = NO_MENU;
}

void menu_draw(App *app, Box bar) {
    Canvas *canvas = &app->ui.canvas;
    canvas_fill(canvas, bar, INK_BAR);
    canvas_fill(canvas, box_take_bottom(&bar, 2), INK_BLUE);
    Box rest = box_inset(bar, 8, 0);
    canvas_text(canvas, box_inset(rest, 6, 0), aligned(style_note, ALIGN_RIGHT),
                "F10 menus    F1 help");
    int open_at = 0;
    for (int menu = 0; menu < MENU_COUNT; menu++) {
        const Box title =
            box_take_left(&rest, canvas_text_width(canvas, style_body, menu_names[menu]) + 24);
        const bool hovered = ui_hover(&app->ui, title);
        if (ui_click(&app->ui, title))
            menu_open(app, app->menu == menu && !app->ui.moved ? NO_MENU : menu);
        else if (hovered && app->menu != NO_MENU && app->ui.moved)
            menu_open(app, menu);
        if (app->menu == menu || hovered)
            canvas_round(canvas, box_inset(title, 0, 3), 5,
                         app->menu == menu ? INK_BLUE : INK_RAISED);
        canvas_text(canvas, title, aligned(style_body, ALIGN_CENTRE), menu_names[menu]);
        open_at = app->menu == menu ? title.x : open_at;
    }
    if (app->ui.moved)
        app->menu_item = NO_ITEM;
    if (app->menu != NO_MENU)
        draw_menu(app, open_at, bar.y + bar.h + 4);
}

static void move_to_item(App *app, int step) {
    const int count = (int)action_count;
    int item = app->menu_item == NO_ITEM && step < 0 ? 0 : app->menu_item;
    for (int tried = 0; tried < count; tried++) {
        item = (item + step + count) % count;
        if ((int)actions[item].menu == app->menu && action_is_possible(app, &actions[item])) {
            app->menu_item = item;
            return;
        }
    }
}

void menu_on_key(App *app, SDL_Keycode key) {
    if (key == SDLK_LEFT || key == SDLK_RIGHT) {
        menu_open(app, (app->menu + (key == SDLK_LEFT ? MENU_COUNT - 1 : 1)) % MENU_COUNT);
        move_to_item(app, 1);
    } else if (key == SDLK_UP || key == SDLK_DOWN) {
        move_to_item(app, key == SDLK_UP ? -1 : 1);
    } else if ((key == SDLK_RETURN || key == SDLK_SPACE) && app->menu_item != NO_ITEM) {
        choose(app, &actions[app->menu_item]);
    } else if (key == SDLK_ESCAPE || key == SDLK_F10) {
        app->menu = NO_MENU;
    }
}
