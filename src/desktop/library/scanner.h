/* Fills catalogues on another thread, so that the window never waits for a folder to be read. */
#ifndef DESKTOP_LIBRARY_SCANNER_H
#define DESKTOP_LIBRARY_SCANNER_H

#include "desktop/library/catalogue.h"
#include "host/workers.h"

/* Start from {0}, and do not move a scanner after its first request. */
typedef struct {
    Workers *thread;
    size_t started; /* the number of scans that the thread has been given */
    bool is_running, has_next;
    ListQuery next;

    /* The thread owns these during a scan, but the window may set `is_cancelled`. */
    ListQuery query;
    Catalogue result;
    atomic_bool is_cancelled;
} Scanner;

/* A request cancels any scan that is under way. */
void scanner_request(Scanner *scanner, const ListQuery *query);
void scanner_cancel(Scanner *scanner);

/* If the last request has finished, replaces `catalogue` with its result and returns true. */
bool scanner_collect(Scanner *scanner, Catalogue *catalogue);

void scanner_free(Scanner *scanner);

#endif
