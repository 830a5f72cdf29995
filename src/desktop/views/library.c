#include "desktop/views/library.h"

#include "desktop/session/programs.h"
#include "desktop/widgets/panel_parts.h"

enum {
    CARD_WIDTH = 208,
    CARD_HEIGHT = 146,
    SIDE_WIDTH = 400,
    THUMBNAILS_AT_A_TIME = 2,
    FIRST_GAME = 1
};

bool library_start(LibraryView *view, Session *session, Ui *ui, Error *error) {
    const Recipe recipe = {.example = example_named("welcome", error)};
    Launch welcome;
    Notes notes = {0};
    const bool started = launch(&recipe, &welcome, &notes, error);
    *view = (LibraryView){.session = session,
                          .ui = ui,
                          .folder = system_real_path("."),
                          .welcome = welcome.machine,
                          .selected = FIRST_GAME,
                          .columns = 1,
                          .rows = 1};
    welcome.machine = NULL;
    launch_free(&welcome);
    notes_free(&notes);
    return started;
}

void library_free(LibraryView *view) {
    catalogue_free(&view->catalogue);
    cosmac_free(view->welcome);
}

void library_enter(LibraryView *view) {
    catalogue_fill(&view->catalogue, view->kind, view->folder.text, view->for_tape);
    view->selected = MIN(view->selected, MAX(catalogue_count(&view->catalogue), 1U) - 1);
    phosphor_add_frame(&view->phosphor, machine_picture(view->welcome), 0);
}

void library_tick(LibraryView *view) {
    Session *session = view->session;
    script_run_to_frame(&(Script){0}, view->welcome, view->welcome->frame + 1);
    session->dirty |= phosphor_add_frame(&view->phosphor, machine_picture(view->welcome),
                                         session_setting(session, SETTING_PERSISTENCE));
}

void library_open(LibraryView *view, ListKind kind, bool for_tape) {
    view->kind = kind;
    view->for_tape = for_tape;
    view->selected = 0;
    view->first_row = 0;
    session_ask(view->session, (Request){.command = DO_SHOW_VIEW, .argument = VIEW_LIBRARY});
}

void library_open_folder(LibraryView *view, const char *path, bool for_tape) {
    view->folder = system_real_path(path);
    library_open(view, LIST_FOLDER, for_tape);
}

static void open_entry(LibraryView *view, const Entry *entry) {
    const Path path = path_format("%s", catalogue_path(&view->catalogue, entry));
    if (entry->example)
        programs_open_example(view->session, entry->example);
    else if (entry->thumbnail == THUMBNAIL_FOLDER)
        library_open_folder(view, path.text, view->for_tape);
    else if (view->for_tape)
        programs_insert_tape(view->session, path.text);
    else
        programs_open_file(view->session, path.text);
}

static const char *title_of(const Catalogue *catalogue, const Entry *entry) {
    const char *name =
        entry->example ? entry->example->title : path_name(catalogue_path(catalogue, entry));
    return strcmp(name, "..") == 0 ? "Up a folder" : name;
}

static void draw_thumbnail(LibraryView *view, Box box, const Entry *entry) {
    Canvas *canvas = &view->ui->canvas;
    const Colour *palette = view->phosphor.shades.palette;
    const Box folder = box_centred(box, 76, 52);
    const Path refusal =
        entry->needs ? path_format("Needs %s", entry->needs) : (Path){"Does not load"};
    canvas_fill(canvas, box, entry->thumbnail == THUMBNAIL_FOLDER ? INK_NIGHT : ink_of(palette[0]));
    if (entry->thumbnail == THUMBNAIL_PICTURE) {
        television_draw_still(canvas, box, entry->picture, palette[255]);
    } else if (entry->thumbnail == THUMBNAIL_HEX_DISPLAY) {
        part_hex_display(canvas, box.x + 42, box.y + 12, entry->hex_display);
    } else if (entry->thumbnail == THUMBNAIL_TAPE) {
        part_cassette(canvas, box_centred(box, 136, 82), "VIP", 30);
    } else if (entry->thumbnail == THUMBNAIL_FOLDER) {
        canvas_round(canvas, (Box){folder.x, folder.y - 4, 34, 20}, 5, INK_BLUE_DARK);
        canvas_round(canvas, (Box){folder.x, folder.y + 4, folder.w, folder.h}, 6, INK_BLUE);
    } else if (entry->thumbnail != THUMBNAIL_PENDING) {
        canvas_text(canvas, box, aligned(style_note, ALIGN_CENTRE),
                    entry->thumbnail == THUMBNAIL_BLANK ? "No picture yet" : refusal.text);
    }
}

static void draw_card(LibraryView *view, Box box, size_t index) {
    Canvas *canvas = &view->ui->canvas;
    const Catalogue *catalogue = &view->catalogue;
    const Entry *entry = catalogue_entry(catalogue, index);
    const Box card = box_inset(box, 3, 3);
    ui_name(view->ui, box, "%s", title_of(catalogue, entry));
    if (index == view->selected)
        canvas_round(canvas, box_inset(box, 1, 1), 9, INK_AMBER);
    canvas_round(canvas, card, 7, ui_hover(view->ui, box) ? INK_HOVER : INK_PANE);
    Box rest = box_inset(card, 5, 5);
    draw_thumbnail(view, box_take_top(&rest, 96), entry);
    rest = box_inset(rest, 2, 0);
    if (entry->variant) {
        canvas_text(canvas, box_take_bottom(&rest, 13), (Style){FACE_SANS, 12, INK_DIM, ALIGN_LEFT},
                    entry->variant);
        box_take_top(&rest, 2);
    }
    canvas_text(canvas, rest, (Style){FACE_SANS, 14, INK_CREAM, ALIGN_LEFT},
                title_of(catalogue, entry));
}

static void draw_scroll_bar(LibraryView *view, Box track, int all_rows) {
    if (all_rows <= view->rows)
        return;
    const Box thumb = {track.x + 3, track.y + track.h * view->first_row / all_rows, 8,
                       MAX(track.h * view->rows / all_rows, 16)};
    canvas_round(&view->ui->canvas, (Box){thumb.x, track.y, thumb.w, track.h}, 4, INK_PANE);
    canvas_round(&view->ui->canvas, thumb, 4, INK_FAINT);
    if (ui_click(view->ui, track))
        view->first_row += view->ui->pointer.y < canvas_pixels(&view->ui->canvas, thumb).y
                               ? -view->rows
                               : view->rows;
}

static void draw_cards(LibraryView *view, Box box) {
    const int count = (int)catalogue_count(&view->catalogue);
    const Box track = box_take_right(&box, 14);
    view->columns = MAX(box.w / CARD_WIDTH, 1);
    view->rows = MAX(box.h / CARD_HEIGHT, 1);
    const int all_rows = (count + view->columns - 1) / view->columns;
    draw_scroll_bar(view, track, all_rows);
    view->first_row += ui_wheel(view->ui, box);
    view->first_row = CLAMP(view->first_row, 0, all_rows - view->rows);
    if (!count)
        canvas_text(&view->ui->canvas, box, aligned(inked(style_body, INK_DIM), ALIGN_CENTRE),
                    "The files that you open will be listed here.");

    const Entry *clicked = NULL;
    uint32_t made = 0;
    for (int place = 0, index = view->first_row * view->columns;
         place < view->rows * view->columns && index < count; place++, index++) {
        const Box cell = {box.x + place % view->columns * CARD_WIDTH,
                          box.y + place / view->columns * CARD_HEIGHT, CARD_WIDTH, CARD_HEIGHT};
        Entry *entry = catalogue_entry(&view->catalogue, (size_t)index);
        if (entry->thumbnail == THUMBNAIL_PENDING && made++ < THUMBNAILS_AT_A_TIME)
            catalogue_make_thumbnail(&view->catalogue, entry);
        draw_card(view, cell, (size_t)index);
        if (ui_click(view->ui, cell)) {
            view->selected = (size_t)index;
            clicked = entry;
        }
    }
    view->session->dirty |= made > THUMBNAILS_AT_A_TIME;
    if (clicked)
        open_entry(view, clicked);
}

static void draw_tabs(LibraryView *view, Box row) {
    static const char *const names[LIST_KINDS] = {
        [LIST_EXAMPLES] = "Examples", [LIST_RECENT] = "Recent", [LIST_FOLDER] = "Browse"};
    for (ListKind kind = 0; kind < LIST_KINDS && !view->for_tape; kind++)
        if (ui_row_button(view->ui, &row, names[kind], "", view->kind == kind))
            library_open(view, kind, false);
    if (view->for_tape)
        box_take_left(&row, 8 + canvas_text(&view->ui->canvas, row, inked(style_heading, INK_AMBER),
                                            "Choose a tape"));
    if (view->session->player) {
        Box back = box_take_right(&row, 104);
        if (ui_row_button(view->ui, &back, "Back", "Esc", false))
            session_ask(view->session, (Request){.command = DO_SHOW_VIEW, .argument = VIEW_PLAY});
    }
    if (view->kind == LIST_FOLDER)
        canvas_text(&view->ui->canvas, box_inset(row, 10, 0), style_note, view->folder.text);
}

static void draw_side(LibraryView *view, Box side) {
    Canvas *canvas = &view->ui->canvas;
    const Keymap *keymap = &view->session->settings.keymap;
    const Box set = box_take_top(&side, 208);
    canvas_round(canvas, set, 14, INK_RAISED);
    canvas_round(canvas, box_inset(set, 3, 3), 11, ink_of(view->phosphor.shades.palette[0]));
    television_draw(&view->ui->television, canvas, box_inset(set, 6, 6), &view->phosphor.shades,
                    (Look){0});
    box_take_top(&side, 10);
    canvas_text(canvas, box_take_top(&side, 36), aligned(style_heading, ALIGN_CENTRE),
                "CHIP-8, as it ran in 1977");
    const Style centred = aligned(style_body, ALIGN_CENTRE);
    canvas_text(canvas, box_take_top(&side, 28), centred,
                view->for_tape ? "Choose a recording to put in the deck."
                               : "Choose a program to play it.");
    box_take_top(&side, 14);
    part_keypad(view->ui, box_centred(box_take_top(&side, 250), 270, 250),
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

void library_draw(LibraryView *view, Box box) {
    const Tint tint = (Tint)session_setting(view->session, SETTING_TINT);
    if (view->phosphor.tint != tint)
        phosphor_set_tint(&view->phosphor, tint);
    Box rest = box_inset(box, 10, 12);
    draw_side(view, box_take_left(&rest, SIDE_WIDTH));
    box_take_left(&rest, 12);
    draw_tabs(view, box_inset(box_take_top(&rest, 34), 3, 0));
    box_take_top(&rest, 8);
    draw_cards(view, rest);
}

static void select_entry(LibraryView *view, int index) {
    index = CLAMP(index, 0, (int)catalogue_count(&view->catalogue) - 1);
    const int row = index / view->columns;
    view->selected = (size_t)index;
    view->first_row = CLAMP(view->first_row, row - view->rows + 1, row);
}

static void jump_to_initial(LibraryView *view, char initial) {
    const size_t count = catalogue_count(&view->catalogue);
    for (size_t step = 1; step <= count; step++) {
        const size_t index = (view->selected + step) % count;
        if (to_lower(title_of(&view->catalogue, catalogue_entry(&view->catalogue, index))[0]) ==
            initial) {
            select_entry(view, (int)index);
            return;
        }
    }
}

bool library_on_key(LibraryView *view, SDL_Keycode key) {
    const int page = view->columns * view->rows;
    const struct {
        SDL_Keycode key;
        int step;
    } moves[] = {{SDLK_LEFT, -1},
                 {SDLK_RIGHT, 1},
                 {SDLK_UP, -view->columns},
                 {SDLK_DOWN, view->columns},
                 {SDLK_PAGEUP, -page},
                 {SDLK_PAGEDOWN, page},
                 {SDLK_HOME, -MOST_ENTRIES},
                 {SDLK_END, MOST_ENTRIES}};
    for (size_t i = 0; i < COUNT(moves); i++) {
        if (key == moves[i].key) {
            select_entry(view, (int)view->selected + moves[i].step);
            return true;
        }
    }
    if (key == SDLK_TAB && !view->for_tape)
        library_open(view, (view->kind + 1) % LIST_KINDS, false);
    else if (key == SDLK_BACKSPACE && view->kind == LIST_FOLDER)
        library_open_folder(view, path_format("%s/..", view->folder.text).text, view->for_tape);
    else if ((key == SDLK_RETURN || key == SDLK_KP_ENTER || key == SDLK_SPACE) &&
             catalogue_count(&view->catalogue))
        open_entry(view, catalogue_entry(&view->catalogue, view->selected));
    else if (key > SDLK_SPACE && key < SDLK_DELETE)
        jump_to_initial(view, (char)key);
    else
        return false;
    return true;
}
