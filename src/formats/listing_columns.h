/* Finds a listing's columns from the rows whose size the next row's address confirms. */
#ifndef FORMATS_LISTING_COLUMNS_H
#define FORMATS_LISTING_COLUMNS_H

#include "formats/listing_row.h"

Columns listing_find_columns(Span text);

#endif
