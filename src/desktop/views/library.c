#include "desktop/views/library.h"

#include "desktop/session/programs.h"
#include "desktop/widgets/panel_parts.h"

enum {
    CARD_WIDTH = 208,
    CARD_HEIGHT = 146,
    SIDE_WIDTH = 400,
    COVERS_AT_A_TIME = 2,
    FIRST_GAME = 1
};

bool library_start(Library *library, CosmacError *error) {
    Launch welcome;
    const bool started =
        launch(&(Options){.values = {[OPTION_EXAMPLE] = "welcome"}}, &welcome, error);
    *library = (Library){.folder = system_real_path("."),
                         .welcome = welcome.machine,
                         .selected = FIRST_GAME,
                         .columns = 1,
                         .rows = 1};
    welcome.machine = NULL;
    launch_free(&welcome);
    return started;
}

void library_free(Library *library) {
    shelf_free(&library->shelf);
    cosmac_free(library->welcome);
}

void library_refresh(App *app) {
    Library *library = &app->library;
    shelf_fill(&library->shelf, library->kind, library->folder.text, library->for_tape);
    library->selected = MIN(library->selected, MAX(shelf_count(&library->shelf), 1U) - 1);
}

void library_open(App *app, ShelfKind kind, bool for_tape) {
    Library *library = &app->library;
    library->kind = kind;
    library->for_tape = for_tape;
    library->selected = 0;
    library->first_row = 0;
    app_show(app, VIEW_LIBRARY);
}

static void enter_folder(App *app, const char *path) {
    app->library.folder = system_real_path(path);
    library_open(app, SHELF_FOLDER, app->library.for_tape);
}

static void open_item(App *app, const Item *item) {
    const Path path = path_format("%s", shelf_path(&app->library.shelf, item));
    if (item->example)
        programs_open_example(app, item->example);
    else if (item->cover == COVER_FOLDER)
        enter_folder(app, path.text);
    else if (app->library.for_tape)
        programs_insert_tape(app, path.text);
    else
        programs_open_file(app, path.text);
}

static const char *title_of(const Shelf *shelf, const Item *item) {
    const char *name = item->example ? item->example->title : path_name(shelf_path(shelf, item));
    return strcmp(name, "..") == 0 ? "Up a folder" : name;
}

static void draw_cover(App *app, Box box, const Item *item) {
    Canvas *canvas = &app->ui.canvas;
    const Colour *palette = app->phosphor.shades.palette;
    const Box folder = box_centred(box, 76, 52);
    const Path refusal =
        item->needs ? path_format("Needs %s", item->needs) : (Path){"Does not load"};
    canvas_fill(canvas, box, item->cover == COVER_FOLDER ? INK_NIGHT : ink_of(palette[0]));
    if (item->cover == COVER_PICTURE) {
        television_draw_still(canvas, box, &item->picture, palette[255]);
    } else if (item->cover == COVER_HEX_DISPLAY) {
        part_hex_display(canvas, box.x + 42, box.y + 12, item->hex_display);
    } else if (item->cover == COVER_TAPE) {
        part_cassette(canvas, box_centred(box, 136, 82), "VIP", 30);
    } else if (item->cover == COVER_FOLDER) {
        canvas_round(canvas, (Box){folder.x, folder.y - 4, 34, 20}, 5, INK_BLUE_DARK);
        canvas_round(canvas, (Box){folder.x, folder.y + 4, folder.w, folder.h}, 6, INK_BLUE);
    } else if (item->cover != COVER_PENDING) {
        canvas_text(canvas, box, aligned(style_note, ALIGN_CENTRE),
                    item->cover == COVER_BLANK ? "No picture yet" : refusal.text);
    }
}

static void draw_card(App *app, Box box, size_t index) {
    Canvas *canvas = &app->ui.canvas;
    const Shelf *shelf = &app->library.shelf;
    const Item *item = shelf_item(shelf, index);
    const Box card = box_inset(box, 3, 3);
    ui_name(&app->ui, box, "%s", title_of(shelf, item));
    if (index == app->library.selected)
        canvas_round(canvas, box_inset(box, 1, 1), 9, INK_AMBER);
    canvas_round(canvas, card, 7, ui_hover(&app->ui, box) ? INK_HOVER : INK_PANE);
    Box rest = box_inset(card, 5, 5);
    draw_cover(app, box_take_top(&rest, 96), item);
    rest = box_inset(rest, 2, 0);
    if (item->variant) {
        canvas_text(canvas, box_take_bottom(&rest, 13), (Style){FACE_SANS, 12, INK_DIM, ALIGN_LEFT},
                    item->variant);
        box_take_top(&rest, 2);
    }
    canvas_text(canvas, rest, (Style){FACE_SANS, 14, INK_CREAM, ALIGN_LEFT}, title_of(shelf, item));
}

static void draw_scroll_bar(App *app, Box track, int all_rows) {
    Library *library = &app->library;
    if (all_rows <= library->rows)
        return;
    const Box thumb = {track.x + 3, track.y + track.h * library->first_row / all_rows, 8,
                       MAX(track.h * library->rows / all_rows, 16)};
    canvas_round(&app->ui.canvas, (Box){thumb.x, track.y, thumb.w, track.h}, 4, INK_PANE);
    canvas_round(&app->ui.canvas, thumb, 4, INK_FAINT);
    if (ui_click(&app->ui, track))
        library->first_row += app->ui.pointer.y < canvas_pixels(&app->ui.canvas, thumb).y
                                  ? -library->rows
                                  : library->rows;
}

static void draw_cards(App *app, Box box) {
    Library *library = &app->library;
    const int count = (int)shelf_count(&library->shelf);
    const Box track = box_take_right(&box, 14);
    library->columns = MAX(box.w / CARD_WIDTH, 1);
    library->rows = MAX(box.h / CARD_HEIGHT, 1);
    const int all_rows = (count + library->columns - 1) / library->columns;
    draw_scroll_bar(app, track, all_rows);
    library->first_row += ui_wheel(&app->ui, box);
    library->first_row = CLAMP(library->first_row, 0, all_rows - library->rows);
    if (!count)
        canvas_text(&app->ui.canvas, box, aligned(inked(style_body, INK_DIM), ALIGN_CENTRE),
                    "The files that you open will be listed here.");

    const Item *clicked = NULL;
    uint32_t covers = 0;
    for (int place = 0, index = library->first_row * library->columns;
         place < library->rows * library->columns && index < count; place++, index++) {
        const Box cell = {box.x + place % library->columns * CARD_WIDTH,
                          box.y + place / library->columns * CARD_HEIGHT, CARD_WIDTH, CARD_HEIGHT};
        Item *item = shelf_item(&library->shelf, (size_t)index);
        if (item->cover == COVER_PENDING && covers++ < COVERS_AT_A_TIME)
            shelf_make_cover(&library->shelf, item);
        draw_card(app, cell, (size_t)index);
        if (ui_click(&app->ui, cell)) {
            library->selected = (size_t)index;
            clicked = item;
        }
    }
    app->dirty |= covers > COVERS_AT_A_TIME;
    if (clicked)
        open_item(app, clicked);
}

static void draw_tabs(App *app, Box row) {
    static const char *const names[SHELF_KINDS] = {"Examples", "Recent", "Browse"};
    Library *library = &app->library;
    for (ShelfKind kind = 0; kind < SHELF_KINDS && !library->for_tape; kind++)
        if (ui_row_button(&app->ui, &row, names[kind], "", library->kind == kind))
            library_open(app, kind, false);
    if (library->for_tape)
        box_take_left(&row, 8 + canvas_text(&app->ui.canvas, row, inked(style_heading, INK_AMBER),
                                            "Choose a tape"));
    if (app->game) {
        Box back = box_take_right(&row, 104);
        if (ui_row_button(&app->ui, &back, "Back", "Esc", false))
            app_show(app, VIEW_PLAY);
    }
    if (library->kind == SHELF_FOLDER)
        canvas_text(&app->ui.canvas, box_inset(row, 10, 0), style_note, library->folder.text);
}

static void draw_side(App *app, Box side) {
    Canvas *canvas = &app->ui.canvas;
    const Keymap *keymap = &app->settings.keymap;
    const Box set = box_take_top(&side, 208);
    canvas_round(canvas, set, 14, INK_RAISED);
    canvas_round(canvas, box_inset(set, 3, 3), 11, ink_of(app->phosphor.shades.palette[0]));
    television_draw(&app->television, canvas, box_inset(set, 6, 6), &app->phosphor.shades,
                    (Look){0});
    box_take_top(&side, 10);
    canvas_text(canvas, box_take_top(&side, 36), aligned(style_heading, ALIGN_CENTRE),
                "CHIP-8, as it ran in 1977");
    const Style centred = aligned(style_body, ALIGN_CENTRE);
    canvas_text(canvas, box_take_top(&side, 28), centred,
                app->library.for_tape ? "Choose a recording to put in the deck."
                                      : "Choose a program to play it.");
    box_take_top(&side, 14);
    part_keypad(&app->ui, box_centred(box_take_top(&side, 250), 270, 250),
                (KeypadLook){.keymap = keymap});
    box_take_top(&side, 12);
    Buffer keys = {0};
    for (size_t i = 0; i < HEX_KEYS; i++)
        buffer_printf(&keys, "%s%s", i % 4 ? "" : " ", keymap_label(keymap, keypad_order[i]));
    canvas_printf(canvas, box_take_top(&side, 28), inked(centred, INK_AMBER), "The keypad is on%s",
                  buffer_text(&keys));
    canvas_text(canvas, box_take_top(&side, 24), aligned(style_note, ALIGN_CENTRE),
                "The arrows, Space and gamepads work in most games.");
    buffer_free(&keys);
}

void library_draw(App *app, Box box) {
    Box rest = box_inset(box, 10, 12);
    draw_side(app, box_take_left(&rest, SIDE_WIDTH));
    box_take_left(&rest, 12);
    draw_tabs(app, box_inset(box_take_top(&rest, 34), 3, 0));
    box_take_top(&rest, 8);
    draw_cards(app, rest);
}

static void select_item(Library *library, int index) {
    index = CLAMP(index, 0, (int)shelf_count(&library->shelf) - 1);
    const int row = index / library->columns;
    library->selected = (size_t)index;
    library->first_row = CLAMP(library->first_row, row - library->rows + 1, row);
}

static void jump_to_initial(Library *library, char initial) {
    const size_t count = shelf_count(&library->shelf);
    for (size_t step = 1; step <= count; step++) {
        const size_t index = (library->selected + step) % count;
        if (to_lower(title_of(&library->shelf, shelf_item(&library->shelf, index))[0]) == initial) {
            select_item(library, (int)index);
            return;
        }
    }
}

bool library_on_key(App *app, SDL_Keycode key) {
    Library *library = &app->library;
    const int page = library->columns * library->rows;
    const struct {
        SDL_Keycode key;
        int step;
    } moves[] = {{SDLK_LEFT, -1},
                 {SDLK_RIGHT, 1},
                 {SDLK_UP, -library->columns},
                 {SDLK_DOWN, library->columns},
                 {SDLK_PAGEUP, -page},
                 {SDLK_PAGEDOWN, page},
                 {SDLK_HOME, -MOST_ITEMS},
                 {SDLK_END, MOST_ITEMS}};
    for (size_t i = 0; i < COUNT(moves); i++) {
        if (key == moves[i].key) {
            select_item(library, (int)library->selected + moves[i].step);
            return true;
        }
    }
    if (key == SDLK_TAB && !library->for_tape)
        library_open(app, (library->kind + 1) % SHELF_KINDS, false);
    else if (key == SDLK_BACKSPACE && library->kind == SHELF_FOLDER)
        enter_folder(app, path_format("%s/..", library->folder.text).text);
    else if ((key == SDLK_RETURN || key == SDLK_KP_ENTER || key == SDLK_SPACE) &&
             shelf_count(&library->shelf))
        open_item(app, shelf_item(&library->shelf, library->selected));
    else if (key > SDLK_SPACE && key < SDLK_DELETE)
        jump_to_initial(library, (char)key);
    else
        return false;
    return true;
}
