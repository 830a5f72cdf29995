/* Changing the turbo board's speed and quirks in mid-play. Each change is remembered. */
#ifndef DESKTOP_SESSION_TURBO_CONTROLS_H
#define DESKTOP_SESSION_TURBO_CONTROLS_H

#include "desktop/session/session.h"

void turbo_change_speed(Session *session, bool faster);
void turbo_flip_quirk(Session *session, Quirks bit);

/* Back to the variant's own. */
void turbo_restore_tuning(Session *session);

#endif
