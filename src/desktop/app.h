/* The window as a whole: the session, the devices, and each view with its own state. */
#ifndef DESKTOP_APP_H
#define DESKTOP_APP_H

#include "desktop/devices/speaker.h"
#include "desktop/views/debugger.h"
#include "desktop/views/dialogs.h"
#include "desktop/views/library_view.h"
#include "desktop/views/menu_bar.h"

typedef struct {
    Session session;
    SDL_Window *window;
    Ui ui;
    Speaker speaker;

    LibraryView library;
    DebuggerView debugger;
    MenuBar menu_bar;
    Dialog dialog;
    HelpDialog help_dialog;
    KeysDialog keys_dialog;
    SlotsDialog slots_dialog;
    SaveDialog save_dialog;
    TuningDialog tuning_dialog;

    double keeping_up; /* the share of ticks that the host lately had time for */
    uint32_t ticks;
    uint32_t releases; /* of keys and buttons, so far */
    Buffer description;
} App;

/* Do not move it afterwards. Call app_free() either way. */
bool app_start(App *app, Error *error);
void app_free(App *app);

static inline Library *app_library(App *app) {
    return &app->library.library;
}

void app_show(App *app, View view);
void app_show_dialog(App *app, Dialog dialog);

/* Whether a menu or a dialog lies over the view. */
bool app_is_covered(const App *app);

/* Whether there is anything to do, or the window can sleep until the next event. */
bool app_is_busy(const App *app);

/* One frame's worth of real time, for the machine that is on show. */
double app_tick_seconds(const App *app);
void app_tick(App *app);

/* Call while it is not busy, to let the sound die away. */
void app_rest(App *app);

void app_draw(App *app);

/* The window itself: opening it, drawing all of it, and keeping time. */

bool window_open(App *app, Error *error);

/* Turns text input on only for a field, and holds off the screen saver only during play. */
void window_follow_use(const App *app);
void window_run(App *app);
void window_close(App *app);

/* Sends each of SDL's events to whoever should have it. */

void events_handle(App *app, const SDL_Event *event);

/* Does what menus, shortcuts and views have asked for. */

/* Call after each event, each drawing, and anything else that may have asked. */
void dispatch_actions(App *app);

/* With COSMAC_DESCRIBE=FILE, the window keeps a description of itself in that file: what it is
 * doing, and where each control is. Scripts that drive it wait on that and not on time. */

bool description_is_wanted(void);

/* Call after drawing. */
void description_update(App *app);

#endif
