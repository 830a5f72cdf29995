/* The chosen game, playing by itself in silence. */
#ifndef DESKTOP_LIBRARY_LIBRARY_H
#define DESKTOP_LIBRARY_LIBRARY_H

#include "desktop/library/thumbnail.h"
#include "desktop/session/session.h"
#include "desktop/widgets/field.h"
#include "machine/machine.h"
#include "player/phosphor.h"
#include "recognise/keys.h"

/* Start from {0}. */
typedef struct {
    uint64_t key;         /* of the sitting that it shows, or 0 */
    CosmacMachine *start; /* NULL if that cannot run */
    CosmacMachine machine;
    RandomKeys keys;
    Phosphor phosphor;
} Preview;

/* Call after changing `start`. */
void preview_rewind(Preview *preview);

/* Runs a frame, pressing the game's keys at random. Returns true if the picture changed. */
bool preview_tick(Preview *preview, const GameKeys *keys, uint32_t persistence);

/* The library: which list is open, what is chosen in it, and what that leads to. */

typedef struct {
    Session *session;
    ThumbnailWorker *worker;
    Catalogue catalogue;
    ListKind kind;
    Path folder;
    bool folder_is_mine; /* one of those whose games are listed */
    bool for_tape;       /* choosing a tape to insert, not a program */
    bool is_deep;        /* the folder's folders have been read too */
    Field search;
    size_t selected;
    Path wanted;    /* the path to select when the list is next filled */
    bool has_place; /* the selection is worth coming back to */
    bool has_room;  /* in the studio's queue */
    bool has_moved; /* the selection, since the view last followed it */

    /* Of the selected item. */
    Preview preview;
    uint64_t manual_key;
    Buffer manual;
    Thumbnail running;
} Library;

bool library_start(Library *library, Session *session, Error *error);
void library_free(Library *library);

/* Each asks for the view to be shown. */
void library_open(Library *library, ListKind kind, bool for_tape);
void library_browse(Library *library, const char *folder, bool for_tape);

/* Call when it is shown, and then sixty times a second. */
void library_enter(Library *library);
void library_tick(Library *library);

/* NULL if the list is empty. */
const Item *library_selected(const Library *library);
void library_select(Library *library, int index);
void library_open_selected(Library *library);

/* Call after `search` has changed. */
void library_search(Library *library);

void library_toggle_favourite(Library *library);
void library_set_folder_mine(Library *library, bool is_mine);

/* Each drawing calls the first, and then the second for each item that it shows. That is NULL
 * until it has been made. */
void library_begin_drawing(Library *library);
const Thumbnail *library_thumbnail(Library *library, const Item *item);

/* The preview's picture, or NULL if it is not of the selected item yet. */
const Bitmap *library_preview(const Library *library);
const char *library_manual(Library *library);

#endif
