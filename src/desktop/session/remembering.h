/* Giving a program the machine that it had last time, and its high scores. */
#ifndef DESKTOP_SESSION_REMEMBERING_H
#define DESKTOP_SESSION_REMEMBERING_H

#include "desktop/session/session.h"

/* Fills in what the recipe leaves open: with the user's last choice for this program, or else with
 * the turbo board if it needs Super-CHIP. */
void recall_machine(Recipe *recipe, Notes *notes);

/* For a player that has just been opened. */
void recall_flags(Player *player);

/* Keeps the variant, boards, speed and quirks that the player has now. */
void remember_machine(Session *session);

/* Keeps the flags, if the program has changed them. */
void remember_flags(Session *session);

#endif
