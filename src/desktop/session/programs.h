/* Opening programs, tapes and saved states in the window. A failure leaves all as it was. */
#ifndef DESKTOP_SESSION_PROGRAMS_H
#define DESKTOP_SESSION_PROGRAMS_H

#include "desktop/app.h"

/* Makes `game` the one being played, and closes the one before. */
void programs_adopt(App *app, Game *game);

void programs_open_file(App *app, const char *path);
void programs_open_example(App *app, const Example *example);

/* A VIP with its interpreter and no program, for keying one in or loading a tape. */
void programs_open_empty(App *app);

/* Starts again from fresh memory; on another variant, if one is given. */
void programs_reload(App *app, const Variant *variant);

void programs_change_ram(App *app, bool more);

/* Says so, and returns true, if the program is for Super-CHIP or XO-CHIP. */
bool programs_explain_stranger(App *app, const Options *options);

/* Reloads once the program's file has changed and settled. */
void programs_watch_file(App *app);

void programs_insert_tape(App *app, const char *path);
bool programs_save_state(App *app, const char *path);
void programs_save_slot(App *app);
void programs_load_slot(App *app);

#endif
