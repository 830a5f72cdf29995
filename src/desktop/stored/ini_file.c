#include "desktop/stored/ini_file.h"

#include "base/encoding.h"
#include "host/files.h"

#include <ini.h>

enum { LONGEST_FILE = 1 << 20 };

Path stored_path(bool is_config, const char *name) {
    const Path folder = system_user_folder(is_config);
    return folder.text[0] ? path_format("%s/%s", folder.text, name) : folder;
}

bool stored_read(const char *path, Buffer *bytes, Error *error) {
    const FileKind kind = system_file_info(path).kind;
    return kind == FILE_MISSING || kind == FILE_SPECIAL || file_read(path, bytes, error);
}

bool stored_make_folder(const char *path, Error *error) {
    if (system_file_info(path).kind == FILE_FOLDER)
        return true;
    const Path parent = path_folder(path);
    const bool made = (system_file_info(parent.text).kind != FILE_MISSING ||
                       strcmp(parent.text, path) == 0 || stored_make_folder(parent.text, error)) &&
                      file_make_folder(path, FOLDER_PRIVATE, error);
    if (made)
        system_sync_folder(parent.text);
    return made;
}

bool stored_write(const char *path, const Buffer *bytes, Error *error) {
    if (!*path)
        return FAIL(error, "there is no folder to save in, as HOME is not set");
    if (system_file_info(path).kind == FILE_SPECIAL)
        return FAIL(error, "%.300s: this is not a plain file; remove it", path);
    return stored_make_folder(path_folder(path).text, error) &&
           file_write_durably(path, bytes, error);
}

/* A stray control character spoils only its own line. */
bool ini_file_read(const char *path, Buffer *text, Error *error) {
    Buffer bytes = {0};
    bool read = stored_read(path, &bytes, error);
    if (read && bytes.size > LONGEST_FILE)
        read = FAIL(error, "%.300s: too large to be settings; delete it to use the defaults", path);
    if (read)
        text_decode_lossy(bytes.data, bytes.size, text);
    buffer_free(&bytes);
    return read;
}

/* inih keeps 49 characters of a section's name. */
Phrase ini_plain_name(const char *name) {
    Phrase plain;
    FORMAT(plain.text, "%.44s", name);
    for (char *c = plain.text; *c; c++)
        if (!is_letter(*c) && !is_digit(*c) && *c != '.' && *c != '-')
            *c = '_';
    return plain;
}

static int take_setting(void *context, const char *section, const char *name, const char *value) {
    IniLine *line = context;
    if (line->kind == INI_SECTION) {
        FORMAT(line->section, "%s", section);
    } else {
        line->kind = INI_SETTING;
        FORMAT(line->name, "%s", name);
        Span quoted = span_of(value);
        const bool is_quoted = span_skip(&quoted, "\"") && span_skip_suffix(&quoted, "\"");
        FORMAT(line->value, "%.*s", (int)(is_quoted ? quoted.length : strlen(value)),
               value + is_quoted);
    }
    return 1;
}

bool ini_next_line(Lines *lines, IniLine *line) {
    if (!lines_next(lines, &line->text))
        return false;
    const Span text = span_trim(line->text);
    line->number = lines->number;
    line->kind = text.length && text.start[0] == '[' ? INI_SECTION : INI_OTHER;
    /* inih reports a section only along with a setting, so add a dummy setting. */
    char alone[INI_TEXT];
    FORMAT(alone, "%.*s\n%s", (int)MIN(text.length, (size_t)INI_LONGEST_LINE), text.start,
           line->kind == INI_SECTION ? "a=b" : "");
    char before[INI_TEXT];
    FORMAT(before, "%s", line->section);
    const bool broken = ini_parse_string(alone, take_setting, line) != 0;
    const bool too_long = (broken || line->kind != INI_OTHER) && text.length > INI_LONGEST_LINE;
    if (broken || too_long) {
        line->kind = too_long ? INI_TOO_LONG : INI_BROKEN;
        FORMAT(line->section, "%s", before);
    }
    return true;
}

bool ini_line_is_in(const IniLine *line, const char *section) {
    return span_is(span_trim(span_of(line->section)), section);
}

/* Returns the setting's last line, or else an empty span at the end of its section. The start is
 * NULL if there is no such section. */
static Span find(Span text, const char *section, const char *name) {
    Lines lines = {text, 0};
    IniLine line = {0};
    Span found = {NULL, 0};
    while (ini_next_line(&lines, &line)) {
        if (!ini_line_is_in(&line, section) || line.kind == INI_OTHER)
            continue;
        if (line.kind == INI_SETTING && span_is(span_of(line.name), name))
            found = line.text;
        else if (!found.length)
            found = span_tail(line.text, line.text.length);
    }
    return found;
}

bool ini_has(Span text, const char *section, const char *name) {
    return find(text, section, name).length > 0;
}

void ini_put(Buffer *text, const char *section, const char *name, const char *value) {
    const char *old = buffer_text(text);
    const Span place = find(buffer_span(text), section, name);
    Buffer changed = {.failed = text->failed};
    if (place.start)
        buffer_printf(&changed, "%.*s%s%s = %s%s", (int)(place.start - old), old,
                      place.length ? "" : "\n", name, value, place.start + place.length);
    else
        buffer_printf(&changed, "%s\n[%s]\n%s = %s\n", old, section, name, value);
    buffer_free(text);
    *text = changed;
}

void ini_remove(Buffer *text, const char *section, const char *prefix) {
    Buffer result = {.failed = text->failed};
    Lines lines = {buffer_span(text), 0};
    for (IniLine line = {0}; ini_next_line(&lines, &line);)
        if (line.kind != INI_SETTING || !ini_line_is_in(&line, section) ||
            !span_equal(span_head(span_of(line.name), strlen(prefix)), span_of(prefix)))
            buffer_printf(&result, "%.*s\n", (int)line.text.length, line.text.start);
    buffer_free(text);
    *text = result;
}
