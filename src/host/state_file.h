/* What users keep of a run: saved states, and recordings of their input. */
#ifndef HOST_STATE_FILE_H
#define HOST_STATE_FILE_H

#include "player/recipe.h"

bool state_file_read(const char *path, CosmacMachine **machine, Error *error);
bool state_file_write(const char *path, const CosmacMachine *machine, Error *error);

/* Writes the input that the machine has had so far, under a remark that says how to replay it from
 * the same `recipe`. */
bool record_file_write(const char *path, const Script *script, const CosmacMachine *machine,
                       const Recipe *recipe, Error *error);

#endif
