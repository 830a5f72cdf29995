/* Saves the machine periodically, and before anything replaces it. */
#ifndef DESKTOP_SESSION_AUTOSAVE_H
#define DESKTOP_SESSION_AUTOSAVE_H

#include "desktop/session/session.h"
#include "desktop/stored/autosave_file.h"

void autosave_if_due(Session *session);

/* Writes an autosave that later ones will not replace. Returns its id, or 0. */
uint64_t autosave_now(Session *session, AutosaveReason reason);

/* Autosaves, then moves the session's player to `autosaver.previous`. */
void autosave_and_close(Session *session, AutosaveReason reason);

/* Autosaves any state of the current program. Returns the autosave's id, or 0. */
uint64_t autosave_machine(Session *session, const CosmacMachine *machine, AutosaveReason reason);

#endif
