/* Tests that the library never waits for a folder to be read, and says when it stops reading. */
#include "store_support.h"

#include "desktop/library/library.h"
#include "desktop/stored/lists.h"

#include <pthread.h>
#include <sched.h>

/* A scan of a folder named "slow" stalls for as long as the test holds this lock. */
static pthread_mutex_t stall = PTHREAD_MUTEX_INITIALIZER;

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker sets these
 * names. */
bool __real_system_list_folder(const char *path, Buffer *names);

bool __wrap_system_list_folder(const char *path, Buffer *names) {
    if (file_has_ending(path, "/slow")) {
        pthread_mutex_lock(&stall);
        pthread_mutex_unlock(&stall);
    }
    for (int i = 0; file_has_ending(path, "/huge") && i <= MAX_NAMES_SCANNED; i++) {
        buffer_printf(names, "%d.ch8", i);
        buffer_append_byte(names, 0);
    }
    return __real_system_list_folder(path, names);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

static Library library;

static Session *start_with_folder(const char *folder) {
    Error error;
    Session *session = window_start();
    assert_true(file_make_folder(folder, FOLDER_PRIVATE, &error));
    assert_true(library_file_set(LINE_FOLDER, system_real_path(folder).text, true, &error));
    memset(&library, 0, sizeof library);
    assert_true(library_start(&library, session, &error));
    return session;
}

static void finish_scanning(void) {
    while (library.is_scanning) {
        library_tick(&library);
        sched_yield();
    }
}

static const char *selected_title(void) {
    const Item *item = library_selected(&library);
    assert_non_null(item);
    return catalogue_text(&library.catalogue, item->title);
}

TEST(the_library_works_while_a_scan_is_stalled) {
    Session *session = start_with_folder("slow");
    write_text("slow/brix.hex", "1200");
    pthread_mutex_lock(&stall);
    library_enter(&library);
    library_tick(&library);
    assert_true(library_awaits_list(&library));
    library_open_selected(&library, false); /* This takes effect when the list is there. */
    assert_null(session->player);
    pthread_mutex_unlock(&stall);
    finish_scanning();
    assert_string_equal(session->file.name, "brix.hex");

    /* On return the old list is shown at once, and the new one keeps the selection. */
    write_text("slow/airplane.hex", "6001 1202");
    pthread_mutex_lock(&stall);
    library_enter(&library);
    library_tick(&library);
    assert_true(library.is_scanning);
    assert_string_equal(selected_title(), "Brix");
    assert_int_equal(catalogue_count(&library.catalogue), 2 + example_count);
    pthread_mutex_unlock(&stall);
    finish_scanning();
    assert_string_equal(selected_title(), "Brix");
    assert_int_equal(catalogue_count(&library.catalogue), 3 + example_count);
    assert_false(library.catalogue.is_cut_short);

    /* A scan that ends after the user has gone to another list does not replace that list. */
    pthread_mutex_lock(&stall);
    library_enter(&library);
    library_open(&library, LIST_EXAMPLES, false);
    library_enter(&library);
    pthread_mutex_unlock(&stall);
    while (library.scanner.is_running)
        library_tick(&library);
    assert_int_equal(catalogue_count(&library.catalogue), example_count);
    library_free(&library);
    window_quit(session);
}

TEST(a_list_that_is_cut_short_says_so) {
    Session *session = start_with_folder("huge");
    library_enter(&library);
    finish_scanning();
    assert_true(library.catalogue.is_cut_short);
    library_free(&library);
    window_quit(session);
}

RUN_TESTS(IN_NEW_HOME(the_library_works_while_a_scan_is_stalled),
          IN_NEW_HOME(a_list_that_is_cut_short_says_so))
