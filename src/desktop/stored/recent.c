#include "desktop/stored/recent.h"

#include "base/text.h"
#include "host/files.h"

#include <string.h>

enum { MOST_RECENT = 16 };
static const char version_line[] = "# cosmac recent 1\n";

static Path recent_path(void) {
    return path_format("%s/recent.txt", system_user_folder(false).text);
}

void recent_read(Buffer *paths) {
    Buffer bytes = {0};
    Error ignored;
    if (system_user_folder(false).text[0])
        file_read(recent_path().text, &bytes, &ignored);
    Lines lines = {buffer_span(&bytes), 0};
    for (Span line; lines_next(&lines, &line) && lines.number <= MOST_RECENT + 1;) {
        span_skip_suffix(&line, "\r");
        if (line.length && line.length < PATH_CAPACITY && line.start[0] != '#')
            buffer_printf(paths, "%.*s\n", (int)line.length, line.start);
    }
    buffer_free(&bytes);
}

/* Losing this list is no harm, so a failure goes unreported. */
void recent_add(const char *path) {
    const Path folder = system_user_folder(false);
    const Path real = system_real_path(path);
    if (!folder.text[0] || strchr(real.text, '\n') ||
        !system_make_folders(folder.text, FOLDER_PRIVATE))
        return;
    Buffer old = {0};
    Buffer text = {0};
    recent_read(&old);
    buffer_printf(&text, "%s%s\n", version_line, real.text);
    Lines lines = {buffer_span(&old), 0};
    for (Span line; lines_next(&lines, &line);)
        if (line.length != strlen(real.text) || memcmp(line.start, real.text, line.length) != 0)
            buffer_printf(&text, "%.*s\n", (int)line.length, line.start);
    Error ignored;
    file_write(recent_path().text, &text, &ignored);
    buffer_free(&text);
    buffer_free(&old);
}
