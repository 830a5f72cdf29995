/* A list of things to open, each with a picture made by running it. */
#ifndef DESKTOP_VIEWS_CATALOGUE_H
#define DESKTOP_VIEWS_CATALOGUE_H

#include "chip8/examples.h"
#include "host/options.h"
#include "host/system.h"

typedef enum { SHELF_EXAMPLES, SHELF_RECENT, SHELF_FOLDER, SHELF_KINDS } ShelfKind;

typedef enum {
    COVER_PENDING,
    COVER_PICTURE,
    COVER_HEX_DISPLAY,
    COVER_BLANK,
    COVER_FOLDER,
    COVER_TAPE,
    COVER_REFUSED,
} Cover;

typedef struct {
    const Example *example; /* or NULL for a file */
    size_t path;            /* an offset into the shelf's `paths` */
    Cover cover;
    const char *variant;
    const char *needs; /* the later CHIP-8 that it is for, or NULL */
    uint8_t hex_display;
    CosmacPicture picture;
} Item;

typedef struct {
    Buffer items, paths;
} Shelf;

enum { MOST_ITEMS = 5000 };

/* With `tapes`, a folder shows recordings instead of programs. */
void shelf_fill(Shelf *shelf, ShelfKind kind, const char *folder, bool tapes);
void shelf_free(Shelf *shelf);

static inline size_t shelf_count(const Shelf *shelf) {
    return BUFFER_COUNT(&shelf->items, Item);
}

static inline Item *shelf_item(const Shelf *shelf, size_t index) {
    return &BUFFER_ITEMS(&shelf->items, Item)[index];
}

static inline const char *shelf_path(const Shelf *shelf, const Item *item) {
    return buffer_text(&shelf->paths) + item->path;
}

void shelf_make_cover(const Shelf *shelf, Item *item);

/* Fills in the options that open a file or a saved state. `options` borrows `*path`. */
void options_for_file(Options *options, char **path);

#endif
