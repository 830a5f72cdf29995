/* What the reports in JSON share. */
#ifndef CLI_BATCH_H
#define CLI_BATCH_H

#include "host/options.h"

#include <cJSON.h>

/* The programs that a command line names: its files, and those in its folders. */

/* Appends a `char *` for each. Says what it has skipped, or that there are none. */
void program_list_fill(const Options *options, Buffer *names);
void program_list_free(Buffer *names);

/* {"version": 1, "programs": []}. `*programs` is that array. */
cJSON *json_start_report(cJSON **programs);

/* Prints it, and frees it. */
void json_end_report(cJSON *report, Buffer *out);

/* For text that may not be UTF-8, as a file's name need not be. */
void json_add_text(cJSON *object, const char *key, const char *text);

#endif
