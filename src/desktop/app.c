#include "desktop/app.h"

#include "desktop/views/debugger.h"
#include "desktop/views/library.h"
#include "host/console.h"

#include <stdarg.h>

/* The loader advises options. Here, the menus do the same. */
static void speak_of_menus(Toast *toast) {
    static const char *const swaps[][2] = {
        {" (--force loads it anyway)", ""},
        {"use --variant ", "in the Machine menu, it needs "},
        {"another --variant", "another variant from the Machine menu"},
        {"overwritten; use --ram ", "overwritten; Machine > More RAM gives "}};
    for (size_t i = 0; i < COUNT(swaps); i++) {
        const Toast old = *toast;
        const char *found = strstr(old.text, swaps[i][0]);
        if (found)
            FORMAT(toast->text, "%.*s%s%s", (int)(found - old.text), old.text, swaps[i][1],
                   found + strlen(swaps[i][0]));
    }
}

static void show_toast(App *app, bool is_error) {
    enum { SHORTEST = 2000, EACH_LETTER = 45 }; /* milliseconds */
    speak_of_menus(&app->toast);
    app->toast.is_error = is_error;
    app->toast.until = SDL_GetTicks64() + SHORTEST + EACH_LETTER * strlen(app->toast.text);
    app->dirty = true;
}

void app_tell(App *app, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(app->toast.text, sizeof app->toast.text, format, arguments);
    va_end(arguments);
    show_toast(app, false);
}

bool app_complain(App *app, const CosmacError *error) {
    complain(error);
    FORMAT(app->toast.text, "%s", error->message);
    show_toast(app, true);
    return false;
}

void app_show_notes(App *app, Buffer *notes) {
    say_notes(notes);
    if (notes->size)
        app_tell(app, "%s", buffer_text(notes));
    buffer_free(notes);
}

static void let_go_of_everything(App *app) {
    hands_let_go(&app->hands, app->game);
    app->fast = false;
    app->dirty = true;
}

void app_show(App *app, View view) {
    const View old = app->view;
    let_go_of_everything(app);
    app->view = app->game ? view : VIEW_LIBRARY;
    if (app->view == VIEW_DEBUGGER && old != VIEW_DEBUGGER)
        inspector_enter(app);
    if (app->view == VIEW_LIBRARY)
        library_refresh(app);
    if (app->view != old)
        phosphor_add_frame(&app->phosphor,
                           cosmac_picture(app->view == VIEW_LIBRARY ? app->library.welcome
                                                                    : game_machine(app->game)),
                           0);
}

void app_show_dialog(App *app, Dialog dialog) {
    let_go_of_everything(app);
    app->dialog = dialog;
    app->keys_listening = app->confirming = false;
}

void app_change(App *app, Setting setting, int64_t value) {
    settings_set(&app->settings, setting, value);
    if (setting == SETTING_TINT)
        phosphor_set_tint(&app->phosphor, (Tint)app_setting(app, SETTING_TINT));
    if (setting == SETTING_FULLSCREEN)
        SDL_SetWindowFullscreen(app->window, value ? SDL_WINDOW_FULLSCREEN_DESKTOP : 0);
    CosmacError error;
    if (!settings_save(&app->settings, &error))
        app_complain(app, &error);
    app->dirty = true;
}

void app_set_paused(App *app, bool paused) {
    if (paused)
        debugger_halt(&app->game->debugger, STOP_ARRIVED);
    else
        debugger_start(&app->game->debugger, MOVE_CONTINUE, 1);
    app->dirty = true;
}

void app_after_jump(App *app) {
    hands_reconcile(&app->hands, app->game);
    phosphor_add_frame(&app->phosphor, cosmac_picture(game_machine(app->game)), 0);
    app->activity = activity_of(game_machine(app->game), &app->game->debugger.layout);
    app->fault_dismissed = false;
    app->dirty = true;
}
