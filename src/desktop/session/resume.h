/* Bringing back a machine that was kept. The one that is running is kept in its turn. */
#ifndef DESKTOP_SESSION_RESUME_H
#define DESKTOP_SESSION_RESUME_H

#include "desktop/session/autosave.h"

bool resume_autosave(Session *session, const Autosave *autosave, AutosaveReason reason);

/* Each Undo goes one machine further back, and each Redo returns to one that was undone. */
void resume_undo(Session *session);
void resume_redo(Session *session);

#endif
