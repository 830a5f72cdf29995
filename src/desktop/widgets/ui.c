#include "desktop/widgets/ui.h"

#include <stdarg.h>
#include <string.h>

void ui_name_pixels(Ui *ui, SDL_Rect area, const char *name) {
    if (ui->names_places && !ui->covered)
        buffer_printf(&ui->places, "at %d %d %d %d %.*s\n", area.x, area.y, area.w, area.h,
                      (int)strcspn(name, "\n"), name);
}

void ui_name(Ui *ui, Box box, const char *format, ...) {
    if (!ui->names_places)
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
    return !ui->covered && SDL_PointInRect(&ui->pointer, &area);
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

bool ui_row_button(Ui *ui, Box *row, const char *label, const char *shortcut, bool lit) {
    enum { MARGIN = 10, GAP = 6 };
    const Style small = {FACE_SANS, 12, lit ? INK_BLACK : INK_DIM, ALIGN_RIGHT};
    const int hint = *shortcut ? canvas_text_width(&ui->canvas, small, shortcut) + GAP : 0;
    const int words = canvas_text_width(&ui->canvas, (Style){FACE_SANS, 15, 0, ALIGN_LEFT}, label);
    const Box box = box_take_left(row, words + hint + 2 * MARGIN);
    box_take_left(row, GAP);
    canvas_text(&ui->canvas, box_inset(box, MARGIN, 0),
                aligned(draw_face(ui, box, lit), ALIGN_LEFT), label);
    canvas_text(&ui->canvas, box_inset(box, MARGIN, 0), small, shortcut);
    ui_name(ui, box, "%s", label);
    return ui_click(ui, box);
}

void field_set(Field *field, const char *text, bool selected) {
    FORMAT(field->text, "%s", text);
    field->selected = selected;
}

static void type_text(Field *field, const char *text) {
    const size_t kept = field->selected ? 0 : strlen(field->text);
    const size_t added = strcspn(text, "\r\n");
    if (kept + added < sizeof field->text)
        format_text(field->text + kept, added + 1, "%s", text);
    field->selected = false;
}

static bool continues_character(char c) {
    return (c & 0xC0) == 0x80;
}

static void rub_out(Field *field) {
    size_t length = field->selected ? 0 : strlen(field->text);
    while (length > 0 && continues_character(field->text[--length]))
        continue;
    field->text[length] = '\0';
    field->selected = false;
}

bool field_handle(Field *field, const SDL_Event *event) {
    const SDL_Keycode key = event->type == SDL_KEYDOWN ? event->key.keysym.sym : SDLK_UNKNOWN;
    const bool control = key && event->key.keysym.mod & (KMOD_CTRL | KMOD_GUI);
    if (event->type == SDL_TEXTINPUT) {
        type_text(field, event->text.text);
    } else if (key == SDLK_BACKSPACE) {
        rub_out(field);
    } else if (control && key == SDLK_a) {
        field->selected = true;
    } else if (control && key == SDLK_v) {
        char *pasted = SDL_GetClipboardText();
        type_text(field, pasted);
        SDL_free(pasted);
    } else {
        /* A printing key arrives again as text. */
        return key >= SDLK_SPACE && key < SDLK_DELETE && !control &&
               !(event->key.keysym.mod & KMOD_LALT);
    }
    return true;
}

void field_draw(Ui *ui, Box box, Style style, const Field *field) {
    const char *shown = field->text;
    while (*shown &&
           (continues_character(*shown) || canvas_text_width(&ui->canvas, style, shown) > box.w))
        shown++;
    const int width = canvas_text_width(&ui->canvas, style, shown);
    if (field->selected)
        canvas_fill(&ui->canvas, (Box){box.x, box.y + 1, width, box.h - 2}, INK_BLUE);
    canvas_text(&ui->canvas, box, style, shown);
    canvas_fill(&ui->canvas,
                (Box){box.x + width, box.y + (box.h - style.size) / 2 - 1, 2, style.size + 2},
                INK_AMBER);
}
