/* What the window records: screenshots, GIFs, sound, tapes and key scripts. */
#ifndef DESKTOP_SESSION_RECORDINGS_H
#define DESKTOP_SESSION_RECORDINGS_H

#include "desktop/app.h"

/* Opens those that the command line asks for. */
bool capture_start(App *app, CosmacError *error);

/* A new file's name, in the folder for captures. */
Path capture_path(const App *app, const char *ending);

void capture_screenshot(App *app);
void capture_toggle_gif(App *app);
void capture_toggle_sound(App *app);
void capture_toggle_tape(App *app);
void capture_keys(App *app);

/* Each does nothing to what is not being recorded. */
void capture_finish_record(App *app);
void capture_finish_all(App *app);

#endif
