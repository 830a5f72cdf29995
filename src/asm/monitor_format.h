/* The formats of Octo's monitors, such as "x:%2i y:%b". */
#ifndef ASM_MONITOR_FORMAT_H
#define ASM_MONITOR_FORMAT_H

#include "base/span.h"

typedef struct {
    Span text;     /* that comes first */
    uint32_t size; /* in bytes */
    char style;    /* b, i, x or c; '?' for any other; 0 where there is only text */
} MonitorField;

MonitorField monitor_format_take(Span *format);
bool monitor_format_is_valid(Span format);

#endif
