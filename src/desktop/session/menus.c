#include "desktop/session/menus.h"

#include "desktop/pace.h"
#include "desktop/session/programs.h"
#include "desktop/session/recordings.h"
#include "desktop/views/debugger.h"
#include "desktop/views/library.h"

static void browse(App *app, int shelf) {
    library_open(app, (ShelfKind)shelf, false);
}

void action_choose_tape(App *app, int unused) {
    (void)unused;
    library_open(app, SHELF_FOLDER, true);
}

static void show_dialog(App *app, int dialog) {
    if (dialog == DIALOG_SAVE_STATE)
        field_set(&app->prompt, capture_path(app, ".state").text, false);
    app_show_dialog(app, (Dialog)dialog);
}

typedef enum {
    DO_SAVE,
    DO_LOAD,
    DO_SCREENSHOT,
    DO_GIF,
    DO_SOUND,
    DO_TAPE,
    DO_KEYS,
    DO_EMPTY
} Chore;

static void do_chore(App *app, int chore) {
    static void (*const chores[])(App *) = {
        programs_save_slot,   programs_load_slot,  capture_screenshot, capture_toggle_gif,
        capture_toggle_sound, capture_toggle_tape, capture_keys,       programs_open_empty};
    chores[chore](app);
}

static bool is_recording(const App *app, int chore) {
    const Captures *captures = &app->captures;
    if (chore == DO_GIF)
        return captures->gif.encoder != NULL;
    return (chore == DO_SOUND ? &captures->wav : &captures->tape)->encoder != NULL;
}

static void quit(App *app, int unused) {
    (void)unused;
    app->quitting = true;
}

static void pick_slot(App *app, int slot) {
    app->slot = (uint32_t)slot;
    app_tell(app, "Slot %d", slot);
}

static bool is_slot(const App *app, int slot) {
    return app->slot == (uint32_t)slot;
}

static void reset(App *app, int holding_c) {
    game_reset(app->game, holding_c);
    app->fault_dismissed = false;
    if (app->view == VIEW_PLAY)
        app_set_paused(app, false);
    app_tell(app, "%s",
             holding_c ? "The monitor. On the blue keypad, press four digits of address, and then "
                         "0 to write, A to read, F to save a tape or B to load one."
                       : "Reset, with memory as it was");
}

static void reload(App *app, int variant) {
    programs_reload(app, variant < 0 ? NULL : &variants[variant]);
}

static void change_ram(App *app, int more) {
    programs_change_ram(app, more);
}

static bool is_variant(const App *app, int variant) {
    return app->game && app->game->debugger.layout.variant == &variants[variant];
}

static bool is_flipped(const App *app, int control) {
    const Controls controls = app->game ? game_controls(app->game) : (Controls){0};
    const bool positions[] = {[COSMAC_RUN_SWITCH] = controls.run,
                              [COSMAC_LOAD_SWITCH] = controls.load,
                              [COSMAC_PROTECT_SWITCH] = controls.protect,
                              [COSMAC_TAPE_PLAY] =
                                  controls.playing && game_machine(app->game)->deck.tape,
                              [COSMAC_TAPE_REWIND] = false};
    return positions[control];
}

void action_flip(App *app, int control) {
    game_input(app->game, (CosmacControl)control, !is_flipped(app, control));
}

typedef enum { TIME_PAUSE, TIME_FRAME, TIME_FAST, TIME_SLOW, TIME_REWIND } Tempo;

static bool is_tempo(const App *app, int tempo) {
    const bool states[] = {app->game && app_is_paused(app), false, app->fast, app->slow,
                           app->rewinding};
    return states[tempo];
}

static void change_tempo(App *app, int tempo) {
    const bool on = !is_tempo(app, tempo);
    if (tempo == TIME_PAUSE && app->view == VIEW_DEBUGGER)
        inspector_act(app, INSPECT_CONTINUE);
    else if (tempo == TIME_PAUSE)
        app_set_paused(app, on);
    else if (tempo == TIME_FRAME)
        debugger_start(&app->game->debugger, MOVE_FRAME, 1);
    else if (tempo == TIME_REWIND)
        pace_set_rewinding(app, on);
    else
        *(tempo == TIME_FAST ? &app->fast : &app->slow) = on;
}

static void toggle(App *app, int setting) {
    app_change(app, (Setting)setting, !app_setting(app, (Setting)setting));
}

static bool is_set(const App *app, int setting) {
    return app_setting(app, (Setting)setting);
}

static void pick_tint(App *app, int tint) {
    app_change(app, SETTING_TINT, tint);
}

static bool is_tint(const App *app, int tint) {
    return app_setting(app, SETTING_TINT) == (uint32_t)tint;
}

/* The argument is the setting, negated to lower it. */
static void nudge(App *app, int signed_setting) {
    const Setting setting = (Setting)SDL_abs(signed_setting);
    const int64_t step = setting == SETTING_PITCH ? 100 : 10;
    app_change(app, setting, app_setting(app, setting) + (signed_setting < 0 ? -step : step));
    if (setting == SETTING_PITCH) {
        app_tell(app, "Pitch %u Hz", app_setting(app, setting));
    } else {
        app_tell(app, "%s %u%%", setting == SETTING_VOLUME ? "Volume" : "Afterglow",
                 app_setting(app, setting));
    }
}

static bool is_debugging(const App *app, int unused) {
    (void)unused;
    return app->view == VIEW_DEBUGGER;
}

const char *const menu_names[MENU_COUNT] = {"File",    "Machine", "Time",  "Tape",
                                            "Picture", "Sound",   "Debug", "Help"};

/* clang-format off */
const Action actions[] = {
    {MENU_FILE, "Open a program or state…",  SDLK_o, CTRL,           NEEDS_NOTHING, browse, NULL, SHELF_FOLDER},
    {MENU_FILE, "Recent…",                   SDLK_o, CTRL | SHIFT,   NEEDS_NOTHING, browse, NULL, SHELF_RECENT},
    {MENU_FILE, "Examples…",                 SDLK_e, CTRL,           NEEDS_NOTHING, browse, NULL, SHELF_EXAMPLES},
    {MENU_FILE, "An empty machine",          SDLK_n, CTRL,           NEEDS_NOTHING, do_chore, NULL, DO_EMPTY},
    {MENU_FILE, "Save state",                SDLK_s, CTRL | DIVIDED, NEEDS_GAME, do_chore, NULL, DO_SAVE},
    {MENU_FILE, "Load state",                SDLK_l, CTRL,           NEEDS_GAME, do_chore, NULL, DO_LOAD},
    {MENU_FILE, "Use slot 1",                SDLK_1, CTRL,           NEEDS_GAME, pick_slot, is_slot, 1},
    {MENU_FILE, "Use slot 2",                SDLK_2, CTRL,           NEEDS_GAME, pick_slot, is_slot, 2},
    {MENU_FILE, "Use slot 3",                SDLK_3, CTRL,           NEEDS_GAME, pick_slot, is_slot, 3},
    {MENU_FILE, "Use slot 4",                SDLK_4, CTRL,           NEEDS_GAME, pick_slot, is_slot, 4},
    {MENU_FILE, "Save state to a file…",     SDLK_s, CTRL | SHIFT,   NEEDS_GAME, show_dialog, NULL, DIALOG_SAVE_STATE},
    {MENU_FILE, "Take a screenshot",         SDLK_p, CTRL | DIVIDED, NEEDS_GAME, do_chore, NULL, DO_SCREENSHOT},
    {MENU_FILE, "Record a GIF",              SDLK_g, CTRL,           NEEDS_GAME, do_chore, is_recording, DO_GIF},
    {MENU_FILE, "Record the sound",          SDLK_u, CTRL,           NEEDS_GAME, do_chore, is_recording, DO_SOUND},
    {MENU_FILE, "Save this play as a key script", SDLK_j, CTRL,      NEEDS_GAME, do_chore, NULL, DO_KEYS},
    {MENU_FILE, "Quit",                      SDLK_q, CTRL | DIVIDED, NEEDS_NOTHING, quit, NULL, 0},

    {MENU_MACHINE, "Reset (memory is kept)", SDLK_r, CTRL,           NEEDS_GAME, reset, NULL, false},
    {MENU_MACHINE, "Reload (fresh memory)",  SDLK_r, CTRL | SHIFT,   NEEDS_GAME, reload, NULL, -1},
    {MENU_MACHINE, "Monitor (reset holding C)", SDLK_m, CTRL,        NEEDS_VIP,  reset, NULL, true},
    {MENU_MACHINE, "RUN switch",             SDLK_r, ALT | DIVIDED,  NEEDS_GAME, action_flip, is_flipped, COSMAC_RUN_SWITCH},
    {MENU_MACHINE, "LOAD switch",            SDLK_l, ALT,            NEEDS_ELF,  action_flip, is_flipped, COSMAC_LOAD_SWITCH},
    {MENU_MACHINE, "MP (memory protect) switch", SDLK_m, ALT,        NEEDS_ELF,  action_flip, is_flipped, COSMAC_PROTECT_SWITCH},
    {MENU_MACHINE, NULL,                     SDLK_1, ALT | DIVIDED,  NEEDS_GAME, reload, is_variant, 0},
    {MENU_MACHINE, NULL,                     SDLK_2, ALT,            NEEDS_GAME, reload, is_variant, 1},
    {MENU_MACHINE, NULL,                     SDLK_3, ALT,            NEEDS_GAME, reload, is_variant, 2},
    {MENU_MACHINE, NULL,                     SDLK_4, ALT,            NEEDS_GAME, reload, is_variant, 3},
    {MENU_MACHINE, NULL,                     SDLK_5, ALT,            NEEDS_GAME, reload, is_variant, 4},
    {MENU_MACHINE, NULL,                     SDLK_6, ALT,            NEEDS_GAME, reload, is_variant, 5},
    {MENU_MACHINE, "More RAM",               SDLK_UP, ALT | DIVIDED, NEEDS_GAME, change_ram, NULL, true},
    {MENU_MACHINE, "Less RAM",               SDLK_DOWN, ALT,         NEEDS_GAME, change_ram, NULL, false},
    {MENU_MACHINE, "Change the keys…",       SDLK_k, CTRL | DIVIDED, NEEDS_NOTHING, show_dialog, NULL, DIALOG_KEYS},

    {MENU_TIME, "Pause",             SDLK_p,         0,    NEEDS_GAME, change_tempo, is_tempo, TIME_PAUSE},
    {MENU_TIME, "Advance one frame", SDLK_n,         0,    NEEDS_GAME, change_tempo, NULL, TIME_FRAME},
    {MENU_TIME, "Slow motion",       SDLK_l,         0,    NEEDS_GAME, change_tempo, is_tempo, TIME_SLOW},
    {MENU_TIME, "Fast-forward",      SDLK_TAB,       HELD, NEEDS_GAME, change_tempo, is_tempo, TIME_FAST},
    {MENU_TIME, "Rewind",            SDLK_BACKSPACE, HELD, NEEDS_GAME, change_tempo, is_tempo, TIME_REWIND},

    {MENU_TAPE, "Insert a tape…",    SDLK_t, CTRL,         NEEDS_VIP,  action_choose_tape, NULL, 0},
    {MENU_TAPE, "Play",              SDLK_p, ALT,          NEEDS_TAPE, action_flip, is_flipped, COSMAC_TAPE_PLAY},
    {MENU_TAPE, "Rewind the tape",   SDLK_b, ALT,          NEEDS_TAPE, action_flip, NULL, COSMAC_TAPE_REWIND},
    {MENU_TAPE, "Record a new tape", SDLK_t, CTRL | SHIFT, NEEDS_VIP,  do_chore, is_recording, DO_TAPE},
    {MENU_TAPE, "Fast load",         SDLK_f, ALT | DIVIDED, NEEDS_NOTHING, toggle, is_set, SETTING_FAST_LOAD},

    {MENU_PICTURE, "Full screen",       SDLK_F11,      0,             NEEDS_NOTHING, toggle, is_set, SETTING_FULLSCREEN},
    {MENU_PICTURE, "Show the panel",    SDLK_F2,       0,             NEEDS_NOTHING, toggle, is_set, SETTING_PANEL},
    {MENU_PICTURE, "White",             SDLK_w,        ALT | DIVIDED, NEEDS_NOTHING, pick_tint, is_tint, TINT_WHITE},
    {MENU_PICTURE, "Green",             SDLK_g,        ALT,           NEEDS_NOTHING, pick_tint, is_tint, TINT_GREEN},
    {MENU_PICTURE, "Amber",             SDLK_a,        ALT,           NEEDS_NOTHING, pick_tint, is_tint, TINT_AMBER},
    {MENU_PICTURE, "Longer afterglow",  SDLK_PAGEUP,   CTRL | DIVIDED, NEEDS_NOTHING, nudge, NULL, SETTING_PERSISTENCE},
    {MENU_PICTURE, "Shorter afterglow", SDLK_PAGEDOWN, CTRL,          NEEDS_NOTHING, nudge, NULL, -SETTING_PERSISTENCE},
    {MENU_PICTURE, "Scan lines",        SDLK_F3,       DIVIDED,       NEEDS_NOTHING, toggle, is_set, SETTING_SCAN_LINES},
    {MENU_PICTURE, "A television's shape", SDLK_F4,    0,             NEEDS_NOTHING, toggle, is_set, SETTING_TV_SHAPE},

    {MENU_SOUND, "Louder",       SDLK_UP,    CTRL,           NEEDS_NOTHING, nudge, NULL, SETTING_VOLUME},
    {MENU_SOUND, "Quieter",      SDLK_DOWN,  CTRL,           NEEDS_NOTHING, nudge, NULL, -SETTING_VOLUME},
    {MENU_SOUND, "Higher pitch", SDLK_RIGHT, CTRL | DIVIDED, NEEDS_NOTHING, nudge, NULL, SETTING_PITCH},
    {MENU_SOUND, "Lower pitch",  SDLK_LEFT,  CTRL,           NEEDS_NOTHING, nudge, NULL, -SETTING_PITCH},

    {MENU_DEBUG, "Debugger",                  SDLK_F12, 0,               NEEDS_GAME, inspector_act, is_debugging, INSPECT_TOGGLE},
    {MENU_DEBUG, "Continue or stop",          SDLK_F5,  DIVIDED,         NEEDS_GAME, inspector_act, NULL, INSPECT_CONTINUE},
    {MENU_DEBUG, "Step",                      SDLK_F6,  0,               NEEDS_GAME, inspector_act, NULL, INSPECT_STEP},
    {MENU_DEBUG, "Step the 1802",             SDLK_F7,  0,               NEEDS_GAME, inspector_act, NULL, INSPECT_STEPI},
    {MENU_DEBUG, "Next (over a call)",        SDLK_F8,  0,               NEEDS_GAME, inspector_act, NULL, INSPECT_NEXT},
    {MENU_DEBUG, "Finish (out of a call)",    SDLK_F9,  0,               NEEDS_GAME, inspector_act, NULL, INSPECT_FINISH},
    {MENU_DEBUG, "Into the 1802 routine",     SDLK_F7,  CTRL,            NEEDS_GAME, inspector_act, NULL, INSPECT_INTO},
    {MENU_DEBUG, "Continue backwards",        SDLK_F5,  SHIFT | DIVIDED, NEEDS_GAME, inspector_act, NULL, INSPECT_BACK + INSPECT_CONTINUE},
    {MENU_DEBUG, "Step back",                 SDLK_F6,  SHIFT,           NEEDS_GAME, inspector_act, NULL, INSPECT_BACK + INSPECT_STEP},
    {MENU_DEBUG, "Step the 1802 back",        SDLK_F7,  SHIFT,           NEEDS_GAME, inspector_act, NULL, INSPECT_BACK + INSPECT_STEPI},
    {MENU_DEBUG, "Back over a call",          SDLK_F8,  SHIFT,           NEEDS_GAME, inspector_act, NULL, INSPECT_BACK + INSPECT_NEXT},
    {MENU_DEBUG, "Back out of a call",        SDLK_F9,  SHIFT,           NEEDS_GAME, inspector_act, NULL, INSPECT_BACK + INSPECT_FINISH},

    {MENU_HELP, "Keys and help", SDLK_F1, 0, NEEDS_NOTHING, show_dialog, NULL, DIALOG_HELP},
};
/* clang-format on */

const size_t action_count = COUNT(actions);

const char *action_label(const Action *action) {
    return action->label ? action->label : variants[action->argument].name;
}

Phrase action_shortcut(const Action *action) {
    const uint32_t flags = action->flags;
    Phrase phrase;
    FORMAT(phrase.text, "%s%s%s%s%s", flags & HELD ? "hold " : "", flags & CTRL ? "Ctrl+" : "",
           flags & ALT ? "Alt+" : "", flags & SHIFT ? "Shift+" : "", SDL_GetKeyName(action->key));
    return phrase;
}

bool action_is_possible(const App *app, const Action *action) {
    if (action->need == NEEDS_NOTHING)
        return true;
    if (!app->game || app->view == VIEW_LIBRARY)
        return false;
    const CosmacMachine *machine = game_machine(app->game);
    const bool is_vip = machine->board.kind == BOARD_VIP;
    const bool met[] = {[NEEDS_GAME] = true,
                        [NEEDS_VIP] = is_vip,
                        [NEEDS_ELF] = !is_vip,
                        [NEEDS_TAPE] = is_vip && machine->deck.tape};
    return met[action->need];
}

void action_run(App *app, const Action *action) {
    if (action_is_possible(app, action))
        action->run(app, action->argument);
    app->dirty = true;
}

/* The digits go by position, as on AZERTY they need Shift. */
static SDL_Keycode key_of(const SDL_Keysym *keysym) {
    const bool is_digit_row =
        keysym->scancode >= SDL_SCANCODE_1 && keysym->scancode <= SDL_SCANCODE_9;
    return is_digit_row ? SDLK_1 + (int)(keysym->scancode - SDL_SCANCODE_1) : keysym->sym;
}

bool actions_on_key(App *app, const SDL_KeyboardEvent *event) {
    const uint16_t held = event->keysym.mod;
    const uint32_t modifiers = (held & (KMOD_CTRL | KMOD_GUI) ? CTRL : 0U) |
                               (held & KMOD_SHIFT ? SHIFT : 0U) | (held & KMOD_LALT ? ALT : 0U);
    const bool down = event->type == SDL_KEYDOWN;
    for (const Action *action = actions; action < actions + action_count; action++) {
        if (action->key != key_of(&event->keysym) ||
            (down && (action->flags & (CTRL | SHIFT | ALT)) != modifiers))
            continue;
        const bool repeats =
            action->run == nudge ||
            (!action->is_on &&
             (action->run == change_tempo ||
              (action->run == inspector_act && action->argument != INSPECT_CONTINUE)));
        if (action->flags & HELD && action->is_on ? action->is_on(app, action->argument) != down
                                                  : down && (!event->repeat || repeats))
            action_run(app, action);
        return true;
    }
    return false;
}
