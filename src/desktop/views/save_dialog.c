#include "desktop/session/hex_entry.h"
#include "desktop/session/recordings.h"
#include "desktop/session/saved_states.h"
#include "desktop/views/dialogs.h"

void save_dialog_enter(SaveDialog *dialog, bool as_program) {
    dialog->as_program = as_program;
    const Path usual = recordings_path(dialog->session, as_program ? ".hex" : ".state");
    dialog->folder = path_folder(usual.text);
    field_set(&dialog->name, path_name(usual.text), true);
    dialog->confirming = false;
}

static Path typed_path(const SaveDialog *dialog) {
    const Path home = system_home();
    const bool in_home = home.text[0] && strncmp(dialog->name.text, "~/", 2) == 0;
    if (path_name(dialog->name.text) == dialog->name.text)
        return path_format("%s/%s", dialog->folder.text, dialog->name.text);
    return path_format("%s%s", in_home ? home.text : "", dialog->name.text + in_home);
}

static void save(SaveDialog *dialog) {
    const Path path = typed_path(dialog);
    if (system_file_info(path.text).kind == FILE_REGULAR && !dialog->confirming)
        dialog->confirming = true;
    else if ((dialog->as_program ? hex_entry_save : states_save_as)(dialog->session, path.text))
        dialog_close(dialog->session);
}

void save_dialog_draw(SaveDialog *dialog) {
    Box rest = dialog_frame(
        dialog->session, dialog->ui, DIALOG_WIDTH, 196,
        dialog->as_program ? "Save memory as a program" : "Save the state to a file", "Cancel");
    const char *advice =
        dialog->as_program
            ? ".hex is Intel HEX, .txt is a listing, and any other ending is raw bytes."
            : "A saved state opens like a program.";
    const Box field = box_take_top(&rest, 38);
    canvas_round(&dialog->ui->canvas, field, 6, INK_NIGHT);
    field_draw(dialog->ui, box_inset(field, 10, 0), style_body, &dialog->name);
    canvas_printf(&dialog->ui->canvas, box_take_top(&rest, 26), style_note, "In %s",
                  path_folder(typed_path(dialog).text).text);
    Box row = box_take_bottom(&rest, 34);
    if (ui_row_button(dialog->ui, &row, dialog->confirming ? "Replace" : "Save", "Enter", true))
        save(dialog);
    canvas_text(&dialog->ui->canvas, box_inset(row, 10, 0),
                inked(style_note, dialog->confirming ? INK_RED : INK_DIM),
                dialog->confirming ? "This file already exists. Replace it, or change the name."
                                   : advice);
}

void save_dialog_on_event(SaveDialog *dialog, const SDL_Event *event) {
    const SDL_Keycode key = event->type == SDL_KEYDOWN ? event->key.keysym.sym : SDLK_UNKNOWN;
    if (field_handle(&dialog->name, event))
        dialog->confirming = false;
    else if (key == SDLK_ESCAPE)
        dialog_close(dialog->session);
    else if (key == SDLK_RETURN && !event->key.repeat)
        save(dialog);
}
