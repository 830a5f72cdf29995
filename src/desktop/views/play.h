/* The view for playing: the picture, with the machine's panel beside it. All its state is the
 * player's. */
#ifndef DESKTOP_VIEWS_PLAY_H
#define DESKTOP_VIEWS_PLAY_H

#include "desktop/session/session.h"
#include "desktop/widgets/ui.h"

void play_draw(Session *session, Ui *ui, Box box);

#endif
