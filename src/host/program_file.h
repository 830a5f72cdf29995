/* Programs from files, recordings and the built-in examples. Every command comes through here. */
#ifndef HOST_PROGRAM_FILE_H
#define HOST_PROGRAM_FILE_H

#include "chip8/examples.h"
#include "formats/cassette.h"
#include "formats/program.h"

/* Notes and errors start with the file's name. `recording` counts from 1; 0 is the soundest.
 * Call program_free() either way. */
bool program_file_read(const char *path, const ReadOptions *options, uint64_t recording,
                       Program *program, Buffer *notes, CosmacError *error);
bool program_example_read(const Example *example, Program *program, CosmacError *error);

/* Whether a file met in a folder is likely to be a program, by the end of its name. */
bool program_file_is_likely(const char *name);

/* Chooses among the decoded recordings, and mends the choice from any copies. NULL on failure. */
Recording *choose_recording(const Buffer *recordings, uint64_t number, Buffer *notes,
                            CosmacError *error);

/* Moves the lines of `lines` to `notes`, each with "name: " before it, and frees `lines`. */
void notes_attribute(Buffer *lines, const char *name, Buffer *notes);

#endif
