/* Makes a title and a credit from a file name such as "Brix [Andreas Gustafsson, 1990].ch8". */
#ifndef RECOGNISE_TITLE_H
#define RECOGNISE_TITLE_H

#include "recognise/database.h"

enum { TITLE_BYTES = 160 };

typedef struct {
    char name[TITLE_BYTES];
    char credit[96]; /* "Andreas Gustafsson, 1990", or empty */
} Title;

/* `record` may be NULL. */
Title title_of(const char *file_name, const Record *record);

#endif
