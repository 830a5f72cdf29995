/* Saved states in the window: in slots, and in files that the user names. */
#ifndef DESKTOP_SESSION_SAVED_STATES_H
#define DESKTOP_SESSION_SAVED_STATES_H

#include "desktop/session/session.h"

bool states_save_as(Session *session, const char *path);
void states_save_slot(Session *session);
void states_load_slot(Session *session);

#endif
