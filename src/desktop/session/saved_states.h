/* Saved states, in each program's four slots or in a named file. */
#ifndef DESKTOP_SESSION_SAVED_STATES_H
#define DESKTOP_SESSION_SAVED_STATES_H

#include "desktop/session/session.h"

/* Returns the path to read a slot from, which is empty if the slot is. Slots count from 1. */
Path states_slot_path(const Session *session, uint32_t slot);

/* Both autosave the state that they replace. */
void states_save_slot(Session *session);
void states_load_slot(Session *session);

/* states/, where version 1.1 stored slots, knows a program by its bytes, so source would lose those
 * slots at its next edit. This copies them to the program's folder. */
void states_migrate_slots(const Session *session);

bool states_save_as(Session *session, const char *path);

#endif
