#include "desktop/events.h"

#include "desktop/pace.h"
#include "desktop/session/menus.h"
#include "desktop/session/programs.h"
#include "desktop/views/debugger.h"
#include "desktop/views/dialogs.h"
#include "desktop/views/library.h"
#include "desktop/views/menu_bar.h"

static bool is_playing(const App *app) {
    return app->view != VIEW_LIBRARY && app->menu == NO_MENU && app->dialog == DIALOG_NONE;
}

static void go_back(App *app) {
    if (app->view == VIEW_LIBRARY)
        app_show(app, VIEW_PLAY);
    else if (app->view == VIEW_DEBUGGER)
        inspector_act(app, INSPECT_TOGGLE);
    else if (app->game->watch->derailed && !app->fault_dismissed)
        app->fault_dismissed = true;
    else if (app->library.for_tape)
        library_open(app, SHELF_FOLDER, false);
    else
        app_show(app, VIEW_LIBRARY);
}

static void on_key_down(App *app, const SDL_KeyboardEvent *event) {
    const SDL_Keycode key = event->keysym.sym;
    const bool plain = !(event->keysym.mod & (KMOD_CTRL | KMOD_ALT | KMOD_GUI));
    if (app->view == VIEW_LIBRARY ? plain && library_on_key(app, key)
                                  : hands_on_key(&app->hands, app->game, event))
        return;
    if (key == SDLK_ESCAPE && !event->repeat)
        go_back(app);
    else if (key == SDLK_F10)
        menu_open(app, MENU_FILE);
    else
        actions_on_key(app, event);
}

static void on_keyboard(App *app, const SDL_Event *event) {
    if (event->type == SDL_KEYUP) {
        app->releases += event->key.keysym.scancode < SDL_SCANCODE_LCTRL; /* not a modifier */
        hands_hold(&app->hands, app->game, event->key.keysym.scancode, NO_KEY);
        actions_on_key(app, &event->key);
    } else if (app->dialog != DIALOG_NONE) {
        dialog_on_event(app, event);
    } else if (app->menu != NO_MENU) {
        menu_on_key(app, event->type == SDL_KEYDOWN ? event->key.keysym.sym : SDLK_UNKNOWN);
    } else if (!(app->view == VIEW_DEBUGGER && inspector_on_event(app, event)) &&
               event->type == SDL_KEYDOWN) {
        on_key_down(app, &event->key);
    }
}

/* Outside a game, a gamepad stands in for the keys that work the lists and menus. */
static void on_gamepad(App *app, const SDL_Event *event) {
    static const SDL_Keycode keys[SDL_CONTROLLER_BUTTON_MAX] = {
        [SDL_CONTROLLER_BUTTON_A] = SDLK_RETURN,
        [SDL_CONTROLLER_BUTTON_B] = SDLK_ESCAPE,
        [SDL_CONTROLLER_BUTTON_BACK] = SDLK_ESCAPE,
        [SDL_CONTROLLER_BUTTON_START] = SDLK_p,
        [SDL_CONTROLLER_BUTTON_LEFTSHOULDER] = SDLK_BACKSPACE,
        [SDL_CONTROLLER_BUTTON_RIGHTSHOULDER] = SDLK_TAB,
        [SDL_CONTROLLER_BUTTON_DPAD_UP] = SDLK_UP,
        [SDL_CONTROLLER_BUTTON_DPAD_DOWN] = SDLK_DOWN,
        [SDL_CONTROLLER_BUTTON_DPAD_LEFT] = SDLK_LEFT,
        [SDL_CONTROLLER_BUTTON_DPAD_RIGHT] = SDLK_RIGHT,
    };
    if ((is_playing(app) && hands_on_gamepad(&app->hands, app->game, event)) ||
        event->type == SDL_CONTROLLERAXISMOTION || event->cbutton.button >= COUNT(keys))
        return;
    const uint32_t type = event->type == SDL_CONTROLLERBUTTONDOWN ? SDL_KEYDOWN : SDL_KEYUP;
    on_keyboard(
        app, &(SDL_Event){.key = {.type = type, .keysym = {.sym = keys[event->cbutton.button]}}});
}

static void on_plug(App *app, const SDL_ControllerDeviceEvent *event) {
    if (event->type == SDL_CONTROLLERDEVICEREMOVED) {
        SDL_GameControllerClose(SDL_GameControllerFromInstanceID(event->which));
        hands_let_go(&app->hands, app->game);
        app_tell(app, "The gamepad was unplugged");
    } else if (SDL_GameControllerOpen(event->which)) {
        const char *name = SDL_GameControllerNameForIndex(event->which);
        app_tell(app, "Gamepad: %s", name ? name : "ready");
    }
}

/* On a high-DPI screen the mouse reports in points, which are larger than pixels. */
static void move_pointer(App *app, int x, int y) {
    int pixels = 1;
    int points = 1;
    SDL_GetRendererOutputSize(app->ui.canvas.renderer, &pixels, NULL);
    SDL_GetWindowSize(app->window, &points, NULL);
    app->ui.pointer = (SDL_Point){x * pixels / MAX(points, 1), y * pixels / MAX(points, 1)};
}

static void on_mouse_button(App *app, const SDL_MouseButtonEvent *event) {
    if (event->button != SDL_BUTTON_LEFT)
        return;
    move_pointer(app, event->x, event->y);
    app->ui.clicked |= event->type == SDL_MOUSEBUTTONDOWN;
    app->releases += event->type == SDL_MOUSEBUTTONUP;
    if (event->type == SDL_MOUSEBUTTONUP)
        hands_hold(&app->hands, app->game, FINGER_MOUSE, NO_KEY);
}

static void on_window(App *app, const SDL_WindowEvent *event) {
    const bool sized_by_hand =
        !(SDL_GetWindowFlags(app->window) & (SDL_WINDOW_FULLSCREEN | SDL_WINDOW_MAXIMIZED)) &&
        !app_setting(app, SETTING_FULLSCREEN);
    if (event->event == SDL_WINDOWEVENT_FOCUS_LOST) {
        hands_let_go(&app->hands, app->game);
        pace_set_rewinding(app, false);
        app->fast = false;
    } else if (event->event == SDL_WINDOWEVENT_RESIZED && sized_by_hand) {
        settings_set(&app->settings, SETTING_WIDTH, event->data1);
        settings_set(&app->settings, SETTING_HEIGHT, event->data2);
    } else if (event->event == SDL_WINDOWEVENT_LEAVE) {
        app->ui.pointer = (SDL_Point){-1, -1};
    }
}

/* A recording is a program to run, unless the VIP is asking for a tape. */
static void on_drop(App *app, char *path) {
    app->menu = NO_MENU;
    app->dialog = DIALOG_NONE;
    if (system_file_info(path).kind == FILE_FOLDER) {
        app->library.folder = system_real_path(path);
        library_open(app, SHELF_FOLDER, false);
    } else if (app->view == VIEW_LIBRARY ? app->library.for_tape
                                         : app->activity.kind == ACTIVITY_TAPE_WAIT) {
        programs_insert_tape(app, path);
    } else {
        programs_open_file(app, path);
    }
    SDL_free(path);
}

void events_handle(App *app, const SDL_Event *event) {
    switch (event->type) {
    case SDL_QUIT:
        app->quitting = true;
        break;
    case SDL_KEYDOWN:
    case SDL_KEYUP:
    case SDL_TEXTINPUT:
        on_keyboard(app, event);
        break;
    case SDL_MOUSEMOTION:
        move_pointer(app, event->motion.x, event->motion.y);
        app->ui.moved = true;
        break;
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        on_mouse_button(app, &event->button);
        break;
    case SDL_MOUSEWHEEL:
        app->ui.wheel -= event->wheel.y;
        break;
    case SDL_CONTROLLERBUTTONDOWN:
    case SDL_CONTROLLERBUTTONUP:
    case SDL_CONTROLLERAXISMOTION:
        on_gamepad(app, event);
        break;
    case SDL_CONTROLLERDEVICEADDED:
    case SDL_CONTROLLERDEVICEREMOVED:
        on_plug(app, &event->cdevice);
        break;
    case SDL_AUDIODEVICEADDED:
    case SDL_AUDIODEVICEREMOVED:
        speaker_on_device(&app->speaker, &event->adevice);
        break;
    case SDL_WINDOWEVENT:
        on_window(app, &event->window);
        break;
    case SDL_DROPFILE:
        on_drop(app, event->drop.file);
        break;
    case SDL_RENDER_DEVICE_RESET:
        canvas_forget(&app->ui.canvas);
        television_forget(&app->television);
        break;
    default:
        return;
    }
    app->dirty = true;
}
