/* Which machine is this program for? Weighs what can be read of it against short trial plays. The
 * same program always gets the same answer. */
#ifndef RECOGNISE_DETECT_H
#define RECOGNISE_DETECT_H

#include "recognise/detection.h"

typedef enum {
    EFFORT_GLANCE, /* a millisecond or two, for a note */
    EFFORT_FULL,
} Effort;

/* `program` is as it was read. The ending of `file_name` is only heeded where all else is even.
 * With EFFORT_GLANCE, a program that reads as plain CHIP-8 is taken for that unplayed. */
Detection detect(const Program *program, const char *file_name, Effort effort);

#endif
