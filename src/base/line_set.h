/* Line numbers to be named in one message: "lines 3, 7-9". Start from {0}, and add them in order.
 */
#ifndef BASE_LINE_SET_H
#define BASE_LINE_SET_H

#include "base/common.h"

enum { LINE_SET_RANGES = 12 };

typedef struct {
    struct {
        uint32_t first, last;
    } ranges[LINE_SET_RANGES];
    uint32_t range_count;
    uint32_t count, last;
    uint32_t unlisted; /* lines that came after the ranges ran out */
} LineSet;

typedef struct {
    char text[320];
} LineNames;

void line_set_add(LineSet *set, uint32_t line);
LineNames line_set_names(const LineSet *set);

#endif
