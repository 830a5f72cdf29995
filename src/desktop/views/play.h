/* The play view: the picture, the prompts below it, and the machine's panel beside it. */
#ifndef DESKTOP_VIEWS_PLAY_H
#define DESKTOP_VIEWS_PLAY_H

#include "desktop/session/session.h"
#include "desktop/widgets/ui.h"

void play_draw(Session *session, Ui *ui, Box box);

#endif
