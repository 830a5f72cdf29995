/* The turbo board's variant, speed and quirks, for the program being played. */
#ifndef DESKTOP_VIEWS_TUNING_DIALOG_H
#define DESKTOP_VIEWS_TUNING_DIALOG_H

#include "desktop/views/dialog.h"

typedef struct {
    Session *session;
    Ui *ui;
    size_t cursor; /* a quirk's place in the table; the two buttons follow */
} TuningDialog;

void tuning_dialog_draw(TuningDialog *dialog);
void tuning_dialog_on_key(TuningDialog *dialog, const SDL_KeyboardEvent *event);

#endif
