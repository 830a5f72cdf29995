#include "base/problem.h"

#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>

static void fill(Error *error, ProblemKind kind, const char *value, const char *format,
                 va_list arguments) {
    Error filled = {.kind = kind};
    vsnprintf(filled.message, sizeof filled.message, format, arguments);
    FORMAT(filled.value, "%s", value);
    *error = filled;
}

void error_set(Error *error, ProblemKind kind, const char *value, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fill(error, kind, value, format, arguments);
    va_end(arguments);
}

void notes_put(Notes *notes, const Error *what, bool is_warning) {
    const Note note = {.what = *what, .is_warning = is_warning};
    if (notes_count(notes) < MAX_NOTES)
        buffer_append(&notes->items, &note, sizeof note);
    else
        notes->dropped++;
}

void notes_add(Notes *notes, const char *format, ...) {
    Error what;
    va_list arguments;
    va_start(arguments, format);
    fill(&what, PROBLEM_PLAIN, "", format, arguments);
    va_end(arguments);
    notes_put(notes, &what, false);
}

void notes_warn(Notes *notes, const char *format, ...) {
    Error what;
    va_list arguments;
    va_start(arguments, format);
    fill(&what, PROBLEM_PLAIN, "", format, arguments);
    va_end(arguments);
    notes_put(notes, &what, true);
}

void notes_set_file(Notes *notes, size_t first, const char *file) {
    for (size_t i = first; i < notes_count(notes); i++)
        if (BUFFER_ITEMS(&notes->items, Note)[i].what.kind != PROBLEM_IN_SOURCE)
            FORMAT(BUFFER_ITEMS(&notes->items, Note)[i].file, "%s", file);
}

void notes_free(Notes *notes) {
    buffer_free(&notes->items);
    notes->dropped = 0;
}

bool warn_if_forced(bool force, Notes *notes, Error *error) {
    error->forcible = !force;
    if (force)
        notes_put(notes, error, true);
    return force;
}

void hint_append(const HintText *hint_text, ProblemKind kind, const char *value, Buffer *out) {
    const char *hint = hint_text->hints[kind] ? hint_text->hints[kind] : "";
    const char *place = strstr(hint, "{}");
    if (place)
        buffer_printf(out, "%.*s%s%s", (int)(place - hint), hint, value, place + 2);
    else
        buffer_printf(out, "%s", hint);
}

void error_append(const HintText *hint_text, const Error *error, Buffer *out) {
    const char *prefix = hint_text->prefixes[error->kind];
    buffer_printf(out, "%s%s", prefix ? prefix : "", error->message);
    hint_append(hint_text, error->kind, error->value, out);
    if (error->forcible && hint_text->force_hint)
        buffer_printf(out, "%s", hint_text->force_hint);
}

void notes_append(const HintText *hint_text, const Notes *notes, Buffer *out) {
    for (size_t i = 0; i < notes_count(notes); i++) {
        const Note *note = &BUFFER_ITEMS(&notes->items, const Note)[i];
        text_escape(span_of(note->file), false, out);
        buffer_printf(out, "%s%s", note->file[0] ? ": " : "", note->is_warning ? "warning: " : "");
        error_append(hint_text, &note->what, out);
        buffer_append_byte(out, '\n');
    }
    if (notes->dropped)
        buffer_printf(out, "and %zu more notes like those\n", notes->dropped);
}
