/* Everything that the menus offer. One table gives the menus, the shortcuts and the help. */
#ifndef DESKTOP_SESSION_MENUS_H
#define DESKTOP_SESSION_MENUS_H

#include "desktop/app.h"

typedef enum {
    MENU_FILE,
    MENU_MACHINE,
    MENU_TIME,
    MENU_TAPE,
    MENU_PICTURE,
    MENU_SOUND,
    MENU_DEBUG,
    MENU_HELP,
    MENU_COUNT
} Menu;

typedef enum { NEEDS_NOTHING, NEEDS_GAME, NEEDS_VIP, NEEDS_ELF, NEEDS_TAPE } Need;

enum {
    CTRL = 1,
    SHIFT = 2,
    ALT = 4,
    HELD = 8 /* lasts while its key is down */,
    DIVIDED = 16 /* has a rule above */
};

typedef struct {
    Menu menu;
    const char *label; /* NULL for a variant, whose number is the argument */
    SDL_Keycode key;
    uint32_t flags;
    Need need;
    void (*run)(App *app, int argument);
    bool (*is_on)(const App *app, int argument); /* may be NULL */
    int argument;
} Action;

extern const Action actions[];
extern const size_t action_count;
extern const char *const menu_names[MENU_COUNT];

const char *action_label(const Action *action);
Phrase action_shortcut(const Action *action);
bool action_is_possible(const App *app, const Action *action);
void action_run(App *app, const Action *action);

/* Runs the action that has this key for its shortcut, if one has. */
bool actions_on_key(App *app, const SDL_KeyboardEvent *event);

/* For the panel's and the library's buttons. */
void action_choose_tape(App *app, int unused);
void action_flip(App *app, int control);

#endif
