/* Decides when the running machine is autosaved, and which older copy each autosave supersedes. */
#ifndef DESKTOP_SESSION_AUTOSAVE_H
#define DESKTOP_SESSION_AUTOSAVE_H

#include "desktop/session/session.h"

/* Call once, before the first program opens. */
void autosave_start(Session *session);

/* Call a few times a second. It also retries every save that has failed. */
void autosave_if_due(Session *session);

/* Saves the running machine, unless its last autosave is up to date. On failure it returns false,
 * and sets the session's warning until a retry succeeds. */
bool autosave_now(Session *session, AutosaveReason reason);

/* Saves the state that is about to be overwritten in a slot, as an autosave. */
bool autosave_old_slot(Session *session, const CosmacMachine *machine, Error *error);

/* Stops the machine's next autosave from superseding its last, which therefore keeps any pin. */
static inline void autosave_keep_pinned(SavedWork *work) {
    work->copy = (AutosaveKey){0};
}

/* Saves the flag registers if the program has changed them. */
void autosave_flags(Session *session);

/* Returns the running program's identity. Keyed-in work gets one here, after its first byte. */
const ProgramId *autosave_program_id(Session *session);

/* Finds the program's newest autosave that is whole. The result's `key.time` is 0 if there is none.
 */
ResumeOffer autosave_find_newest(const ProgramId *program);

/* Records that the user has saved the running machine in a file of their own. */
void autosave_note_export(Session *session);

/* Counts the machines that Undo holds whose edits are saved nowhere. */
size_t autosave_count_unsaved_steps(const Session *session);

/* Saves everything, and returns whether quitting now would lose nothing. */
bool autosave_for_quitting(Session *session);

/* These two rename and delete an autosave for the user, and report the result. */
void autosave_rename(Session *session, const AutosaveKey *key, const char *title);
void autosave_delete(Session *session, const AutosaveKey *key);

#endif
