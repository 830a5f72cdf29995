/* The menu bar and its menus, for the mouse or the keyboard. */
#ifndef DESKTOP_VIEWS_MENU_BAR_H
#define DESKTOP_VIEWS_MENU_BAR_H

#include "desktop/session/session.h"
#include "desktop/widgets/ui.h"

enum { MENU_BAR_HEIGHT = 36, NO_MENU = -1 };

typedef struct {
    Session *session;
    Ui *ui;
    int menu;   /* the one that is open, or NO_MENU */
    int chosen; /* by the keyboard */
} MenuBar;

void menu_bar_open(MenuBar *bar, int menu);

/* Draw it last, as it lies over all else. */
void menu_bar_draw(MenuBar *bar, Box box);

/* While a menu is open, it takes every key. */
void menu_bar_on_key(MenuBar *bar, SDL_Keycode key);

#endif
