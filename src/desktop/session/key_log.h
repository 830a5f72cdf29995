/* The input so far, as a key script. The timeline keeps it all anyway, so it can be had at any
 * time. */
#ifndef DESKTOP_SESSION_KEY_LOG_H
#define DESKTOP_SESSION_KEY_LOG_H

#include "desktop/session/session.h"

/* Beside it goes the state that it starts from, if the recipe alone cannot give that. */
void key_log_write(Session *session, const char *path);

/* Writes the one that the command line asked for, if that is still to do. */
void key_log_finish(Session *session);

#endif
