/* Applies per-program settings to the session, and saves them: machine, keys and flag registers. */
#ifndef DESKTOP_SESSION_GAME_SETTINGS_H
#define DESKTOP_SESSION_GAME_SETTINGS_H

#include "desktop/session/session.h"

/* Chooses the request's machine, using any choice that the user saved for this program. */
void game_settings_choose_machine(OpenRequest *request, Notes *notes);

/* Returns the shared keys with this program's own keys applied. */
Keymap game_settings_load_keys(const Session *session);

/* The first saves keys for this program. The second saves the changed keys for all programs, apart
 * from keys that other programs override. */
void game_settings_save_keys(Session *session, const Keymap *changed);
void game_settings_save_shared_keys(Session *session, const Keymap *before, const Keymap *changed);

/* Gives the running machine the flag registers that its program last saved. */
void game_settings_load_flags(Session *session);

/* These save and clear the current variant, RAM, boards, speed and quirks. */
void game_settings_save_machine(Session *session);
void game_settings_clear_machine(Session *session);

#endif
