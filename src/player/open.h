/* The one way to open a program, for the window, the page, the commands and libcosmac.
 *
 *     OpenRequest      what the user asked for
 *       |  open_detect()
 *     Detection        what the program appears to be
 *       |  open_choose_machine()
 *     MachineConfig    the machine that will run the program
 *       |  open_load()
 *     LoadedProgram    that machine at power-on, with the program in memory
 *
 * player_open() takes the last step itself, and then plays the program in real time. */
#ifndef PLAYER_OPEN_H
#define PLAYER_OPEN_H

#include "machine/timeline.h"
#include "player/request.h"
#include "player/text_queue.h"

/* Fails if the request's program cannot be read. */
bool open_detect(const OpenRequest *request, Detection *detection, Error *error);

/* Returns the keys that the database lists, and any more that a trial finds. */
GameKeys open_find_keys(const OpenRequest *request, const Detection *detection);

/* Detects the program and completes the request's config, as the request's `choice` says. `saved`
 * is what the user last chose for this program, or NULL. If `saved` is forced, the program was
 * keyed in on that very machine, and detection has no say.
 *
 * Fails if no machine runs the program and the request is not forced. The request is then still
 * good for the VIP. A program that cannot be read is left for open_load() to refuse. */
bool open_choose_machine(OpenRequest *request, const MachineConfig *saved, Error *error);

/* A LoadedProgram points into itself, so do not move one after filling it. */
typedef struct {
    OpenRequest request;
    MachineConfig config; /* the request's config, with the interpreter and monitor below */
    Program program;      /* includes the extra loads; its image is NULL if there is no program */
    const char *name;     /* the program's name, for messages */
    Program interpreter, monitor;
    Image *rom;     /* all of the request's ROMs, or NULL */
    TextQueue text; /* the request's text, and then whatever a front end adds */
    CosmacMachine *machine;
} LoadedProgram;

/* open_read() copies the request and parses its files. open_boot() then builds the machine.
 * open_load() does both. Call loaded_free() whatever they return. */
bool open_read(const OpenRequest *request, LoadedProgram *loaded, Notes *notes, Error *error);
bool open_boot(LoadedProgram *loaded, Notes *notes, Error *error);
bool open_load(const OpenRequest *request, LoadedProgram *loaded, Notes *notes, Error *error);

/* Parses bytes that are not a program of their own: a dump, a ROM or a patch. */
bool open_read_bytes(const InputFile *file, Program *program, Notes *notes, Error *error);

/* Fails if a ROM or an extra load cannot be parsed, or has no place in the address space. */
bool open_check_extra(const ExtraLoad *extra, Error *error);

/* Returns how many typed characters the program has yet to get. */
size_t loaded_untyped(const LoadedProgram *loaded, const CosmacMachine *machine);

/* Each moves the machine out of `loaded`. The timeline gets a copy of `keys`. */
CosmacMachine *loaded_take_machine(LoadedProgram *loaded);
bool loaded_start_timeline(LoadedProgram *loaded, const Script *keys, Timeline *timeline,
                           Error *error);
void loaded_free(LoadedProgram *loaded);

#endif
