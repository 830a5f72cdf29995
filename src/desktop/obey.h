/* Does what menus, shortcuts and views have asked for. */
#ifndef DESKTOP_OBEY_H
#define DESKTOP_OBEY_H

#include "desktop/app.h"

/* Call after each event, each drawing, and anything else that may have asked. */
void obey_requests(App *app);

#endif
