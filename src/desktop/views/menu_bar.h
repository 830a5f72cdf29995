/* The menu bar, the status bar, and the banners and toasts that show messages. */
#ifndef DESKTOP_VIEWS_MENU_BAR_H
#define DESKTOP_VIEWS_MENU_BAR_H

#include "desktop/session/session.h"
#include "desktop/widgets/ui.h"

enum { MENU_BAR_HEIGHT = 36, NO_MENU = -1 };

typedef struct {
    Session *session;
    Ui *ui;
    int menu;     /* the open menu, or NO_MENU */
    int selected; /* the item selected with the keyboard */
} MenuBar;

void menu_bar_open(MenuBar *bar, int menu);

/* Draw the menu bar after the view, which its menus cover. */
void menu_bar_draw(MenuBar *bar, Box box);

void menu_bar_on_key(MenuBar *bar, SDL_Keycode key);

#endif
