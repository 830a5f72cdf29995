/* All that the window holds, and the few things that every part of it does. */
#ifndef DESKTOP_APP_H
#define DESKTOP_APP_H

#include "debug/activity.h"
#include "desktop/devices/controls.h"
#include "desktop/devices/speaker.h"
#include "desktop/phosphor.h"
#include "desktop/stored/settings.h"
#include "desktop/views/catalogue.h"
#include "desktop/widgets/television.h"
#include "desktop/widgets/ui.h"
#include "host/sound_file.h"

typedef enum { VIEW_LIBRARY, VIEW_PLAY, VIEW_DEBUGGER } View;
typedef enum { DIALOG_NONE, DIALOG_HELP, DIALOG_KEYS, DIALOG_SAVE_STATE } Dialog;

enum { NO_MENU = -1 };

typedef struct {
    Shelf shelf;
    ShelfKind kind;
    Path folder;
    bool for_tape; /* choosing a tape to insert, not a program */
    size_t selected;
    int first_row, columns, rows;
    CosmacMachine *welcome;
} Library;

typedef struct {
    CosmacMachine *before; /* at the start of the last move, to light what changed */
    Field command;
    Buffer output, history;
    size_t recalled; /* how many commands back the field shows */
    char editing[8]; /* the register or address being edited, or empty */
    Field value;
    int scroll[2]; /* of the code at each Level, in lines */
    int output_scroll;
    int32_t memory; /* the first address shown, or -1 to follow I */
} Inspector;

typedef struct {
    GifFile gif;
    SoundFile wav, tape;
    Path record; /* where the key script goes; empty if none is being made */
} Captures;

typedef struct {
    char text[1024];
    bool is_error;
    uint64_t until; /* in SDL's ticks */
} Toast;

typedef struct {
    Options options; /* the command line */
    Settings settings;
    SDL_Window *window;
    Ui ui;
    Television television;
    Phosphor phosphor;
    Speaker speaker;
    Hands hands;

    Game *game; /* NULL until a program is opened */
    Activity activity;
    uint64_t seen_stamp; /* of the program's file, at the last look */
    uint64_t last_frame; /* at which to quit */
    bool fast, slow, rewinding;
    uint32_t ticks, rewind_ticks;
    double keeping_up; /* the share of ticks that the host lately had time for */
    bool fault_dismissed;
    uint32_t slot;
    Captures captures;

    View view;
    Dialog dialog;
    int menu, menu_item;
    size_t keys_cursor;
    bool keys_listening;
    Field prompt;
    bool confirming; /* that the prompt names a file to replace */
    Library library;
    Inspector inspector;
    Toast toast;
    uint32_t releases; /* of keys and buttons, so far */
    Buffer description;
    bool dirty, quitting, failed;
} App;

PRINTF_LIKE(2) void app_tell(App *app, const char *format, ...);

/* Shows the error, prints it too, and returns false. */
bool app_complain(App *app, const CosmacError *error);

/* Shows and prints any notes, and frees them. */
void app_show_notes(App *app, Buffer *notes);

void app_show(App *app, View view);
void app_show_dialog(App *app, Dialog dialog);
void app_change(App *app, Setting setting, int64_t value);

static inline uint32_t app_setting(const App *app, Setting setting) {
    return app->settings.values[setting];
}

static inline uint32_t app_pitch(const App *app) {
    return app_setting(app, SETTING_PITCH);
}

static inline bool app_is_paused(const App *app) {
    return !app->game || !app->game->debugger.moving;
}

/* Rather than paused, or part-way through a step. */
static inline bool app_runs_freely(const App *app) {
    return !app_is_paused(app) && app->game->debugger.goal.move == MOVE_CONTINUE;
}

void app_set_paused(App *app, bool paused);

/* After the machine has jumped in time: fixes the keys and the picture. */
void app_after_jump(App *app);

#endif
