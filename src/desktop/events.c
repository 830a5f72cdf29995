#include "desktop/app.h"
#include "desktop/devices/sdl_input.h"
#include "desktop/session/hex_entry.h"
#include "desktop/session/menus.h"
#include "desktop/session/programs.h"
#include "desktop/session/recordings.h"
#include "desktop/session/typing.h"

static bool is_playing(const App *app) {
    return app->session.view != VIEW_LIBRARY && !app_is_covered(app);
}

static void release_source(App *app, size_t source) {
    if (app->session.player)
        player_hold(app->session.player, source, NO_KEY);
}

static void go_back(App *app) {
    Session *session = &app->session;
    if (session->view == VIEW_LIBRARY)
        app_show(app, VIEW_PLAY);
    else if (session->view == VIEW_DEBUGGER)
        session_do(session, DO_DEBUGGER, 0);
    else if (app->library.for_tape)
        library_open(&app->library, LIST_FOLDER, false);
    else
        session_do(session, DO_SHOW_VIEW, VIEW_LIBRARY);
}

/* A keypad key that is also a shortcut, such as P under Dvorak, goes to the game only if the game
 * uses it. */
static bool acts_as_shortcut(const Session *session, const SDL_Keysym *keysym) {
    const Player *player = session->player;
    const Keymap keymap = session_keymap(session);
    const int key = keymap_hex_key(&keymap, keysym->scancode);
    return key != NO_KEY && menus_have_plain_key(keysym) &&
           player_layout(player)->has_interpreter && !player_uses_key(player, key);
}

static bool send_to_machine(Session *session, const SDL_KeyboardEvent *event) {
    const Keymap keymap = session_keymap(session);
    const bool taken =
        hex_entry_on_key(session, event) || (!acts_as_shortcut(session, &event->keysym) &&
                                             sdl_input_on_key(session->player, &keymap, event));
    if (taken || event->keysym.sym == SDLK_RETURN ||
        (event->keysym.sym == SDLK_SPACE && !event->keysym.mod))
        session_auto_resume(session);
    return taken;
}

static void on_key_down(App *app, const SDL_KeyboardEvent *event) {
    Session *session = &app->session;
    const SDL_Keycode key = event->keysym.sym;
    if ((session->view == VIEW_PLAY && entry_view_on_key(&app->entry_view, event)) ||
        (session->view != VIEW_LIBRARY && send_to_machine(session, event)))
        return;
    if (key == SDLK_ESCAPE && !event->repeat)
        go_back(app);
    else if (key == SDLK_F10)
        menu_bar_open(&app->menu_bar, MENU_FILE);
    else
        menus_on_key(session, event);
}

static bool is_quit_key(const SDL_Event *event) {
    return event->type == SDL_KEYDOWN && event->key.keysym.mod & KMOD_CTRL &&
           keymap_shortcut_key(&event->key.keysym) == SDLK_q;
}

static void quit(App *app) {
    app->menu_bar.menu = NO_MENU;
    session_do(&app->session, DO_QUIT, 0);
}

static void on_dialog(App *app, const SDL_Event *event) {
    if (app->dialog == DIALOG_QUIT)
        quit_dialog_on_event(&app->session, event);
    else if (is_quit_key(event))
        quit(app);
    else if (dialog_is_naming(app->dialog) || app->dialog == DIALOG_DELETE)
        autosave_dialog_on_event(&app->autosave_dialog, event);
    else if (dialog_is_save(app->dialog))
        save_dialog_on_event(&app->save_dialog, event);
    else if (event->type != SDL_KEYDOWN)
        return;
    else if (app->dialog == DIALOG_KEYS)
        keys_dialog_on_key(&app->keys_dialog, &event->key);
    else if (app->dialog == DIALOG_SLOTS)
        slots_dialog_on_key(&app->slots_dialog, &event->key);
    else if (app->dialog == DIALOG_MACHINE)
        machine_dialog_on_key(&app->machine_dialog, &event->key);
    else if (app->dialog == DIALOG_ERRORS)
        errors_dialog_on_key(&app->errors_dialog, &event->key);
    else if (app->dialog == DIALOG_TUNING)
        tuning_dialog_on_key(&app->tuning_dialog, &event->key);
    else
        help_dialog_on_key(&app->help_dialog, &event->key);
}

static bool send_to_view(App *app, const SDL_Event *event) {
    if (app->session.view == VIEW_LIBRARY)
        return library_view_on_event(&app->library_view, event);
    return app->session.view == VIEW_DEBUGGER && debugger_view_on_event(&app->debugger, event);
}

static void on_keyboard(App *app, const SDL_Event *event) {
    if (event->type == SDL_KEYUP) {
        app->releases += event->key.keysym.scancode < SDL_SCANCODE_LCTRL; /* not a modifier */
        release_source(app, event->key.keysym.scancode);
        menus_on_key(&app->session, &event->key);
    } else if (app->dialog != DIALOG_NONE) {
        on_dialog(app, event);
    } else if (app->menu_bar.menu != NO_MENU && is_quit_key(event)) {
        quit(app);
    } else if (app->menu_bar.menu != NO_MENU) {
        menu_bar_on_key(&app->menu_bar,
                        event->type == SDL_KEYDOWN ? event->key.keysym.sym : SDLK_UNKNOWN);
    } else if (!typing_on_event(&app->session, event) && !send_to_view(app, event) &&
               event->type == SDL_KEYDOWN) {
        on_key_down(app, &event->key);
    }
}

/* Outside a game, a gamepad acts as the keys that navigate lists and menus. */
static void on_gamepad(App *app, const SDL_Event *event) {
    static const SDL_Keycode keys[SDL_CONTROLLER_BUTTON_MAX] = {
        [SDL_CONTROLLER_BUTTON_A] = SDLK_RETURN,
        [SDL_CONTROLLER_BUTTON_B] = SDLK_ESCAPE,
        [SDL_CONTROLLER_BUTTON_BACK] = SDLK_ESCAPE,
        [SDL_CONTROLLER_BUTTON_START] = SDLK_PAUSE,
        [SDL_CONTROLLER_BUTTON_LEFTSHOULDER] = SDLK_BACKSPACE,
        [SDL_CONTROLLER_BUTTON_RIGHTSHOULDER] = SDLK_TAB,
        [SDL_CONTROLLER_BUTTON_DPAD_UP] = SDLK_UP,
        [SDL_CONTROLLER_BUTTON_DPAD_DOWN] = SDLK_DOWN,
        [SDL_CONTROLLER_BUTTON_DPAD_LEFT] = SDLK_LEFT,
        [SDL_CONTROLLER_BUTTON_DPAD_RIGHT] = SDLK_RIGHT,
    };
    const bool is_for_machine = is_playing(app) && sdl_input_on_gamepad(app->session.player, event);
    if (is_for_machine && event->type == SDL_CONTROLLERBUTTONDOWN)
        session_auto_resume(&app->session);
    if (is_for_machine || event->type == SDL_CONTROLLERAXISMOTION ||
        event->cbutton.button >= COUNT(keys))
        return;
    const uint32_t type = event->type == SDL_CONTROLLERBUTTONDOWN ? SDL_KEYDOWN : SDL_KEYUP;
    on_keyboard(
        app, &(SDL_Event){.key = {.type = type, .keysym = {.sym = keys[event->cbutton.button]}}});
}

static void on_gamepad_device(App *app, const SDL_ControllerDeviceEvent *event) {
    if (event->type == SDL_CONTROLLERDEVICEREMOVED) {
        SDL_GameControllerClose(SDL_GameControllerFromInstanceID(event->which));
        session_release_keys(&app->session);
        session_show_message(&app->session, "The gamepad was unplugged");
    } else if (SDL_GameControllerOpen(event->which)) {
        const char *name = SDL_GameControllerNameForIndex(event->which);
        session_show_message(&app->session, "Gamepad: %s", name ? name : "ready");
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
    app->ui.is_pressed = event->type == SDL_MOUSEBUTTONDOWN;
    app->ui.doubled = event->clicks % 2 == 0;
    app->releases += event->type == SDL_MOUSEBUTTONUP;
    if (event->type == SDL_MOUSEBUTTONUP)
        release_source(app, SOURCE_MOUSE);
}

/* A game that a key script is playing does not pause. */
static void on_focus_lost(Session *session) {
    session_release_keys(session);
    if (!session->player)
        return;
    player_set_rewinding(session->player, false);
    if (session->view == VIEW_PLAY && session_setting(session, SETTING_AUTO_PAUSE) &&
        !player_request(session->player)->is_scripted && player_runs_freely(session->player)) {
        session_auto_pause(session);
        session->resumes_on_focus = true;
    }
}

static void on_window(App *app, const SDL_WindowEvent *event) {
    const uint32_t flags = SDL_GetWindowFlags(app->window);
    const bool sized_by_hand = !(flags & (SDL_WINDOW_FULLSCREEN | SDL_WINDOW_MAXIMIZED)) &&
                               !session_setting(&app->session, SETTING_FULLSCREEN);
    if (event->event == SDL_WINDOWEVENT_FOCUS_LOST) {
        on_focus_lost(&app->session);
    } else if (event->event == SDL_WINDOWEVENT_FOCUS_GAINED && app->session.resumes_on_focus) {
        app->session.resumes_on_focus = false;
        session_auto_resume(&app->session);
    } else if ((event->event == SDL_WINDOWEVENT_MAXIMIZED ||
                event->event == SDL_WINDOWEVENT_RESTORED) &&
               !(flags & SDL_WINDOW_FULLSCREEN)) {
        settings_set(&app->session.settings, SETTING_MAXIMISED,
                     (flags & SDL_WINDOW_MAXIMIZED) != 0);
    } else if (event->event == SDL_WINDOWEVENT_RESIZED && sized_by_hand) {
        settings_set(&app->session.settings, SETTING_WIDTH, event->data1);
        settings_set(&app->session.settings, SETTING_HEIGHT, event->data2);
    } else if (event->event == SDL_WINDOWEVENT_LEAVE) {
        app->ui.pointer = (SDL_Point){-1, -1};
    }
}

/* A dropped sound file is opened as a program, unless the machine is waiting for a tape. */
static void on_drop(App *app, char *path) {
    app->menu_bar.menu = NO_MENU;
    app->dialog = DIALOG_NONE;
    if (system_file_info(path).kind == FILE_FOLDER) {
        library_add_folder(&app->library, path);
    } else if (app->session.view == VIEW_LIBRARY
                   ? app->library.for_tape
                   : player_status(app->session.player).activity.kind == ACTIVITY_TAPE_WAIT) {
        recordings_insert_tape(&app->session, path);
    } else {
        programs_open_file(&app->session, path, OPEN_AND_OFFER);
    }
    SDL_free(path);
}

void events_handle(App *app, const SDL_Event *event) {
    switch (event->type) {
    case SDL_QUIT:
        quit(app);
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
        on_gamepad_device(app, &event->cdevice);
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
        canvas_free_textures(&app->ui.canvas);
        television_free(&app->ui.television);
        break;
    default:
        return;
    }
    app->session.dirty = true;
    dispatch_actions(app);
}
