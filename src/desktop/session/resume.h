#ifndef DESKTOP_SESSION_RESUME_H
#define DESKTOP_SESSION_RESUME_H

#include "desktop/session/autosave.h"

bool resume_autosave(Session *session, const Autosave *autosave, AutosaveReason reason);

/* Undo resumes the machine before this one, and Redo resumes one that was undone. */
void resume_undo(Session *session);
void resume_redo(Session *session);

#endif
