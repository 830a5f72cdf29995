/* The store of the user's work. Each program has one folder, programs/ID, which holds its settings,
 * its slots and its autosaves. docs/settings.md lists the files.
 *
 * There are no locks and no index. A file appears whole, by a rename, and is on the disk before an
 * older one is removed. An autosave's name includes its window's number, so two windows never write
 * the same one. Any function here may be called from any thread. */
#ifndef DESKTOP_STORED_STORE_H
#define DESKTOP_STORED_STORE_H

#include "host/system.h"
#include "player/autosave_format.h"
#include "player/saved_work.h"

enum { SLOTS = 4 };

ProgramId store_program_id(const OpenRequest *request);

/* Both return an empty path if HOME is not set. Slots count from 1. */
Path store_path(const ProgramId *program, const char *name);
Path store_slot_path(const ProgramId *program, uint32_t slot);

/* Both append an AutosaveKey for each autosave, newest first. The second reads every folder. */
void store_list(const ProgramId *program, Buffer *keys);
void store_list_all(Buffer *keys);

bool store_has(const AutosaveKey *key);
bool store_read_header(const AutosaveKey *key, AutosaveHeader *header);

/* Returns the machine, or NULL. Fills `request`, which the caller frees either way. */
CosmacMachine *store_read(const AutosaveKey *key, AutosaveHeader *header, OpenRequest *request,
                          Error *error);

/* Writes a new autosave, and sets `key->time` to make it the program's newest. */
bool store_write(AutosaveKey *key, const AutosaveHeader *header, const OpenRequest *request,
                 const CosmacMachine *machine, Error *error);

/* These two are for an autosave that a newer one has superseded. */
void store_remove(const AutosaveKey *key);
void store_unpin(const AutosaveKey *key);

/* Removes the program's autosaves that autosave_is_surplus() names. */
void store_prune(const ProgramId *program);

/* Removes the autosaves that are not pinned, of all but the `limit` programs saved most recently.
 */
void store_limit_programs(size_t limit);

/* These two are at the user's request. A renamed autosave is pinned. Deleting the last pinned copy
 * of keyed-in work also deletes its other autosaves, its slots and its settings. */
bool store_rename(AutosaveKey *key, const char *title, Error *error);
bool store_delete(const AutosaveKey *key, Error *error);

/* Moves each autosave in kept/, where version 1.1 wrote them, to its program's folder. One that
 * cannot be moved is still listed, with an empty ProgramId. */
void store_migrate(void);

#endif
