/* The machines' front panels, with every control clickable. */
#ifndef DESKTOP_VIEWS_PANELS_H
#define DESKTOP_VIEWS_PANELS_H

#include "desktop/app.h"

enum { PANEL_WIDTH = 320, PANEL_HEIGHT = 630, ELF_BOARD_HEIGHT = 420 };

/* Each draws from 0,0. */
void panel_draw_vip(App *app);
void panel_draw_elf_board(App *app);

/* The keypad, wired to the machine. */
void panel_draw_keypad(App *app, Box box);

#endif
