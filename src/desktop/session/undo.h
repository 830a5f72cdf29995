/* Undo and Redo go through the machines that this window has replaced, which it holds in memory. */
#ifndef DESKTOP_SESSION_UNDO_H
#define DESKTOP_SESSION_UNDO_H

#include "desktop/session/session.h"

enum { MAX_UNDO_STEPS = 20 };

extern const Offer undo_offer;

/* Autosaves the running machine and makes it a step, which leaves the session with no player. */
void undo_push_running(Session *session, AutosaveReason reason);

/* Autosaves the running machine and makes a copy of it a step, before it is changed in place. */
void undo_push_copy(Session *session, AutosaveReason reason);

/* Exchanges the running machine for the last step, or for the last undone step. */
bool undo_can_exchange(const Session *session, bool redoing);
void undo_exchange(Session *session, bool redoing);

/* Returns the step that Undo would restore, or NULL. */
const UndoStep *undo_last_step(const Session *session);

#endif
