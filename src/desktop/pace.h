/* What happens in each sixtieth of a second of real time. */
#ifndef DESKTOP_PACE_H
#define DESKTOP_PACE_H

#include "desktop/app.h"

/* Whether there is anything to do, or the window can sleep until the next event. */
bool pace_is_busy(const App *app);
void pace_tick(App *app);

/* Emulated seconds in each real one, at present. */
double pace_speed(const App *app);

void pace_set_rewinding(App *app, bool rewinding);

#endif
