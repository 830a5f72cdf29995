/* The items of one library list, and the search that filters them. */
#ifndef DESKTOP_LIBRARY_CATALOGUE_H
#define DESKTOP_LIBRARY_CATALOGUE_H

#include "desktop/session/action.h"
#include "desktop/stored/autosave_file.h"

typedef enum { ITEM_FOLDER, ITEM_FILE, ITEM_EXAMPLE, ITEM_AUTOSAVE, ITEM_RUNNING } ItemKind;

typedef struct {
    ItemKind kind;
    const Example *example;
    uint64_t autosave; /* an autosave's id */
    uint64_t stamp;    /* a file's stamp */
    bool is_nested;    /* in a subfolder, so shown only by a search */
    bool is_shortcut;  /* "Resume" or "Up a folder", which searches leave out */
    bool is_favourite;
    /* Offsets into the catalogue's texts. */
    uint32_t path, title, credit, folded;
} Item;

/* Start from {0}. */
typedef struct {
    Buffer items, texts;
    Buffer shown; /* the index of each item that matches the search */
} Catalogue;

typedef struct {
    ListKind kind;
    const char *folder;
    bool has_tapes;      /* List tapes instead of programs. */
    bool has_subfolders; /* Include subfolders. */
    const Database *database;
    const char *running; /* the running machine's title, or NULL */
    uint64_t running_id; /* its autosave's id */
} ListQuery;

void catalogue_fill(Catalogue *catalogue, const ListQuery *query);
void catalogue_free(Catalogue *catalogue);

/* Shows only the items whose names contain all of these words. */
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
