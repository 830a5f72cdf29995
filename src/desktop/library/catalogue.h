/* A list of things to open, and the part of it that a search leaves. */
#ifndef DESKTOP_LIBRARY_CATALOGUE_H
#define DESKTOP_LIBRARY_CATALOGUE_H

#include "desktop/session/action.h"
#include "desktop/stored/autosave_file.h"

typedef enum { ITEM_FOLDER, ITEM_FILE, ITEM_EXAMPLE, ITEM_AUTOSAVE, ITEM_RUNNING } ItemKind;

typedef struct {
    ItemKind kind;
    const Example *example;
    uint64_t autosave; /* its id */
    uint64_t stamp;    /* of a file */
    bool is_deep;      /* in a folder further down, and so only shown by a search */
    bool is_way_back;  /* to the last machine or the folder above, which no search is for */
    bool is_favourite;
    /* Offsets into the catalogue's texts. */
    uint32_t path, title, credit, folded;
} Item;

/* Start from {0}. */
typedef struct {
    Buffer items, texts;
    Buffer shown; /* the index of each item that the search leaves */
} Catalogue;

typedef struct {
    ListKind kind;
    const char *folder;
    bool has_tapes; /* in place of programs */
    bool goes_deep; /* into the folder's folders too */
    const Database *database;
    const char *running; /* the title of the machine that is waiting, or NULL */
    uint64_t running_id; /* its kept file */
} Contents;

void catalogue_fill(Catalogue *catalogue, const Contents *contents);
void catalogue_free(Catalogue *catalogue);

/* Shows the items that have each of these words somewhere in their names. */
void catalogue_search(Catalogue *catalogue, const char *words);

static inline size_t catalogue_count(const Catalogue *catalogue) {
    return BUFFER_COUNT(&catalogue->shown, uint32_t);
}

static inline Item *catalogue_item(const Catalogue *catalogue, size_t index) {
    return &BUFFER_ITEMS(&catalogue->items, Item)[BUFFER_ITEMS(&catalogue->shown, uint32_t)[index]];
}

static inline const char *catalogue_text(const Catalogue *catalogue, uint32_t offset) {
    return buffer_text(&catalogue->texts) + offset;
}

#endif
