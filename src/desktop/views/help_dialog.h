/* The keypad, and the shortcuts that matter most. */
#ifndef DESKTOP_VIEWS_HELP_DIALOG_H
#define DESKTOP_VIEWS_HELP_DIALOG_H

#include "desktop/views/dialog.h"

void help_dialog_draw(Session *session, Ui *ui);
void help_dialog_on_key(Session *session, const SDL_KeyboardEvent *event);

#endif
