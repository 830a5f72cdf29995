/* Changing the keys. The cursor goes through the sixteen keys, the directions and two buttons. */
#ifndef DESKTOP_VIEWS_KEYS_DIALOG_H
#define DESKTOP_VIEWS_KEYS_DIALOG_H

#include "desktop/views/dialog.h"

typedef struct {
    Session *session;
    Ui *ui;
    size_t cursor;
    bool listening; /* for the key to put there */
} KeysDialog;

void keys_dialog_draw(KeysDialog *dialog);
void keys_dialog_on_key(KeysDialog *dialog, const SDL_KeyboardEvent *event);

#endif
