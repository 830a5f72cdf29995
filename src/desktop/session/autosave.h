/* Nothing is lost: the machine is kept as it runs, and before anything takes its place. */
#ifndef DESKTOP_SESSION_AUTOSAVE_H
#define DESKTOP_SESSION_AUTOSAVE_H

#include "desktop/session/session.h"
#include "desktop/stored/autosave_file.h"

/* Call now and then. It writes the running machine when that is due. */
void autosave_if_due(Session *session);

/* Writes the running machine as it is now, for good. Returns its file's id, or 0. */
uint64_t autosave_now(Session *session, AutosaveReason reason);

/* The same, and then makes its player the previous one, which leaves the session with none. */
void autosave_and_close(Session *session, AutosaveReason reason);

/* For a machine of the same program that is about to be written over. */
void autosave_other(Session *session, const CosmacMachine *machine, AutosaveReason reason);

#endif
