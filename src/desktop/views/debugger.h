/* The debugger's face in the window. Its buttons and clicks are turned into the same commands that
 * can be typed, so the two faces cannot differ. */
#ifndef DESKTOP_VIEWS_DEBUGGER_H
#define DESKTOP_VIEWS_DEBUGGER_H

#include "desktop/app.h"

typedef enum {
    INSPECT_CONTINUE,
    INSPECT_STEP,
    INSPECT_STEPI,
    INSPECT_NEXT,
    INSPECT_FINISH,
    INSPECT_INTO,
    INSPECT_BACK, /* added to any of those */
    INSPECT_TOGGLE = 2 * INSPECT_BACK,
} Inspection;

enum { INSPECTOR_CONSOLE_HEIGHT = 176 };

void inspector_act(App *app, int inspection);
PRINTF_LIKE(2) void inspector_command(App *app, const char *format, ...);

/* Stops the machine, for when the view is entered. */
void inspector_enter(App *app);

/* Call when a move of the debugger has ended by itself. */
void inspector_on_stop(App *app);

/* Returns true if the event was typing. */
bool inspector_on_event(App *app, const SDL_Event *event);

void inspector_draw(App *app, Box box);
void inspector_free(Inspector *inspector);

#endif
