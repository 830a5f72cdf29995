/* Sends each of SDL's events to whoever should have it. */
#ifndef DESKTOP_EVENTS_H
#define DESKTOP_EVENTS_H

#include "desktop/app.h"

void events_handle(App *app, const SDL_Event *event);

#endif
