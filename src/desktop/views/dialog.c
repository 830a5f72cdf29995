#include "desktop/views/dialogs.h"

void dialog_close(Session *session) {
    session_queue(session, (Action){.command = DO_SHOW_DIALOG, .argument = DIALOG_NONE});
}

Box dialog_frame(Session *session, Ui *ui, int width, int height, const char *title,
                 const char *closing) {
    Canvas *canvas = &ui->canvas;
    const Box sheet = box_centred(canvas->bounds, width, height);
    canvas_fill(canvas, canvas->bounds, ink_faded(0, 65));
    canvas_round(canvas, box_inset(sheet, -2, -2), 16, INK_BLUE);
    canvas_round(canvas, sheet, 14, INK_PANE);
    Box inside = box_inset(sheet, 24, 16);
    Box head = box_take_top(&inside, 34);
    Box close = box_take_right(&head, ui_row_button_width(ui, closing, "Esc"));
    canvas_text(canvas, head, style_heading, title);
    if (ui_row_button(ui, &close, closing, "Esc", false))
        dialog_close(session);
    box_take_top(&inside, 10);
    return inside;
}
