#include "host/folder_walk.h"

#include <stdlib.h>

static int by_stem(const void *left, const void *right) {
    const char *a = *(const char *const *)left;
    const char *b = *(const char *const *)right;
    const size_t a_length = (size_t)(path_ending(a) - a);
    const size_t b_length = (size_t)(path_ending(b) - b);
    const int order = memcmp(a, b, MIN(a_length, b_length));
    return order ? order : (a_length > b_length) - (a_length < b_length);
}

/* Returns an array of pointers into `names`. */
static Buffer sort_by_stem(const Buffer *names) {
    Buffer sorted = {0};
    for (const char *name = buffer_text(names); *name; name += strlen(name) + 1)
        buffer_append(&sorted, (const void *)&name, sizeof name);
    if (sorted.size)
        qsort(sorted.data, BUFFER_COUNT(&sorted, const char *), sizeof(const char *), by_stem);
    return sorted;
}

static bool shares_stem(const Buffer *sorted, const char *name) {
    const char **first = BUFFER_ITEMS(sorted, const char *);
    const size_t count = BUFFER_COUNT(sorted, const char *);
    const char **found = count ? bsearch(&name, first, count, sizeof *first, by_stem) : NULL;
    return found && ((found > first && !by_stem(found - 1, found)) ||
                     (found + 1 < first + count && !by_stem(found + 1, found)));
}

static void walk_at(FolderWalk *walk, const char *folder, uint32_t depth) {
    Buffer names = {0};
    if (!system_list_folder(folder, &names))
        walk->visit(walk->context,
                    &(WalkEntry){.kind = WALK_UNREADABLE, .path = folder, .depth = depth});
    Buffer sorted = sort_by_stem(&names);
    for (const char *name = buffer_text(&names); *name && walk->names_left;
         name += strlen(name) + 1) {
        const Path path = path_format("%s%s%s", folder, *path_name(folder) ? "/" : "", name);
        WalkEntry entry = {WALK_FILE, path.text, system_file_info(path.text), depth,
                           shares_stem(&sorted, name)};
        walk->names_left--;
        if (entry.info.kind == FILE_FOLDER)
            entry.kind = entry.info.is_link        ? WALK_LINK
                         : depth < walk->max_depth ? WALK_FOLDER
                                                   : WALK_TOO_DEEP;
        else if (entry.info.kind != FILE_REGULAR)
            continue;
        walk->visit(walk->context, &entry);
        if (entry.kind == WALK_FOLDER)
            walk_at(walk, path.text, depth + 1);
    }
    buffer_free(&names);
    buffer_free(&sorted);
}

void folder_walk(FolderWalk *walk, const char *folder) {
    walk_at(walk, folder, 0);
}
