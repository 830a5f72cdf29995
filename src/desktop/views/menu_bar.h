/* The menu bar and its menus, for the mouse or the keyboard. */
#ifndef DESKTOP_VIEWS_MENU_BAR_H
#define DESKTOP_VIEWS_MENU_BAR_H

#include "desktop/app.h"

enum { MENU_BAR_HEIGHT = 36 };

void menu_open(App *app, int menu);

/* Draw it last, as it lies over all else. */
void menu_draw(App *app, Box bar);

/* While a menu is open, it takes every key. */
void menu_on_key(App *app, SDL_Keycode key);

#endif
