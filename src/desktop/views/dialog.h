/* The sheet that lies over a view. While one is open, it takes every key. */
#ifndef DESKTOP_VIEWS_DIALOG_H
#define DESKTOP_VIEWS_DIALOG_H

#include "desktop/session/session.h"
#include "desktop/widgets/ui.h"

/* Draws it with its title and Close, and returns its inside. */
Box dialog_frame(Session *session, Ui *ui, int width, int height, const char *title);
void dialog_close(Session *session);

#endif
