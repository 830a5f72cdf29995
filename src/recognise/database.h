/* What the CHIP-8 community's database says of programs. The user supplies it, and a front end
 * reads it in. */
#ifndef RECOGNISE_DATABASE_H
#define RECOGNISE_DATABASE_H

#include "base/sha1.h"
#include "recognise/detection.h"
#include "recognise/keys.h"

/* A kind of CHIP-8, as the database has them. */
typedef struct {
    const char *name;
    const Variant *variant; /* NULL if nothing here is like it */
    Tuning tuning;
} Platform;

/* NULL for one that we have not heard of. */
const Platform *platform_named(const char *name);

/* The texts are never NULL, and last as long as the database. */
typedef struct Record {
    Digest digest;
    const char *title, *authors, *release, *description;
    const Platform *platform;     /* or NULL */
    TuningChanges tuning_changes; /* from the platform's */
    GameKeys keys;
} Record;

/* Start from {0}. */
typedef struct {
    Buffer records;
    Buffer texts; /* pointers to what the records' texts are kept in */
} Database;

/* Returns a copy that the database owns, or "" if memory is short. */
const char *database_keep(Database *database, const char *text);
void database_free(Database *database);

/* By the program's bytes, in whatever form they came. `database` may be NULL. */
const Record *database_find(const Database *database, const Program *program);
const Record *database_find_bytes(const Database *database, const uint8_t *bytes, size_t size);

/* The record's word, with what the trial found wherever it is silent. */
Detection record_detection(const Record *record, const Detection *found);

#endif
