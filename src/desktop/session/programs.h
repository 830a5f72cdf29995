/* Opening programs and tapes in the window. A failure leaves all as it was. */
#ifndef DESKTOP_SESSION_PROGRAMS_H
#define DESKTOP_SESSION_PROGRAMS_H

#include "desktop/session/autosave.h"

extern const Offer offer_of_undo;

/* Opens a player, with the breakpoints that the program's source asks for. */
Player *programs_start(const OpenRequest *request, Notes *notes, Error *error);

/* Makes `player` the one being played, and autosaves the one that it replaces. */
void programs_adopt(Session *session, Player *player, AutosaveReason reason);

/* Says why, with a button for any way round it. Takes over the recipe, and returns false. */
bool programs_refuse(Session *session, OpenRequest *request, const Error *error);

bool programs_open_file(Session *session, const char *path);
void programs_open_example(Session *session, const Example *example);
void programs_retry(Session *session, Retry how);

/* A machine like the present one with no program, for keying one in or loading a tape. */
void programs_open_empty(Session *session);

/* The program's file, or empty. */
const char *programs_path(const Session *session);

/* It changes when that file does, or one that it includes. */
uint64_t programs_stamp(const Session *session);

#endif
