/* The sheets that lie over a view: help, changing the keys, and naming a file. */
#ifndef DESKTOP_VIEWS_DIALOGS_H
#define DESKTOP_VIEWS_DIALOGS_H

#include "desktop/app.h"

void dialog_draw(App *app);

/* While a dialog is open, it takes every key. */
void dialog_on_event(App *app, const SDL_Event *event);

/* For the dialogs themselves: draws the sheet with its title and Close, and returns its inside. */
Box dialog_frame(App *app, int width, int height, const char *title);

void key_dialog_draw(App *app);
void key_dialog_on_key(App *app, const SDL_Keysym *keysym);

#endif
