/* Giving a program the machine that it had last time, and its high scores. */
#ifndef DESKTOP_SESSION_GAME_SETTINGS_H
#define DESKTOP_SESSION_GAME_SETTINGS_H

#include "desktop/session/session.h"

/* Chooses the request's machine, with the user's last choice for this program in mind. */
void recall_machine(OpenRequest *request, Notes *notes);

/* The keys for all programs, with this one's own laid over them. */
Keymap recall_keys(const Session *session);

/* Keeps the keys for this program; or what has changed in them, for all programs. Neither touches
 * another program's. */
void remember_own_keys(Session *session, const Keymap *changed);
void remember_common_keys(Session *session, const Keymap *before, const Keymap *changed);

/* For a player that has just been opened. */
void recall_flags(Player *player);

/* Keeps the variant, RAM, boards, speed and quirks that the player has now; or forgets them. */
void remember_machine(Session *session);
void forget_machine(Session *session);

/* Keeps the flags, if the program has changed them. */
void remember_flags(Session *session);

#endif
