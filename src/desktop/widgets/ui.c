#include "desktop/widgets/ui.h"

#include <stdarg.h>
#include <string.h>

void ui_name_pixels(Ui *ui, SDL_Rect area, const char *name) {
    if (ui->is_described && !ui->covered)
        buffer_printf(&ui->named_boxes, "at %d %d %d %d %.*s\n", area.x, area.y, area.w, area.h,
                      (int)strcspn(name, "\n"), name);
}

void ui_name(Ui *ui, Box box, const char *format, ...) {
    if (!ui->is_described)
        return;
    char name[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(name, sizeof name, format, arguments);
    va_end(arguments);
    ui_name_pixels(ui, canvas_pixels(&ui->canvas, box), name);
}

bool ui_hover(const Ui *ui, Box box) {
    const SDL_Rect area = canvas_pixels(&ui->canvas, box);
    return !ui->covered && !ui->is_clipped && SDL_PointInRect(&ui->pointer, &area);
}

bool ui_click(Ui *ui, Box box) {
    const bool taken = ui->clicked && ui_hover(ui, box);
    ui->clicked &= !taken;
    return taken;
}

int ui_wheel(Ui *ui, Box box) {
    const int turns = ui_hover(ui, box) ? ui->wheel : 0;
    ui->wheel -= turns;
    return turns;
}

void ui_scroll_bar(Ui *ui, Box track, int all, int shown, int *first) {
    enum { SHORTEST = 20 };
    *first = CLAMP(*first, 0, all - shown);
    if (all <= shown)
        return;
    const int length = MAX(track.h * shown / all, SHORTEST);
    const Box thumb = {track.x + 3, track.y + (track.h - length) * *first / (all - shown), 8,
                       length};
    canvas_round(&ui->canvas, (Box){thumb.x, track.y, thumb.w, track.h}, 4, INK_RAISED);
    canvas_round(&ui->canvas, thumb, 4, INK_FAINT);
    if (!ui_click(ui, track))
        return;
    const SDL_Rect area = canvas_pixels(&ui->canvas, track);
    *first = CLAMP((ui->pointer.y - area.y) * all / area.h - shown / 2, 0, all - shown);
}

void ui_page(Ui *ui, Box box, Style style, const char *text, int *first_line) {
    enum { TRACK = 14, WHEEL_LINES = 3 };
    const int leading = style_leading(style);
    *first_line += WHEEL_LINES * ui_wheel(ui, box);
    const Box track = box_take_right(&box, TRACK);
    const int all = canvas_paragraph(&ui->canvas, (Box){0, 0, box.w, 0}, style, text) / leading;
    if (box.h < leading)
        return;
    ui_scroll_bar(ui, track, all, box.h / leading, first_line);
    canvas_page(&ui->canvas, box, style, text, *first_line);
}

static Style draw_face(Ui *ui, Box box, bool lit) {
    const Ink unlit = ui_hover(ui, box) ? INK_HOVER : INK_RAISED;
    canvas_round(&ui->canvas, box, 6, lit ? INK_AMBER : unlit);
    return (Style){FACE_SANS, 15, lit ? INK_BLACK : INK_CREAM, ALIGN_CENTRE};
}

bool ui_button(Ui *ui, Box box, const char *label, bool lit) {
    canvas_text(&ui->canvas, box_inset(box, 2, 0), draw_face(ui, box, lit), label);
    ui_name(ui, box, "%s", label);
    return ui_click(ui, box);
}

enum { MARGIN = 10, GAP = 6 };

int ui_row_button_width(Ui *ui, const char *label, const char *shortcut) {
    const Style small = {FACE_SANS, 12, 0, ALIGN_RIGHT};
    const int keys_width = *shortcut ? canvas_text_width(&ui->canvas, small, shortcut) + GAP : 0;
    return canvas_text_width(&ui->canvas, (Style){FACE_SANS, 15, 0, ALIGN_LEFT}, label) +
           keys_width + 2 * MARGIN;
}

bool ui_row_button(Ui *ui, Box *row, const char *label, const char *shortcut, bool lit) {
    const Style small = {FACE_SANS, 12, lit ? INK_BLACK : INK_DIM, ALIGN_RIGHT};
    const Box box = box_take_left(row, ui_row_button_width(ui, label, shortcut));
    box_take_left(row, GAP);
    canvas_text(&ui->canvas, box_inset(box, MARGIN, 0),
                aligned(draw_face(ui, box, lit), ALIGN_LEFT), label);
    canvas_text(&ui->canvas, box_inset(box, MARGIN, 0), small, shortcut);
    ui_name(ui, box, "%s", label);
    return ui_click(ui, box);
}
