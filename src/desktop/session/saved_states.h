/* Saved states, in each program's four slots or in a named file. */
#ifndef DESKTOP_SESSION_SAVED_STATES_H
#define DESKTOP_SESSION_SAVED_STATES_H

#include "desktop/session/session.h"

enum { SLOTS = 4 };

/* Returns the slot's path, whether or not the file exists. Slots count from 1. */
Path states_slot_path(const Session *session, uint32_t slot);

/* Both autosave the state that they replace. */
void states_save_slot(Session *session);
void states_load_slot(Session *session);

bool states_save_as(Session *session, const char *path);

#endif
