/* The window itself: opening it, drawing all of it, and keeping time. */
#ifndef DESKTOP_WINDOW_H
#define DESKTOP_WINDOW_H

#include "desktop/app.h"

bool window_open(App *app, CosmacError *error);
void window_run(App *app);
void window_close(App *app);

#endif
