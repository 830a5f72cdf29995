/* The view for playing: the picture, with the machine's panel beside it. */
#ifndef DESKTOP_VIEWS_PLAY_H
#define DESKTOP_VIEWS_PLAY_H

#include "desktop/app.h"

void stage_draw(App *app, Box box);

/* The line at the foot of the window. */
void stage_draw_status(App *app, Box box);

#endif
