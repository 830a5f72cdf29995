/* Detects which machine a program is for, by scanning it and by running short trials. The same
 * program always gets the same result. */
#ifndef RECOGNISE_DETECT_H
#define RECOGNISE_DETECT_H

#include "recognise/detection.h"

typedef enum {
    EFFORT_QUICK, /* takes a millisecond or two, and runs no trial of plain CHIP-8 */
    EFFORT_FULL,
} Effort;

/* `program` must be as it was read. The extension of `file_name` only breaks ties. */
Detection detect(const Program *program, const char *file_name, Effort effort);

#endif
