/* An INI file, kept line by line so that writing it back keeps its comments and whatever this
 * version does not understand. inih parses each line alone, so a broken one costs no other. */
#ifndef DESKTOP_STORED_INI_FILE_H
#define DESKTOP_STORED_INI_FILE_H

#include "base/text.h"
#include "base/problem.h"

enum { INI_TEXT = 200, INI_LONGEST_LINE = 192 };

typedef enum { INI_OTHER, INI_SECTION, INI_SETTING, INI_BROKEN, INI_TOO_LONG } IniKind;

typedef struct {
    IniKind kind;
    uint32_t number;
    Span text;
    char section[INI_TEXT], name[INI_TEXT], value[INI_TEXT];
} IniLine;

/* A missing file is an empty one. */
bool ini_file_read(const char *path, Buffer *text, Error *error);

/* A file's name, made fit to stand in a section's name or as a value. */
Phrase ini_plain_name(const char *name);

/* Start `line` from {0}, and pass the same one each time. */
bool ini_next_line(Lines *lines, IniLine *line);
bool ini_line_is_in(const IniLine *line, const char *section);

/* Changes the setting in `text`, or adds it to the end of its section. */
void ini_put(Buffer *text, const char *section, const char *name, const char *value);
bool ini_has(Span text, const char *section, const char *name);

/* Drops the section's settings whose names start so. */
void ini_remove(Buffer *text, const char *section, const char *prefix);

#endif
