#include "desktop/widgets/field.h"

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
