/* What a thing in the library looks like and what it needs, found by running it. */
#ifndef DESKTOP_LIBRARY_THUMBNAIL_H
#define DESKTOP_LIBRARY_THUMBNAIL_H

#include "desktop/library/catalogue.h"

typedef enum {
    THUMBNAIL_PICTURE,
    THUMBNAIL_HEX_DISPLAY,
    THUMBNAIL_BLANK,
    THUMBNAIL_TAPE,
    THUMBNAIL_REFUSED,
} ThumbnailKind;

typedef struct {
    ThumbnailKind kind;
    Picture picture;
    uint8_t hex_display;
    Phrase machine; /* or what it is instead */
    char why[256];  /* if that is not the plain VIP */
    const Record *record;
    GameKeys keys; /* only in a full one */
} Thumbnail;

/* All that is needed to make one, so that another thread can. */
typedef struct {
    uint64_t key; /* the same for the same thing, as long as it stays the same */
    const Example *example;
    uint64_t autosave;
    Path path;
    const Database *database;
    bool is_full; /* with the keys, and a machine to watch */
} ThumbnailJob;

ThumbnailJob thumbnail_job_for(const Catalogue *catalogue, const Item *item,
                               const Database *database);
uint64_t thumbnail_key(const Catalogue *catalogue, const Item *item);

/* For a full one, returns the machine as it is in the picture, for cosmac_free(); otherwise NULL.
 */
CosmacMachine *thumbnail_make(const ThumbnailJob *job, Thumbnail *thumbnail);

/* Of a machine as it stands. */
Thumbnail thumbnail_of_machine(const CosmacMachine *machine);

/* Makes portraits on a thread of its own, so that the window never waits for one. */

typedef struct ThumbnailWorker ThumbnailWorker;

/* Returns NULL if memory or threads are short. */
ThumbnailWorker *thumbnail_worker_open(void);
void thumbnail_worker_close(ThumbnailWorker *worker);

/* NULL if it has not been made, or has been forgotten. It lasts until the next
 * thumbnail_worker_collect(). */
const Thumbnail *thumbnail_worker_find(ThumbnailWorker *worker, uint64_t key);
void thumbnail_worker_forget(ThumbnailWorker *worker, uint64_t key);

/* Each drawing starts the queue afresh, so what has scrolled away is never made. Asking returns
 * false once the queue is full. */
void thumbnail_worker_clear_queue(ThumbnailWorker *worker);
bool thumbnail_worker_ask(ThumbnailWorker *worker, const ThumbnailJob *job);

/* Takes in what has been made, and returns true if anything was. For a full portrait it sets
 * `*full_key` and `*machine`, which is then the caller's and may be NULL. */
bool thumbnail_worker_collect(ThumbnailWorker *worker, uint64_t *full_key, CosmacMachine **machine);

#endif
