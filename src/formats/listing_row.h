/* The lines of a listing, sorted into rows of bytes and everything else. */
#ifndef FORMATS_LISTING_ROW_H
#define FORMATS_LISTING_ROW_H

#include "base/problem.h"
#include "base/text.h"
#include "formats/hex_words.h"

enum { DUMP_ADDRESS_DIGITS = 7, USUAL_START = 0x200 };

typedef struct {
    uint32_t line, address;
    size_t digits;  /* of the address */
    bool marked;    /* by a colon, or as a monitor's command */
    bool continued; /* it has no address, and goes on from the row before */
    size_t margin;  /* the column at which the address ends */
    Span text;      /* the whole line */
    Span data;      /* the bytes, and any remark that is not in a column of its own */
    Span remark;    /* what is in that column */
} ListingRow;

/* Where a listing that is laid out as a table keeps things. Each is 0 if it has no such column. */
typedef struct {
    size_t data, remark;
    bool numbered; /* the remarks open with an assembler's line numbers */
} ListingColumns;

typedef struct {
    Lines lines;
    ListingColumns columns;
    bool in_symbols;  /* the table that ends an assembler's listing */
    size_t confirmed; /* the size of the row before the last, if a later address showed it */
    LineSet left_out;
} RowReader;

typedef enum { ROW_FOUND, ROW_NONE, ROW_BAD } RowResult;

/* `row` comes in as the row before, or {0}. */
RowResult row_next(RowReader *reader, ListingRow *row, Error *error);

Span row_take_word(const ListingRow *row, Span *rest);

/* Moves `*rest` past the row's first `size` bytes, if they end where a word does. */
bool row_skip_bytes(const ListingRow *row, size_t size, Span *rest);

/* Whether `next` starts where one of the words of `row` ends. */
bool row_precedes(const ListingRow *row, const ListingRow *next);

/* Whether a remark is all hex, and is neither an assembler's source nor its line number. */
bool remark_may_be_data(const ListingColumns *columns, Span remark);

size_t row_column(const ListingRow *row, const char *place);

/* Whether more than one space comes before a word of the row. */
bool row_has_gap_before(const ListingRow *row, Span word);

/* Finds a listing's columns from the rows whose size the next row's address confirms. */

ListingColumns listing_find_columns(Span text);

bool take_joined_address(Span *rest, Span *address, bool *marked);

#endif
