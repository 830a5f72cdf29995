/* The cassette deck that stands below a machine. */
#ifndef DESKTOP_VIEWS_PANEL_DECK_H
#define DESKTOP_VIEWS_PANEL_DECK_H

#include "desktop/views/panel.h"

void panel_draw_deck(Session *session, Ui *ui, Box box);

#endif
