/* What a thing in the library looks like and what it needs, found by running it. */
#ifndef DESKTOP_LIBRARY_THUMBNAIL_H
#define DESKTOP_LIBRARY_THUMBNAIL_H

#include "desktop/library/catalogue.h"

typedef enum {
    PORTRAIT_PICTURE,
    PORTRAIT_HEX_DISPLAY,
    PORTRAIT_BLANK,
    PORTRAIT_TAPE,
    PORTRAIT_REFUSED,
} PortraitKind;

typedef struct {
    PortraitKind kind;
    Picture picture;
    uint8_t hex_display;
    Phrase machine; /* or what it is instead */
    char why[256];  /* if that is not the plain VIP */
    const Record *record;
    GameKeys keys; /* only in a full one */
} Portrait;

/* All that is needed to make one, so that another thread can. */
typedef struct {
    uint64_t key; /* the same for the same thing, as long as it stays the same */
    const Example *example;
    uint64_t kept;
    Path path;
    const Database *database;
    bool is_full; /* with the keys, and a machine to watch */
} Sitting;

Sitting sitting_for(const Catalogue *catalogue, const Item *item, const Database *database);
uint64_t sitting_key(const Catalogue *catalogue, const Item *item);

/* For a full one, returns the machine as it is in the picture, for cosmac_free(); otherwise NULL.
 */
CosmacMachine *portrait_make(const Sitting *sitting, Portrait *portrait);

/* Of a machine as it stands. */
Portrait portrait_of_machine(const CosmacMachine *machine);

/* Makes portraits on a thread of its own, so that the window never waits for one. */

typedef struct Studio Studio;

/* Returns NULL if memory or threads are short. */
Studio *studio_open(void);
void studio_close(Studio *studio);

/* NULL if it has not been made, or has been forgotten. It lasts until the next studio_collect(). */
const Portrait *studio_find(Studio *studio, uint64_t key);
void studio_forget(Studio *studio, uint64_t key);

/* Each drawing starts the queue afresh, so what has scrolled away is never made. Asking returns
 * false once the queue is full. */
void studio_clear_queue(Studio *studio);
bool studio_ask(Studio *studio, const Sitting *sitting);

/* Takes in what has been made, and returns true if anything was. For a full portrait it sets
 * `*full_key` and `*machine`, which is then the caller's and may be NULL. */
bool studio_collect(Studio *studio, uint64_t *full_key, CosmacMachine **machine);

#endif
