#ifndef DESKTOP_VIEWS_STATUS_BAR_H
#define DESKTOP_VIEWS_STATUS_BAR_H

#include "desktop/session/session.h"
#include "desktop/widgets/ui.h"

enum { STATUS_BAR_HEIGHT = 30 };

typedef struct {
    bool is_busy, has_sound;
    double on_time_share; /* the recent share of ticks that ran on time */
} HostStatus;

void status_bar_draw(const Session *session, Ui *ui, Box box, HostStatus host);

#endif
