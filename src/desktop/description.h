/* With COSMAC_DESCRIBE=FILE, the window keeps a description of itself in that file: what it is
 * doing, and where each control is. Scripts that drive it wait on that and not on time. */
#ifndef DESKTOP_DESCRIPTION_H
#define DESKTOP_DESCRIPTION_H

#include "desktop/app.h"

bool description_is_wanted(void);

/* Call after drawing. */
void description_update(App *app);

#endif
