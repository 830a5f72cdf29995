#include "desktop/views/play.h"

#include "desktop/pace.h"
#include "desktop/views/debugger.h"
#include "desktop/views/panels.h"

enum { MARGIN = 12, BEZEL = 12, HINT_HEIGHT = 60 };

static Phrase describe_keys(const App *app, uint16_t polled) {
    const Hands *hands = &app->hands;
    bool arrows = false;
    for (size_t way = 0; way < STICK_FIRE; way++)
        arrows |= hands->stick[way] != NO_KEY && polled >> hands->stick[way] & 1;
    Buffer text = {0};
    buffer_printf(&text, "Play with");
    for (size_t i = 0; i < HEX_KEYS; i++)
        if (polled >> keypad_order[i] & 1)
            buffer_printf(&text, "  %s", keymap_label(&hands->keymap, keypad_order[i]));
    const bool fire = polled >> hands->stick[STICK_FIRE] & 1;
    if (arrows || fire)
        buffer_printf(&text, "  or with %s%s%s", arrows ? "the arrows" : "",
                      arrows && fire ? " and " : "", fire ? "Space" : "");
    Phrase phrase;
    FORMAT(phrase.text, "%s", buffer_text(&text));
    buffer_free(&text);
    return phrase;
}

/* An example names the machine's keys, each as a digit that stands alone. */
static Phrase in_players_keys(const App *app, const char *text) {
    Phrase phrase = {""};
    for (const char *c = text; *c; c++) {
        const Phrase so_far = phrase;
        if (is_digit(*c) && (c == text || c[-1] == ' ') && !is_digit(c[1]))
            FORMAT(phrase.text, "%s%s", so_far.text,
                   keymap_label(&app->hands.keymap, (uint8_t)(*c - '0')));
        else
            FORMAT(phrase.text, "%s%c", so_far.text, *c);
    }
    return phrase;
}

static void draw_hint(App *app, Box box) {
    Canvas *canvas = &app->ui.canvas;
    const Game *game = app->game;
    const uint16_t polled = watch_polled_keys(game->watch, game_machine(game)->frame);
    const Style style = {FACE_SANS, 17, INK_CREAM, ALIGN_CENTRE};
    const Box first = box_take_top(&box, box.h / 2);
    if (app->activity.kind == ACTIVITY_FINISHED &&
        layout_is(&game->debugger.layout, app->activity.address, REGION_ROM))
        canvas_text(
            canvas, first, style,
            "The monitor has finished. Ctrl+R runs the program, and Ctrl+M calls it again.");
    else if (app->activity.kind == ACTIVITY_HELD && !game_controls(game).load)
        canvas_printf(canvas, first, style, "RUN is down. Flip it up to start%s.",
                      game_wiring(game)->has_monitor ? ", or press Ctrl+M for the monitor"
                                                     : ", or flip LOAD to key in a program");
    else if (activity_is_stuck(app->activity.kind))
        canvas_printf(canvas, first, style, "The program %s", app->activity.description.text);
    else if (polled)
        canvas_text(canvas, first, style, describe_keys(app, polled).text);
    if (game->example && game->watch->started)
        canvas_printf(canvas, box, aligned(style_note, ALIGN_CENTRE), "%s (%s). Keys: %s.",
                      game->example->title, game->example->credit,
                      in_players_keys(app, game->example->keys).text);
}

static void draw_picture(App *app, Box box) {
    Canvas *canvas = &app->ui.canvas;
    const Look look = {app_setting(app, SETTING_SCAN_LINES), app_setting(app, SETTING_TV_SHAPE)};
    const Shades *shades = &app->phosphor.shades;
    const bool framed = app_setting(app, SETTING_PANEL);
    const Box room = framed ? box_inset(box, BEZEL, BEZEL + HINT_HEIGHT) : box;
    const Box screen = television_fit(canvas, room, look);
    if (framed) {
        canvas_round(canvas, box_inset(screen, -BEZEL, -BEZEL), 16, INK_RAISED);
        canvas_round(canvas, box_inset(screen, 3 - BEZEL, 3 - BEZEL), 13,
                     ink_of(shades->palette[0]));
        draw_hint(app, (Box){box.x, screen.y + screen.h + BEZEL + 8, box.w, HINT_HEIGHT});
    }
    television_draw(&app->television, canvas, room, shades, look);
    ui_name_pixels(&app->ui, television_pixels(canvas, room, look), "picture");
}

static void draw_panel(App *app, Box column) {
    const Transform before =
        canvas_zoom(&app->ui.canvas, column.x, box_centred(column, 0, PANEL_HEIGHT).y, 1);
    if (game_wiring(app->game)->has_keypad) {
        panel_draw_vip(app);
    } else {
        panel_draw_elf_board(app);
        panel_draw_keypad(app, (Box){0, ELF_BOARD_HEIGHT + 10, PANEL_WIDTH,
                                     PANEL_HEIGHT - ELF_BOARD_HEIGHT - 10});
    }
    app->ui.canvas.transform = before;
}

/* With no picture to show, the panel takes the stage. */
static void draw_elf_alone(App *app, Box box) {
    static const float zoom = 1.48F;
    Canvas *canvas = &app->ui.canvas;
    const Example *example = app->game->example;
    Box all = box_centred(box, 960, (int)(ELF_BOARD_HEIGHT * zoom));
    const Transform before = canvas_zoom(canvas, all.x, all.y, zoom);
    panel_draw_elf_board(app);
    canvas->transform = before;
    Box side = box_take_right(&all, 440);
    canvas_text(canvas, box_take_top(&side, 40), style_heading,
                example ? example->title : app->game->title);
    if (example)
        box_take_top(&side, 12 + canvas_paragraph(canvas, side, inked(style_body, INK_AMBER),
                                                  path_format("To play: %s.", example->keys).text));
    canvas_paragraph(
        canvas, side, style_body,
        "With no picture, the Elf speaks through its two digits and the Q lamp.\n\n"
        "Set a byte on the toggles, up for 1, and press IN or Enter. A key below shifts its digit "
        "into the switches and presses IN; with Shift, it leaves IN alone.\n\n"
        "To key in a program, put RUN down and LOAD up. Then type two digits and Enter for each "
        "byte.");
    const Box keypad = box_take_bottom(&side, 200);
    if (activity_is_stuck(app->activity.kind))
        canvas_printf(canvas, box_take_bottom(&side, 40), style_note, "It %s",
                      app->activity.description.text);
    panel_draw_keypad(app, (Box){keypad.x, keypad.y, PANEL_WIDTH, keypad.h});
}

static void draw_fault(App *app, Box box) {
    Canvas *canvas = &app->ui.canvas;
    const Finding *fault = &app->game->watch->fault;
    const Path sentence = path_format("%s.", fault->cause);
    const int height =
        canvas_paragraph(canvas, (Box){0, 0, box.w - 310, 0}, style_body, sentence.text);
    const Box banner = box_take_top(&box, MAX(height + 20, 52));
    canvas_round(canvas, banner, 10, INK_ALARM);
    canvas_paragraph(
        canvas, (Box){banner.x + 16, banner.y + (banner.h - height) / 2, banner.w - 310, height},
        style_body, sentence.text);
    Box buttons = {banner.x + banner.w - 280, banner.y + banner.h / 2 - 16, 280, 32};
    if (ui_row_button(&app->ui, &buttons, "Debug it there", "F12", true))
        inspector_act(app, INSPECT_TOGGLE);
    app->fault_dismissed |= ui_row_button(&app->ui, &buttons, "Ignore", "Esc", false);
}

void stage_draw(App *app, Box box) {
    Box rest = box_inset(box, MARGIN, MARGIN);
    const bool has_picture = app->game->debugger.layout.has_picture &&
                             game_machine(app->game)->board.ram_size != ELF_SMALL_RAM;
    if (!has_picture && !game_machine(app->game)->board.video.on) {
        draw_elf_alone(app, rest);
    } else if (app_setting(app, SETTING_PANEL)) {
        draw_panel(app, box_take_right(&rest, PANEL_WIDTH));
        box_take_right(&rest, MARGIN);
        draw_picture(app, rest);
    } else {
        draw_picture(app, box);
    }
    if (app->game->watch->derailed && !app->fault_dismissed)
        draw_fault(app, rest);
}

static Phrase describe_speed(const App *app) {
    Phrase phrase = {"Paused"};
    if (app->rewinding)
        FORMAT(phrase.text, "Rewinding");
    else if (pace_is_busy(app))
        FORMAT(phrase.text, "Speed %.0f%%", 100 * pace_speed(app) * app->keeping_up);
    return phrase;
}

void stage_draw_status(App *app, Box box) {
    Canvas *canvas = &app->ui.canvas;
    const Captures *captures = &app->captures;
    canvas_fill(canvas, box, INK_BAR);
    Box rest = box_inset(box, 16, 0);
    if (app->view == VIEW_LIBRARY) {
        canvas_printf(canvas, rest, style_note,
                      "Arrows choose     Enter or a click opens     Tab changes list     Or drop a "
                      "file on this window%s",
                      app->game ? "     Esc goes back" : "");
        return;
    }
    const Layout *layout = &app->game->debugger.layout;
    const bool usual = pace_is_busy(app) && !app->rewinding && pace_speed(app) == 1;
    canvas_text(canvas, box_take_right(&rest, 120),
                aligned(inked(style_note, usual ? INK_DIM : INK_AMBER), ALIGN_RIGHT),
                describe_speed(app).text);
    canvas_printf(canvas, box_take_right(&rest, 160), aligned(style_note, ALIGN_RIGHT),
                  "Slot %u     %s", app->slot,
                  clock_text(game_machine(app->game)->frame / COSMAC_FRAMES_PER_SECOND).text);
    if (captures->gif.encoder || captures->wav.encoder || captures->tape.encoder ||
        captures->record.text[0])
        canvas_printf(canvas, box_take_right(&rest, 280),
                      aligned(inked(style_note, INK_RED), ALIGN_RIGHT), "● Recording%s%s%s%s",
                      captures->gif.encoder ? " GIF" : "", captures->wav.encoder ? " sound" : "",
                      captures->tape.encoder ? " tape" : "",
                      captures->record.text[0] ? " keys" : "");
    box_take_left(&rest,
                  24 + canvas_text(canvas, rest, inked(style_note, INK_CREAM), app->game->title));
    canvas_printf(canvas, rest, style_note, "%s, %s%s%s     %s", layout->variant->name,
                  describe_ram_size(layout->ram_size).text,
                  layout->ram_size < KILOBYTE ? " bytes" : "",
                  layout->has_interpreter ? "" : ", no interpreter",
                  app->speaker.device ? "" : "No sound device");
}
