/* An Octo monitor's format, such as "x:%2i y:%b", is a series of fields. */
#ifndef ASM_MONITOR_FORMAT_H
#define ASM_MONITOR_FORMAT_H

#include "base/span.h"

typedef struct {
    Span text;     /* the literal text before the value */
    uint32_t size; /* the value's size in bytes */
    char style;    /* b, i, x or c; '?' for any other; 0 where there is only text */
} MonitorField;

MonitorField monitor_format_take(Span *format);
bool monitor_format_is_valid(Span format);

#endif
