/* The start screen: examples, recent files and a file browser, beside a running VIP. */
#ifndef DESKTOP_VIEWS_LIBRARY_H
#define DESKTOP_VIEWS_LIBRARY_H

#include "desktop/session/session.h"
#include "desktop/views/catalogue.h"
#include "desktop/widgets/ui.h"

typedef struct {
    Session *session;
    Ui *ui;
    Catalogue catalogue;
    ListKind kind;
    Path folder;
    bool for_tape; /* choosing a tape to insert, not a program */
    size_t selected;
    int first_row, columns, rows;
    CosmacMachine *welcome;
    Phosphor phosphor;
} LibraryView;

bool library_start(LibraryView *view, Session *session, Ui *ui, Error *error);
void library_free(LibraryView *view);

/* Each asks for the view to be shown. */
void library_open(LibraryView *view, ListKind kind, bool for_tape);
void library_open_folder(LibraryView *view, const char *path, bool for_tape);

/* Call when it is shown, and then at each of the welcoming machine's frames. */
void library_enter(LibraryView *view);
void library_tick(LibraryView *view);

void library_draw(LibraryView *view, Box box);
bool library_on_key(LibraryView *view, SDL_Keycode key);

#endif
