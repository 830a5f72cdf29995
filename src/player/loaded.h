/* From a recipe to a machine that is ready to run. */
#ifndef PLAYER_LOADED_H
#define PLAYER_LOADED_H

#include "machine/timeline.h"
#include "player/request.h"

/* Do not move one once it is filled. It borrows from its recipe. */
typedef struct {
    const OpenRequest *request;
    MachineConfig config;
    Program program;  /* with the pieces; its image is NULL if there is none */
    const char *name; /* the program's, for messages */
    Program interpreter;
    Program monitor;
    CosmacMachine *machine;
} LoadedProgram;

/* The two steps, and both together. Call launch_free() whatever they return. */
bool launch_read(const OpenRequest *request, LoadedProgram *launch, Notes *notes, Error *error);
bool launch_boot(LoadedProgram *launch, Notes *notes, Error *error);
bool launch(const OpenRequest *request, LoadedProgram *launch, Notes *notes, Error *error);

/* Starts a timeline with the machine, which it takes over, and a copy of `keys`. */
bool launch_hand_over(LoadedProgram *launch, const Script *keys, Timeline *timeline, Error *error);
void launch_free(LoadedProgram *launch);

/* Reads bytes that are no program of their own: a dump, a ROM or a patch. */
bool launch_read_bytes(const InputFile *source, Program *program, Notes *notes, Error *error);

#endif
