#include "asm/monitor_format.h"

MonitorField monitor_format_take(Span *format) {
    const size_t length = format->length;
    MonitorField field = {.text = span_take_until(format, "%"), .size = 1};
    if (field.text.length == length)
        return field;
    size_t digits = 0;
    uint64_t size = 1;
    while (digits < format->length && is_digit(format->start[digits]))
        digits++;
    const bool is_valid =
        (!digits || span_number(span_head(*format, digits), 10, UINT16_MAX, &size)) &&
        digits < format->length && format->start[digits] && strchr("bixc", format->start[digits]);
    field.size = (uint32_t)size;
    field.style = (char)(is_valid ? format->start[digits] : '?');
    *format = span_tail(*format, digits + 1);
    return field;
}

bool monitor_format_is_valid(Span format) {
    while (format.length)
        if (monitor_format_take(&format).style == '?')
            return false;
    return true;
}
