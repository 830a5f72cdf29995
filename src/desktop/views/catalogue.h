/* A list of things to open, each with a picture made by running it. */
#ifndef DESKTOP_VIEWS_CATALOGUE_H
#define DESKTOP_VIEWS_CATALOGUE_H

#include "chip8/examples.h"
#include "desktop/session/request.h"
#include "host/system.h"

typedef enum {
    THUMBNAIL_PENDING,
    THUMBNAIL_PICTURE,
    THUMBNAIL_HEX_DISPLAY,
    THUMBNAIL_BLANK,
    THUMBNAIL_FOLDER,
    THUMBNAIL_TAPE,
    THUMBNAIL_REFUSED,
} Thumbnail;

typedef struct {
    const Example *example; /* or NULL for a file */
    size_t path;            /* an offset into the catalogue's `paths` */
    Thumbnail thumbnail;
    const char *variant;
    const char *needs; /* the later CHIP-8 that it is for, or NULL */
    uint8_t hex_display;
    Picture *picture; /* or NULL */
} Entry;

typedef struct {
    Buffer entries, paths;
} Catalogue;

enum { MOST_ENTRIES = 5000 };

/* With `tapes`, a folder shows recordings instead of programs. */
void catalogue_fill(Catalogue *catalogue, ListKind kind, const char *folder, bool tapes);
void catalogue_free(Catalogue *catalogue);

static inline size_t catalogue_count(const Catalogue *catalogue) {
    return BUFFER_COUNT(&catalogue->entries, Entry);
}

static inline Entry *catalogue_entry(const Catalogue *catalogue, size_t index) {
    return &BUFFER_ITEMS(&catalogue->entries, Entry)[index];
}

static inline const char *catalogue_path(const Catalogue *catalogue, const Entry *entry) {
    return buffer_text(&catalogue->paths) + entry->path;
}

void catalogue_make_thumbnail(const Catalogue *catalogue, Entry *entry);

#endif
