/* What the reports in JSON share. */
#ifndef CLI_BATCH_H
#define CLI_BATCH_H

#include "host/options.h"

#include <cJSON.h>

typedef struct {
    Buffer names; /* the paths, each followed by a NUL */
    size_t count;
} ProgramList;

/* Lists the named files and the programs in the named folders. Reports whatever it skips. */
ProgramList list_programs(const Options *options);

/* {"version": 1, "programs": []}. `*programs` is that array. */
cJSON *json_start_report(cJSON **programs);

/* Prints it, and frees it. */
void json_end_report(cJSON *report, Buffer *out);

/* For text that may not be UTF-8, as a file's name need not be. */
void json_add_text(cJSON *object, const char *key, const char *text);

#endif
