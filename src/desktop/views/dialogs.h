/* The sheet that lies over a view. While one is open, it takes every key. */
#ifndef DESKTOP_VIEWS_DIALOGS_H
#define DESKTOP_VIEWS_DIALOGS_H

#include "desktop/session/saved_states.h"
#include "desktop/session/session.h"
#include "desktop/widgets/field.h"
#include "desktop/widgets/ui.h"

/* The largest that fits the smallest window. */
enum { DIALOG_WIDTH = 780, DIALOG_HEIGHT = 484 };

/* Draws it with its title and a button that closes it, and returns its inside. */
Box dialog_frame(Session *session, Ui *ui, int width, int height, const char *title,
                 const char *closing);
void dialog_close(Session *session);

/* F1: the game's instructions beside its keys; and on a second page, the window's shortcuts. */

typedef struct {
    Session *session;
    Ui *ui;
    bool shows_shortcuts;
    Buffer manual;
    int first_line;
} HelpDialog;

void help_dialog_enter(HelpDialog *dialog);
void help_dialog_draw(HelpDialog *dialog);
void help_dialog_on_key(HelpDialog *dialog, const SDL_KeyboardEvent *event);

/* Changing the keys. Nothing changes until the draft is saved, for this game or for all. */

typedef struct {
    Session *session;
    Ui *ui;
    Keymap draft;
    size_t cursor;  /* through the sixteen keys, the directions and the buttons */
    bool listening; /* for the key to put there */
} KeysDialog;

void keys_dialog_enter(KeysDialog *dialog);
void keys_dialog_draw(KeysDialog *dialog);
void keys_dialog_on_key(KeysDialog *dialog, const SDL_KeyboardEvent *event);

/* Naming a file for a saved state. */

typedef struct {
    Session *session;
    Ui *ui;
    bool as_program; /* rather than as a saved state */
    Field name;
    Path folder;     /* for a name that has none */
    bool confirming; /* that it names a file to replace */
} SaveDialog;

void save_dialog_enter(SaveDialog *dialog, bool as_program);
void save_dialog_draw(SaveDialog *dialog);
void save_dialog_on_event(SaveDialog *dialog, const SDL_Event *event);

/* The program's four slots, each with its picture and its date. */

typedef struct {
    bool is_full;
    Picture picture;
    Phrase date, detail;
} SlotCard;

typedef struct {
    Session *session;
    Ui *ui;
    SlotCard cards[SLOTS];
} SlotsDialog;

void slots_dialog_enter(SlotsDialog *dialog);
void slots_dialog_draw(SlotsDialog *dialog);
void slots_dialog_on_key(SlotsDialog *dialog, const SDL_KeyboardEvent *event);

/* The turbo board's variant, speed and quirks, for the program being played. */

typedef struct {
    Session *session;
    Ui *ui;
    size_t cursor; /* a quirk's place in the table; the two buttons follow */
} TuningDialog;

void tuning_dialog_draw(TuningDialog *dialog);
void tuning_dialog_on_key(TuningDialog *dialog, const SDL_KeyboardEvent *event);

#endif
