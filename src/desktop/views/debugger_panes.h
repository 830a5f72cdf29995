/* The panes of the debugger's view. */
#ifndef DESKTOP_VIEWS_DEBUGGER_PANES_H
#define DESKTOP_VIEWS_DEBUGGER_PANES_H

#include "desktop/app.h"

void pane_picture(App *app, Box box);
void pane_chip8_registers(App *app, Box box);
void pane_1802_registers(App *app, Box box);
void pane_call_stack(App *app, Box box);
void pane_code(App *app, Box box, Level level);
void pane_memory(App *app, Box box);
void pane_sprite(App *app, Box box);
void pane_console(App *app, Box box);

#endif
