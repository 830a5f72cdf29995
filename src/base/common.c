#include "base/common.h"

#include <stdarg.h>
#include <stdio.h>

void format_text(char *text, size_t capacity, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, capacity, format, arguments);
    va_end(arguments);
}

Phrase clock_text(uint64_t seconds) {
    Phrase phrase;
    FORMAT(phrase.text, "%u:%02u", (uint32_t)(seconds / 60), (uint32_t)(seconds % 60));
    return phrase;
}
