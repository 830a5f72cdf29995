/* All that it takes to start a machine, as bytes and typed choices. A front end fills one in; to
 * start again differently, it copies the recipe and changes a field. Start from {0}. */
#ifndef PLAYER_REQUEST_H
#define PLAYER_REQUEST_H

#include "chip8/roms.h"
#include "load/load.h"
#include "machine/script.h"
#include "recognise/database.h"

/* A file's contents. */
typedef struct {
    bool given;
    Buffer name; /* for messages; a front end that has files puts the path here */
    Buffer bytes;
    bool is_raw;          /* as what came off a tape is */
    bool is_once;         /* it came from a pipe, and cannot be read again */
    FileReader read_file; /* for those that it includes; NULL where there are no files */
} Source;

/* More bytes, which go with their lowest at `address`. */
typedef struct {
    Source source;
    uint16_t address;
} Piece;

typedef struct {
    Setup setup;              /* but for its interpreter and monitor, which come from the sources */
    bool is_automatic;        /* choice.h is to settle the variant */
    const Database *database; /* borrowed; may be NULL */
    const Example *example;
    Source program, interpreter, monitor;
    Source state; /* in place of power-on; a program then only lends its labels */
    ProgramForm form;
    uint64_t recording; /* which one on the program's tape, or 0 for the soundest */
    Buffer pieces;
    Script keys;
    Source keys_source; /* with no bytes; given if they came from a file */
    bool is_scripted;   /* by those keys, even if there are none */
    Tape tape;
    Source tape_source; /* with no bytes */
} Recipe;

void source_set(Source *source, const char *name, const uint8_t *bytes, size_t size);
Source source_copy(const Source *source);
void source_free(Source *source);

static inline const char *source_name(const Source *source) {
    return buffer_text(&source->name);
}

static inline size_t recipe_piece_count(const Recipe *recipe) {
    return BUFFER_COUNT(&recipe->pieces, Piece);
}

static inline Piece *recipe_piece(const Recipe *recipe, size_t index) {
    return &BUFFER_ITEMS(&recipe->pieces, Piece)[index];
}

Recipe recipe_copy(const Recipe *recipe);
void recipe_free(Recipe *recipe);

/* A variant's name, or "auto". */
bool recipe_name_variant(Recipe *recipe, const char *name, Error *error);

/* If its program is really a saved state, and it has no other, makes it that. */
void recipe_notice_state(Recipe *recipe);

/* Takes over `tape`, or with NULL takes the tape out. */
void recipe_set_tape(Recipe *recipe, Tape *tape, const char *name);

/* Each drops what the new machine could not take. */
void recipe_change_variant(Recipe *recipe, const Variant *present, const Variant *variant);
void recipe_change_ram(Recipe *recipe, uint32_t ram_size);

#endif
