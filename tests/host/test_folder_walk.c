/* Tests the order and the limits of a folder walk. */
#include "support.h"

#include "host/files.h"
#include "host/folder_walk.h"

static void list_entry(void *list, const WalkEntry *entry) {
    static const char *const kinds[] = {[WALK_FILE] = "file",
                                        [WALK_FOLDER] = "folder",
                                        [WALK_LINK] = "link",
                                        [WALK_TOO_DEEP] = "too-deep",
                                        [WALK_UNREADABLE] = "unreadable"};
    buffer_printf(list, "%u %s %s%s\n", entry->depth, kinds[entry->kind], entry->path,
                  entry->shares_stem ? " shares" : "");
}

/* Returns what is left of `names`. */
static size_t assert_walk(const char *folder, uint32_t depth, size_t names, const char *expected) {
    static const char *const files[] = {"walk/Z.ch8",   "walk/a.ch8",   "walk/a.8o",
                                        "walk/.hidden", "walk/b/a.ch8", "walk/b/c/d.ch8"};
    Error error;
    assert_true(file_make_folder("walk/b/c", FOLDER_SHARED, &error));
    for (size_t i = 0; i < COUNT(files); i++)
        assert_true(file_write(files[i], &(Buffer){0}, &error));
    Buffer list = {0};
    FolderWalk walk = {list_entry, &list, depth, names};
    folder_walk(&walk, folder);
    for (size_t i = 0; i < COUNT(files); i++)
        remove(files[i]);
    assert_string_equal(buffer_text(&list), expected);
    buffer_free(&list);
    return walk.names_left;
}

TEST(entries_come_in_order_of_name_without_hidden_ones) {
    assert_walk("walk", 2, SIZE_MAX,
                "0 file walk/a.8o shares\n"
                "0 file walk/a.ch8 shares\n"
                "0 folder walk/b\n"
                "1 file walk/b/a.ch8\n"
                "1 folder walk/b/c\n"
                "2 file walk/b/c/d.ch8\n"
                "0 file walk/Z.ch8\n");
}

TEST(a_folder_below_the_depth_limit_is_reported_but_not_entered) {
    assert_walk("walk/b/", 0, SIZE_MAX, "0 file walk/b/a.ch8\n0 too-deep walk/b/c\n");
}

TEST(the_name_limit_ends_the_whole_walk) {
    assert_int_equal(assert_walk("walk", 2, 4,
                                 "0 file walk/a.8o shares\n"
                                 "0 file walk/a.ch8 shares\n"
                                 "0 folder walk/b\n"
                                 "1 file walk/b/a.ch8\n"),
                     0);
}

TEST(a_missing_folder_is_unreadable) {
    assert_walk("walk/missing", 2, SIZE_MAX, "0 unreadable walk/missing\n");
}

RUN_TESTS(T(entries_come_in_order_of_name_without_hidden_ones),
          T(a_folder_below_the_depth_limit_is_reported_but_not_entered),
          T(the_name_limit_ends_the_whole_walk), T(a_missing_folder_is_unreadable))
