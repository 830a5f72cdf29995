#include "desktop/views/play.h"

#include "desktop/session/menus.h"
#include "desktop/views/bars.h"
#include "desktop/views/panel.h"

enum { MARGIN = 12, BEZEL = 12, PROMPT_HEIGHT = 84 };

static void draw_prompts(Session *session, Ui *ui, Box box) {
    const Style style = {FACE_SANS, box.w < 600 ? 15 : 17, INK_CREAM, ALIGN_CENTRE};
    const Path first = prompt_first(session);
    ui_name(ui, box, "hint %s", first.text);
    box_take_top(
        &box, MAX(canvas_page(&ui->canvas, box, style, first.text, 0), style_leading(style)) + 2);
    canvas_page(&ui->canvas, box, aligned(style_note, ALIGN_CENTRE), prompt_second(session).text,
                0);
}

static void draw_pause(Session *session, Ui *ui, Box screen) {
    Canvas *canvas = &ui->canvas;
    const Action action = {.command = DO_PAUSE};
    Box sign = box_centred(screen, 250, 84);
    if (session->is_stepping_frames) /* Keep the picture visible. */
        sign = (Box){screen.x + screen.w - 104, screen.y + 8, 96, 30};
    else
        canvas_fill(canvas, screen, ink_faded(0, 45));
    canvas_round(canvas, sign, 12, INK_BLUE);
    ui_name(ui, sign, "Paused");
    sign = box_inset(sign, 0, session->is_stepping_frames ? 0 : 8);
    if (!session->is_stepping_frames)
        canvas_printf(canvas, box_take_bottom(&sign, 28),
                      aligned(inked(style_note, INK_CREAM), ALIGN_CENTRE), "%s or a click resumes",
                      session->is_auto_paused ? "A key" : menu_shortcut_of(session, action).text);
    canvas_text(canvas, sign,
                (Style){FACE_BOLD, session->is_stepping_frames ? 15 : 24, INK_CREAM, ALIGN_CENTRE},
                "Paused");
    if (ui_click(ui, screen))
        session_queue(session, action);
}

static bool shows_pause(const Session *session) {
    return !player_status(session->player).is_rewinding && !player_runs_freely(session->player);
}

static void draw_picture(Session *session, Ui *ui, Box box) {
    Canvas *canvas = &ui->canvas;
    const PictureOptions look = {session_setting(session, SETTING_SCAN_LINES),
                                 session_setting(session, SETTING_TV_SHAPE)};
    const Bitmap *bitmap = player_picture(session->player);
    const bool framed = session_setting(session, SETTING_PANEL);
    Box room = framed ? box_inset(box, BEZEL, BEZEL) : box;
    box_take_bottom(&room, framed ? PROMPT_HEIGHT : 0);
    const Box screen = television_fit(canvas, room, bitmap->screen, look);
    if (framed) {
        canvas_round(canvas, box_inset(screen, -BEZEL, -BEZEL), 16, INK_RAISED);
        canvas_round(canvas, box_inset(screen, 3 - BEZEL, 3 - BEZEL), 13,
                     ink_of(bitmap->palette[0]));
        draw_prompts(session, ui,
                     (Box){box.x, screen.y + screen.h + BEZEL + 8, box.w, PROMPT_HEIGHT + 10});
    }
    television_draw(&ui->television, canvas, room, bitmap, look);
    ui_name_pixels(ui, television_pixels(canvas, room, bitmap->screen, look), "picture");
    if (shows_pause(session))
        draw_pause(session, ui, screen);
}

/* In a short window the panel loses its lower part, so that the rest stays legible. */
static void draw_panel(Session *session, Ui *ui, Box *area) {
    static const float max_zoom = 1.25F;
    const bool is_tall = area->h >= PANEL_HEIGHT * 5 / 6;
    const int height = is_tall ? PANEL_HEIGHT : PANEL_TOP_HEIGHT;
    const float zoom =
        MIN((float)area->h / (float)height, MIN((float)area->w / 3 / PANEL_WIDTH, max_zoom));
    const Box column = box_take_right(area, (int)(PANEL_WIDTH * zoom) + 1);
    const Transform before = canvas_fit(&ui->canvas, column, PANEL_WIDTH, height, zoom);
    panel_of(player_board(session->player))->draw(session, ui, is_tall);
    ui->canvas.transform = before;
    box_take_right(area, MARGIN);
}

void play_draw(Session *session, Ui *ui, Box box) {
    const Player *player = session->player;
    banner_draw_notice(session, ui, &box);
    Box rest = box_inset(box, MARGIN, MARGIN);
    const Panel *panel = panel_of(player_board(player));
    const bool has_picture =
        player_layout(player)->has_picture && player_layout(player)->ram_size > PAGE_SIZE;
    if (!has_picture && !machine_video(player_machine(player))->on && panel->draw_without_picture) {
        const Box drawn = panel->draw_without_picture(session, ui, rest);
        if (shows_pause(session))
            draw_pause(session, ui, drawn);
    } else if (session_setting(session, SETTING_PANEL)) {
        draw_panel(session, ui, &rest);
        draw_picture(session, ui, rest);
    } else {
        draw_picture(session, ui, box);
    }
}
