/* Lists of names to turn on and off, such as "shift,-wrap". */
#ifndef BASE_SWITCHES_H
#define BASE_SWITCHES_H

#include "base/problem.h"
#include "base/span.h"

typedef struct {
    uint8_t bit;
    const char *name, *meaning;
} Switch;

typedef struct {
    const char *noun; /* for one of them */
    const Switch *items;
    size_t count;
} SwitchSet;

/* Takes the first name off the list. `*bit` is 0 if only a comma or blanks were there. */
bool switches_take(const SwitchSet *set, Span *list, uint8_t *bit, bool *on, Error *error);
Phrase switches_list(const SwitchSet *set, uint8_t on, uint8_t off);

#endif
