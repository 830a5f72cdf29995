/* The input so far, as a key script. The timeline keeps it all anyway, so it can be had at any
 * time. */
#ifndef DESKTOP_SESSION_RECORDINGS_H
#define DESKTOP_SESSION_RECORDINGS_H

#include "desktop/session/session.h"

/* Beside it goes the state that it starts from, if the recipe alone cannot give that. */
void key_log_write(Session *session, const char *path);

/* Writes the one that the command line asked for, if that is still to do. */
void key_log_finish(Session *session);

/* What the window records: screenshots, GIFs, sound, tapes and key scripts. */

/* Opens those that the command line asks for. */
bool recordings_start(Session *session, const Options *options, const CosmacMachine *machine,
                      Error *error);

/* A new file's name, in the folder for captures. */
Path recordings_path(const Session *session, const char *ending);

/* In the desktop's file manager. */
void recordings_show_folder(Session *session, bool last_used);

void recordings_take_screenshot(Session *session);
void recordings_toggle(Session *session, CaptureKind kind);
void recordings_save_keys(Session *session);

void recordings_insert_tape(Session *session, const char *path);

/* Returns the number of pages in the tape's first recording. */
size_t recordings_tape_pages(const Tape *tape);

void recordings_finish(Session *session, const Options *options);

#endif
