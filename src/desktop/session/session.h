/* The state that all views share: the running program, the settings and the recordings. */
#ifndef DESKTOP_SESSION_SESSION_H
#define DESKTOP_SESSION_SESSION_H

#include "desktop/session/action.h"
#include "desktop/stored/settings.h"
#include "host/captures.h"
#include "player/captions.h"
#include "player/open.h"
#include "player/player.h"
#include "recognise/title.h"

/* The open program, example or saved state. */
typedef struct {
    char name[80];
    Title title;
    uint64_t stamp, seen_stamp; /* the file's stamp when read, and when last checked */
    bool is_stale;              /* The file has changed and no longer loads. */
    char stale_notice[384];     /* the reason, until the user closes the banner */
    bool has_manual;
    size_t tape_pages; /* the length of the inserted tape, or 0 */
} ProgramFile;

/* The machine that ran before this one, with its rewind history. */
typedef struct {
    Player *player; /* or NULL */
    ProgramFile file;
    bool was_undone;
    uint64_t id; /* its autosave's id, or 0 */
} PreviousMachine;

typedef struct {
    uint64_t id;       /* the running machine's autosave, or 0 */
    uint32_t checksum; /* the checksum of that autosave's state */
    uint64_t written;  /* in SDL's ticks */
    bool has_shown_error;
    PreviousMachine previous;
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
    OpenRequest base_request; /* the options for opening programs */
    uint64_t last_frame;      /* the frame at which to quit */

    Player *player; /* NULL until a program is opened */
    ProgramFile file;
    Keymap keymap;
    Autosaver autosaver;
    OpenRequest refused; /* the last request that failed to open */
    uint32_t slot;
    Captures captures;
    Path last_folder; /* the folder of the last save */
    Path record;      /* the path for --record, or empty */

    View view;
    Toast toast;
    Buffer actions;
    bool is_auto_paused;   /* The game paused itself, and any game key resumes it. */
    bool resumes_on_focus; /* Regaining the focus resumes it too. */
    bool is_stepping_frames;
    bool has_warned_late; /* The warning is shown once for each program. */
    bool dirty, quitting, failed;
} Session;

void session_free(Session *session);

/* Both queue an action, which is performed after the current event or redraw. */
void session_queue(Session *session, Action action);
void session_do(Session *session, ActionKind command, int argument);

PRINTF_LIKE(2) void session_show_message(Session *session, const char *format, ...);

/* Adds a button to the message that was just shown. */
void session_offer(Session *session, Offer offer);

/* Shows the error, prints it too, and returns false. */
bool session_show_error(Session *session, const Error *error);

/* Reports whether a file was saved. A failure while quitting sets the exit status. */
bool session_report_saving(Session *session, bool saved, const char *path, const Error *error);

/* Shows and prints any notes, and frees them. */
void session_show_notes(Session *session, Notes *notes);

/* The window's hints for errors. Most hints are buttons, and so have no text here. */
extern const HintText window_hints;

static inline uint32_t session_setting(const Session *session, Setting setting) {
    return session->settings.values[setting];
}

void session_set(Session *session, Setting setting, int64_t value);

/* Applies the settings and the keymap to the player, if there is one. */
void session_update_player(Session *session);
void session_release_keys(Session *session);

/* The first pauses until the user returns. The second resumes from only that kind of pause. */
void session_auto_pause(Session *session);
void session_auto_resume(Session *session);

/* Returns ENTRY_NONE unless the keys 0-9 and A-F currently type those digits. */
EntryMode session_entry_mode(const Session *session);

#endif
