/* What every view shares: the program being played, the settings, and what is being recorded. */
#ifndef DESKTOP_SESSION_SESSION_H
#define DESKTOP_SESSION_SESSION_H

#include "desktop/session/action.h"
#include "desktop/stored/settings.h"
#include "host/captures.h"
#include "player/captions.h"
#include "player/open.h"
#include "player/player.h"
#include "recognise/title.h"

/* The program's file, or the example or saved state that stands for one. */
typedef struct {
    char name[80];
    Title title;
    uint64_t stamp, seen_stamp; /* of the file when it was read, and at the last look */
    bool is_stale;              /* it has changed, and what it is now does not load */
    char stale_notice[384];     /* says why, until the user closes it */
    bool has_manual;
    size_t tape_pages; /* of the tape that is in, or 0 */
} ProgramFile;

/* The machine that was running before this one, with its whole past. */
typedef struct {
    Player *player; /* or NULL */
    ProgramFile file;
    bool was_undone;
    uint64_t id; /* of its kept file, or 0 */
} Previous;

typedef struct {
    uint64_t id;       /* of the running machine's file, or 0 */
    uint32_t checksum; /* of the state in that */
    uint64_t written;  /* in SDL's ticks */
    bool has_complained;
    Previous previous;
} Autosaver;

typedef struct {
    Buffer text;
    bool is_error;
    uint64_t until; /* in SDL's ticks, or 0 */
    Offer offer;
} Toast;

typedef struct {
    Settings settings;
    Database database;
    OpenRequest usual;   /* what a program is opened with */
    uint64_t last_frame; /* at which to quit */

    Player *player; /* NULL until a program is opened */
    ProgramFile file;
    Keymap keymap;
    Autosaver autosaver;
    OpenRequest refused; /* the last that would not open */
    uint32_t slot;
    Captures captures;
    Path last_folder; /* that anything was saved in */
    Path record;      /* where the key script goes; empty if none is being made */

    View view;
    Toast toast;

    Buffer actions;
    bool waits_for_player; /* it paused by itself, and any of its keys will do to go on */
    bool waits_for_focus;  /* and so will the focus coming back */
    bool is_stepping_frames;
    bool told_of_lateness; /* once for each program */
    bool dirty, quitting, failed;
} Session;

void session_start(Session *session);
void session_free(Session *session);

/* It is done once the event or the drawing in hand is over. */
void session_queue(Session *session, Action action);

PRINTF_LIKE(2) void session_show_message(Session *session, const char *format, ...);

/* Puts a button on the message that has just been given. */
void session_offer(Session *session, Offer offer);

/* Shows the error, prints it too, and returns false. */
bool session_show_error(Session *session, const Error *error);

/* Says how the writing of a file went. A failure on quitting is one of the whole run. */
bool session_report_saving(Session *session, bool saved, const char *path, const Error *error);

/* Shows and prints any notes, and frees them. */
void session_show_notes(Session *session, Notes *notes);

/* The window's cures. Most are buttons, and so have no words here. */
extern const HintText window_hints;

static inline uint32_t session_setting(const Session *session, Setting setting) {
    return session->settings.values[setting];
}

void session_change(Session *session, Setting setting, int64_t value);

/* Brings the player, if there is one, into line with the settings and the keymap. */
void session_update_player(Session *session);
void session_release_keys(Session *session);

/* Pauses until the player is back; and goes on, if that is why it was paused. */
void session_wait_for_player(Session *session);
void session_stop_waiting(Session *session);

/* Whether the keys with hex digits on them mean those digits just now. */
EntryMode session_entry_mode(const Session *session);

#endif
