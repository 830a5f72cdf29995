/* The window itself: opening it, drawing all of it, and keeping time. */
#ifndef DESKTOP_WINDOW_H
#define DESKTOP_WINDOW_H

#include "desktop/app.h"

bool window_open(App *app, Error *error);

/* Turns text input on only for a field, and holds off the screen saver only during play. */
void window_follow_use(const App *app);
void window_run(App *app);
void window_close(App *app);

#endif
