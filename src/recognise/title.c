#include "recognise/title.h"

enum { LONGEST_EXTENSION = 5, LONGEST_ACRONYM = 3 };

static Span without_extension(const char *file_name) {
    const Span name = span_of(file_name);
    const char *dot = strrchr(file_name, '.');
    const bool has_extension =
        dot && dot > file_name && strlen(dot + 1) <= LONGEST_EXTENSION && !strpbrk(dot, " )]");
    return has_extension ? span_head(name, (size_t)(dot - file_name)) : name;
}

/* Accepts "1990", "199x" and "19xx". */
static bool is_year(Span text) {
    if (text.length != 4 || !(span_skip(&text, "19") || span_skip(&text, "20")))
        return false;
    return (is_digit(text.start[0]) || text.start[0] == 'x') &&
           (is_digit(text.start[1]) || text.start[1] == 'x');
}

static void add_credit(Title *title, Span part) {
    if (part.length && !span_is(part, "unknown author") && !span_is(part, "19xx"))
        APPEND(title->credit, "%s%.*s", title->credit[0] ? ", " : "", (int)part.length, part.start);
}

/* Square brackets hold the credit. Round brackets hold either a credit or a version. */
static void take_brackets(Title *title, Span *rest, char opener, Span *version) {
    const char *start = rest->start - 1;
    Span inside = span_trim(span_take_until(rest, opener == '[' ? "]" : ")"));
    const bool names_author = span_skip(&inside, "by ") || span_is(inside, "unknown author");
    if (opener == '[' || names_author || is_year(inside))
        add_credit(title, inside);
    else if (!version->length)
        *version = (Span){start, (size_t)(rest->start - start)};
}

/* Turns "BRIX" into "Brix", and "space_racer" into "Space racer". */
static void tidy(char *name) {
    bool has_lower = false;
    for (char *c = name; *c; c++) {
        has_lower |= *c != to_upper(*c) || (uint8_t)*c > 0x7F;
        *c = (char)(*c == '_' ? ' ' : *c);
    }
    for (char *c = name; *c && !has_lower && strlen(name) > LONGEST_ACRONYM; c++)
        *c = (char)(c > name && is_letter(c[-1]) ? to_lower(*c) : *c);
    name[0] = to_upper(name[0]);
}

Title title_of(const char *file_name, const Record *record) {
    Title title = {"", ""};
    Span rest = without_extension(file_name);
    Span version = {"", 0};
    const Span name = span_trim(span_take_until(&rest, "[("));
    const char *end = rest.start + rest.length;
    while (rest.length) {
        take_brackets(&title, &rest, rest.start[-1], &version);
        span_take_until(&rest, "[(");
        rest.length = rest.start < end ? rest.length : 0;
    }
    FORMAT(title.name, "%.*s", (int)name.length, name.start);
    tidy(title.name);
    if (record && record->title[0]) {
        FORMAT(title.name, "%s", record->title);
        if (record->authors[0] || record->release[0])
            title.credit[0] = '\0';
        add_credit(&title, span_of(record->authors));
        add_credit(&title, span_of(record->release));
    }
    if (!title.name[0])
        FORMAT(title.name, "%s", file_name);
    else if (version.length && !span_contains(span_of(title.name), "("))
        APPEND(title.name, " %.*s", (int)version.length, version.start);
    return title;
}
