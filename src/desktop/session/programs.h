/* Opening programs and tapes in the window. A failure leaves all as it was. */
#ifndef DESKTOP_SESSION_PROGRAMS_H
#define DESKTOP_SESSION_PROGRAMS_H

#include "desktop/session/autosave.h"

/* A machine that is ready to be played, and how it came to be chosen. */
typedef struct {
    Player *player;
    Choice choice;
    bool is_automatic;
} Opening;

extern const Offer offer_of_undo;

/* Starts `opening->player`. If nothing runs the program, the refusal says what it is. */
bool programs_start(const OpenRequest *request, Opening *opening, Notes *notes, Error *error);

/* Makes it the one being played, and keeps the one before. */
void programs_adopt(Session *session, const Opening *opening, AutosaveReason reason);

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
