/* Finds and writes the user's files. An INI file is edited line by line, which preserves comments
 * and unknown settings. inih parses each line alone, so a broken line does not affect the others.
 */
#ifndef DESKTOP_STORED_INI_FILE_H
#define DESKTOP_STORED_INI_FILE_H

#include "base/text.h"
#include "host/system.h"

enum { INI_TEXT = 200, INI_LONGEST_LINE = 192 };

typedef enum { INI_OTHER, INI_SECTION, INI_SETTING, INI_BROKEN, INI_TOO_LONG } IniKind;

typedef struct {
    IniKind kind;
    uint32_t number;
    Span text;
    char section[INI_TEXT], name[INI_TEXT], value[INI_TEXT];
} IniLine;

/* Returns a path in the user's settings or data folder, or an empty one if HOME is not set. */
Path stored_path(bool is_config, const char *name);

/* A missing file reads as empty. So does a pipe or a device, which might never end. */
bool stored_read(const char *path, Buffer *bytes, Error *error);

/* Both make any missing private folders, and return only when the disk has the result. */
bool stored_make_folder(const char *path, Error *error);
bool stored_write(const char *path, const Buffer *bytes, Error *error);

/* Reads as stored_read() does, and decodes the text. */
bool ini_file_read(const char *path, Buffer *text, Error *error);

/* Makes a file name safe to use in a section name or a value. */
Phrase ini_plain_name(const char *name);

/* Start `line` from {0}, and pass the same one each time. */
bool ini_next_line(Lines *lines, IniLine *line);
bool ini_line_is_in(const IniLine *line, const char *section);

/* Changes the setting in `text`, or adds it to the end of its section. */
void ini_put(Buffer *text, const char *section, const char *name, const char *value);
bool ini_has(Span text, const char *section, const char *name);

/* Removes the section's settings whose names start with `prefix`. */
void ini_remove(Buffer *text, const char *section, const char *prefix);

#endif
