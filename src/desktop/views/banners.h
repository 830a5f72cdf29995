#ifndef DESKTOP_VIEWS_BANNERS_H
#define DESKTOP_VIEWS_BANNERS_H

#include "desktop/session/session.h"
#include "desktop/widgets/ui.h"

/* Draws any notice as a banner, which it cuts from the top of `area`. */
void banner_draw_notice(Session *session, Ui *ui, Box *area);

/* Draws the toast at the bottom of `area`. If `draws` is false, it only handles a click. */
void banner_draw_toast(Session *session, Ui *ui, Box area, bool draws);

/* Draws the toast on one line, where it covers nothing. */
void banner_draw_toast_line(Session *session, Ui *ui, Box line);

#endif
