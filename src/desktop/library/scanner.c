#include "desktop/library/scanner.h"

static void scan(void *context, size_t number) {
    Scanner *scanner = context;
    (void)number;
    catalogue_fill(&scanner->result, &scanner->query, &scanner->is_cancelled);
}

static void start_next(Scanner *scanner) {
    if (scanner->is_running || !scanner->has_next)
        return;
    scanner->query = scanner->next;
    scanner->has_next = false;
    scanner->is_cancelled = false;
    scanner->is_running = true;
    if (!scanner->thread)
        scanner->thread = workers_new(WORK_ON_EVERY_CORE, scan, scanner);
    if (!scanner->thread) {
        scan(scanner, 0);
        return;
    }
    scanner->started++;
    workers_add(scanner->thread, 1);
}

void scanner_cancel(Scanner *scanner) {
    scanner->is_cancelled = true;
    scanner->has_next = false;
}

void scanner_request(Scanner *scanner, const ListQuery *query) {
    scanner_cancel(scanner);
    scanner->next = *query;
    scanner->has_next = true;
    start_next(scanner);
}

bool scanner_collect(Scanner *scanner, Catalogue *catalogue) {
    if (!scanner->is_running ||
        (scanner->thread && !workers_is_done(scanner->thread, scanner->started - 1)))
        return false;
    const bool is_wanted = !scanner->is_cancelled;
    scanner->is_running = false;
    if (is_wanted) {
        catalogue_free(catalogue);
        *catalogue = scanner->result;
        scanner->result = (Catalogue){0};
    }
    start_next(scanner);
    return is_wanted;
}

void scanner_free(Scanner *scanner) {
    scanner_cancel(scanner);
    workers_stop(scanner->thread);
    catalogue_free(&scanner->result);
}
