/* A program's source files, and which line made which byte. Start from {0}. */
#ifndef ASM_SOURCE_MAP_H
#define ASM_SOURCE_MAP_H

#include "base/text.h"

typedef struct {
    Buffer name, text;
    Buffer line_starts; /* offsets in the text, as uint32_t */
} SourceFile;

typedef struct {
    uint32_t file, offset;
} SourceLocation;

typedef enum {
    MADE_DATA,
    MADE_CHIP8,
    MADE_1802,
    MADE_UNASKED, /* as padding is, and Octo's jump to main */
} Made;

/* Bytes in a row from one line. A step by lines stops where one starts. */
typedef struct {
    uint32_t address, size;
    uint32_t file, line;
    Made made;
} Stretch;

/* A name for a variable, from one stretch on. */
typedef struct {
    Phrase name;
    uint8_t variable;
    uint32_t first_stretch;
} Alias;

typedef struct {
    Phrase name;
    uint16_t address;
} SourceBreak;

/* Bytes that the author wants to see at every stop. */
typedef struct {
    Phrase name, format; /* the format is Octo's, or empty for plain hex */
    bool of_variables;   /* `start` counts from V0 */
    uint16_t start, size;
} Monitor;

typedef struct {
    Buffer files; /* the first is the one that was opened */
    Buffer stretches, aliases, breaks, monitors;
    uint32_t *stretch_at;  /* for each address, counted from 1 */
    bool starts_new_range; /* the next byte starts a stretch, even on the same line */
} SourceMap;

/* Copies both. Returns false if memory is short. A file's text never moves. */
bool source_map_add_file(SourceMap *map, const char *name, Span text);
void source_map_put(SourceMap *map, uint32_t address, uint32_t file, uint32_t line, Made made);
void source_map_free(SourceMap *map);

/* `map` may be NULL in these three. */
static inline uint32_t source_file_count(const SourceMap *map) {
    return map ? (uint32_t)BUFFER_COUNT(&map->files, SourceFile) : 0;
}
const Stretch *source_stretch_at(const SourceMap *map, uint32_t address);
/* What the code at `address` calls that variable, or "". */
const char *source_alias_of(const SourceMap *map, uint8_t variable, uint32_t address);
/* The variable that has that name there, or -1. */
int32_t source_variable_named(const SourceMap *map, Span name, uint32_t address);

static inline const SourceFile *source_file(const SourceMap *map, uint32_t file) {
    return &BUFFER_ITEMS(&map->files, const SourceFile)[file];
}

static inline uint32_t source_line_count(const SourceFile *file) {
    return (uint32_t)BUFFER_COUNT(&file->line_starts, uint32_t);
}

/* Lines count from 1. One that is not there is empty. */
Span source_line(const SourceFile *file, uint32_t line);
/* With spaces for its tabs, and no longer than a screen could show. */
void source_append_line(const SourceFile *file, uint32_t line, Buffer *out);
uint32_t source_line_of(const SourceMap *map, SourceLocation location);

/* Without its folder. */
const char *source_file_short_name(const SourceFile *file);

/* "game.8o:12". */
Phrase source_position(const SourceMap *map, const Stretch *stretch);

/* Its line, with single spaces. */
Phrase source_words(const SourceMap *map, const Stretch *stretch);

/* Where a breakpoint on that line belongs: its own bytes, or the next code. May be NULL. */
const Stretch *source_stretch_for(const SourceMap *map, uint32_t file, uint32_t line);

#endif
