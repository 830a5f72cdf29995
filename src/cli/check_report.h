/* The results of `cosmac check`, for people and as JSON. */
#ifndef CLI_CHECK_REPORT_H
#define CLI_CHECK_REPORT_H

#include "check/check.h"

typedef struct {
    char *name;
    bool loaded;
    Error error; /* why not */
    Notes notes;
    CheckResult verdict;
    SourceMap source; /* if there are findings */
} Result;

void check_report_findings(const Result *result, Buffer *out);
void check_report_table(const Result *results, size_t count, Buffer *out);
void check_report_json(const Result *results, size_t count, Buffer *out);

#endif
