#include "desktop/session/menus.h"
#include "desktop/views/bars.h"

enum { ROW = 29, RULE = 9, MARGIN = 6, TICK_WIDTH = 28, SHORTCUT_GAP = 28, NO_ITEM = -1 };

void menu_bar_open(MenuBar *bar, int menu) {
    session_release_keys(bar->session);
    bar->session->toast.until = 0;
    bar->menu = menu;
    bar->selected = NO_ITEM;
}

static void choose(MenuBar *bar, const MenuItem *item) {
    bar->menu = NO_MENU;
    session_queue(bar->session, item->action);
}

static bool is_listed(const MenuBar *bar, const MenuItem *item) {
    return (int)item->menu == bar->menu && !(item->flags & UNLISTED);
}

/* Returns the box of one column, and counts the columns. All columns have the same size. */
static Box size_of_column(MenuBar *bar, int x, int y, int *columns) {
    Box box = {x, y, 0, 0};
    int height = 2 * MARGIN;
    *columns = 1;
    for (const MenuItem *item = menu_items; item < menu_items + menu_item_count; item++) {
        if (!is_listed(bar, item))
            continue;
        if (item->flags & COLUMN) {
            ++*columns;
            height = 2 * MARGIN;
        }
        const int width = canvas_text_width(&bar->ui->canvas, style_body, item->label) +
                          canvas_text_width(&bar->ui->canvas, style_note,
                                            menu_item_shortcut(bar->session, item).text);
        height += ROW + (item->flags & SEPARATED ? RULE : 0);
        box.w = MAX(box.w, width + TICK_WIDTH + SHORTCUT_GAP + 2 * MARGIN);
        box.h = MAX(box.h, height);
    }
    return box;
}

/* Returns true if the item was clicked. */
static bool draw_item(MenuBar *bar, Box row, int index) {
    Canvas *canvas = &bar->ui->canvas;
    const MenuItem *item = &menu_items[index];
    const bool enabled = menu_item_is_enabled(bar->session, item);
    if (enabled && (bar->selected == NO_ITEM ? ui_hover(bar->ui, row) : bar->selected == index))
        canvas_round(canvas, row, 5, INK_BLUE);
    Box text = row;
    const Box tick = box_take_left(&text, TICK_WIDTH);
    box_take_right(&text, 10);
    if (menu_item_is_checked(bar->session, item))
        canvas_text(canvas, tick,
                    (Style){FACE_SANS, 16, enabled ? INK_AMBER : INK_FAINT, ALIGN_CENTRE}, "✓");
    canvas_text(canvas, text, inked(style_body, enabled ? INK_CREAM : INK_FAINT), item->label);
    canvas_text(canvas, text,
                aligned(inked(style_note, enabled ? INK_DIM : INK_FAINT), ALIGN_RIGHT),
                menu_item_shortcut(bar->session, item).text);
    ui_name(bar->ui, row, "%s", item->label);
    return ui_click(bar->ui, row) && enabled;
}

static void draw_menu(MenuBar *bar, int x, int y) {
    Canvas *canvas = &bar->ui->canvas;
    int columns = 0;
    Box column = size_of_column(bar, x, y, &columns);
    column.x = CLAMP(x, 0, canvas->bounds.w - columns * column.w - 4);
    const Box box = {column.x, y, columns * column.w, column.h};
    canvas_round(canvas, (Box){box.x - 2, box.y + 2, box.w + 6, box.h + 4}, 10, ink_faded(0, 45));
    canvas_round(canvas, box, 8, INK_RAISED);
    Box rest = box_inset(column, MARGIN, MARGIN);
    const MenuItem *selected = NULL;
    for (int i = 0; i < (int)menu_item_count; i++) {
        if (!is_listed(bar, &menu_items[i]))
            continue;
        if (menu_items[i].flags & COLUMN) {
            column.x += column.w;
            rest = box_inset(column, MARGIN, MARGIN);
            canvas_fill(canvas, (Box){column.x, rest.y, 1, rest.h}, INK_HOVER);
        }
        if (menu_items[i].flags & SEPARATED)
            canvas_fill(canvas, box_inset(box_take_top(&rest, RULE), 6, RULE / 2), INK_HOVER);
        if (draw_item(bar, box_take_top(&rest, ROW), i))
            selected = &menu_items[i];
    }
    if (selected)
        choose(bar, selected);
    else if (bar->ui->clicked && !ui_hover(bar->ui, box))
        bar->menu = NO_MENU;
}

void menu_bar_draw(MenuBar *bar, Box box) {
    Canvas *canvas = &bar->ui->canvas;
    canvas_fill(canvas, box, INK_BAR);
    canvas_fill(canvas, box_take_bottom(&box, 2), INK_BLUE);
    Box rest = box_inset(box, 8, 0);
    if (rest.w > 900)
        canvas_text(canvas, box_inset(rest, 6, 0), aligned(style_note, ALIGN_RIGHT),
                    "F10 menus    F1 help");
    int open_at = 0;
    for (int menu = 0; menu < MENU_COUNT; menu++) {
        const Box title =
            box_take_left(&rest, canvas_text_width(canvas, style_body, menu_names[menu]) + 24);
        const bool hovered = ui_hover(bar->ui, title);
        ui_name(bar->ui, title, "%s menu", menu_names[menu]);
        if (ui_click(bar->ui, title))
            menu_bar_open(bar, bar->menu == menu && !bar->ui->moved ? NO_MENU : menu);
        else if (hovered && bar->menu != NO_MENU && bar->ui->moved)
            menu_bar_open(bar, menu);
        if (bar->menu == menu || hovered)
            canvas_round(canvas, box_inset(title, 0, 3), 5,
                         bar->menu == menu ? INK_BLUE : INK_RAISED);
        canvas_text(canvas, title, aligned(style_body, ALIGN_CENTRE), menu_names[menu]);
        open_at = bar->menu == menu ? title.x : open_at;
    }
    if (bar->ui->moved)
        bar->selected = NO_ITEM;
    if (bar->menu != NO_MENU)
        draw_menu(bar, open_at, box.y + box.h + 4);
}

static void move_to_item(MenuBar *bar, int step) {
    const int count = (int)menu_item_count;
    int item = bar->selected == NO_ITEM && step < 0 ? 0 : bar->selected;
    for (int tried = 0; tried < count; tried++) {
        item = (item + step + count) % count;
        if (is_listed(bar, &menu_items[item]) &&
            menu_item_is_enabled(bar->session, &menu_items[item])) {
            bar->selected = item;
            return;
        }
    }
}

void menu_bar_on_key(MenuBar *bar, SDL_Keycode key) {
    if (key == SDLK_LEFT || key == SDLK_RIGHT) {
        menu_bar_open(bar, (bar->menu + (key == SDLK_LEFT ? MENU_COUNT - 1 : 1)) % MENU_COUNT);
        move_to_item(bar, 1);
    } else if (key == SDLK_UP || key == SDLK_DOWN) {
        move_to_item(bar, key == SDLK_UP ? -1 : 1);
    } else if ((key == SDLK_RETURN || key == SDLK_SPACE) && bar->selected != NO_ITEM) {
        choose(bar, &menu_items[bar->selected]);
    } else if (key == SDLK_ESCAPE || key == SDLK_F10) {
        bar->menu = NO_MENU;
    }
}
