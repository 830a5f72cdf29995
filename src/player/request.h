/* What the user asked to open: files, as bytes, and options. A front end fills in a request,
 * starting from {0}. To restart in another way, it copies the request and changes a field. */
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
} InputFile;

/* More bytes, which go with their lowest at `address`. */
typedef struct {
    InputFile source;
    uint16_t address;
} ExtraLoad;

/* How open_choose_machine() completes a request's config. */
typedef enum {
    CHOICE_NONE,    /* The config stands, and means the VIP if it names no variant. */
    CHOICE_AUTO,    /* The detection decides, as with --variant auto. */
    CHOICE_IF_OPEN, /* The saved settings or the detection decide, unless options imply a machine.
                     */
    CHOICE_BY_USER, /* The user has picked the variant, which is used even if it does not suit. */
} MachineChoice;

typedef struct {
    MachineConfig config; /* without its interpreter and monitor, which come from the files below */
    MachineChoice choice;
    bool wants_chip8; /* only a CHIP-8 program may get another machine */
    /* open_choose_machine() sets these two. */
    Detection detection;
    bool is_detected; /* the detection chose the machine, and the user did not */

    const Database *database; /* borrowed; may be NULL */
    const Example *example;
    InputFile program, interpreter, monitor;
    InputFile state; /* in place of power-on; a program then only lends its labels */
    ProgramForm form;
    uint64_t recording; /* which one on the program's tape, or 0 for the soundest */
    Buffer loads;
    Script keys;
    InputFile keys_source; /* with no bytes; given if they came from a file */
    bool is_scripted;      /* by those keys, even if there are none */
    Tape tape;
    InputFile tape_source; /* with no bytes */
} OpenRequest;

void input_file_set(InputFile *file, const char *name, const uint8_t *bytes, size_t size);
InputFile input_file_copy(const InputFile *file);
void input_file_free(InputFile *file);

static inline const char *input_file_name(const InputFile *file) {
    return buffer_text(&file->name);
}

static inline size_t request_load_count(const OpenRequest *request) {
    return BUFFER_COUNT(&request->loads, ExtraLoad);
}

static inline ExtraLoad *request_load(const OpenRequest *request, size_t index) {
    return &BUFFER_ITEMS(&request->loads, ExtraLoad)[index];
}

OpenRequest request_copy(const OpenRequest *request);
void request_free(OpenRequest *request);

/* A variant's name, or "auto". */
bool request_name_variant(OpenRequest *request, const char *name, Error *error);

/* If its program is really a saved state, and it has no other, makes it that. */
void request_notice_state(OpenRequest *request);

/* Takes over `tape`, or with NULL takes the tape out. */
void request_set_tape(OpenRequest *request, Tape *tape, const char *name);

/* Each drops what the new machine could not take. */
void request_change_variant(OpenRequest *request, const Variant *present, const Variant *variant);
void request_change_ram(OpenRequest *request, uint32_t ram_size);

#endif
