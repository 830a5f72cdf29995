#include "base/common.h"

#include <stdarg.h>
#include <stdio.h>

void format_text(char *text, size_t capacity, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, capacity, format, arguments);
    va_end(arguments);
}
