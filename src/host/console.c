#include "host/console.h"

#include "base/text.h"
#include "host/files.h"

#include <stdarg.h>

void say(const char *format, ...) {
    char line[2 * PATH_CAPACITY];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    Buffer safe = {0};
    text_escape(span_of(line), false, &safe);
    fprintf(stderr, "cosmac: %s\n", buffer_text(&safe));
    buffer_free(&safe);
}

void say_notes(const Buffer *notes) {
    Lines lines = {buffer_span(notes), 0};
    for (Span line; lines_next(&lines, &line);)
        say("%.*s", (int)line.length, line.start);
}

Status complain(const CosmacError *error) {
    say("%s", error->message);
    return system_interrupted() ? STATUS_INTERRUPTED : STATUS_BAD_INPUT;
}

bool print_text(Buffer *text, CosmacError *error) {
    Buffer safe = {.failed = text->failed};
    text_escape(buffer_span(text), true, &safe);
    const bool printed = file_write("-", &safe, error);
    buffer_free(&safe);
    buffer_truncate(text, 0);
    return printed;
}

Status print_last(Buffer *text, Status status) {
    CosmacError error;
    const bool printed = print_text(text, &error);
    buffer_free(text);
    return printed ? status : complain(&error);
}
