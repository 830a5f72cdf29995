/* Words that come over a view, each with a button for what can be done about them. */
#ifndef DESKTOP_VIEWS_BANNERS_H
#define DESKTOP_VIEWS_BANNERS_H

#include "desktop/session/session.h"
#include "desktop/widgets/ui.h"

/* Draws any notice, and takes its room from the top of `area`. */
void banner_draw_notice(Session *session, Ui *ui, Box *area);

/* The passing message, at the foot of `area`. Unless `draws`, it only takes any click. */
void banner_draw_toast(Session *session, Ui *ui, Box area, bool draws);

/* The same on one line, for where it must cover nothing. */
void banner_draw_toast_line(Session *session, Ui *ui, Box line);

#endif
