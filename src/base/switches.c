#include "base/switches.h"

bool switches_take(const SwitchSet *set, Span *list, uint8_t *bit, bool *on, Error *error) {
    Span word = span_trim(span_take_until(list, ","));
    *bit = 0;
    *on = span_skip(&word, "+") || !span_skip(&word, "-");
    for (size_t i = 0; i < set->count; i++)
        *bit |= span_is(word, set->items[i].name) ? set->items[i].bit : 0;
    if (*bit || !word.length)
        return true;
    (void)FAIL(error, "there is no %s \"%.*s\"; choose from", set->noun, SPAN_QUOTE(word));
    for (size_t i = 0; i < set->count; i++)
        APPEND(error->message, "%s %s", i ? "," : "", set->items[i].name);
    APPEND(error->message, ", with - before one to turn it off");
    return false;
}

Phrase switches_list(const SwitchSet *set, uint8_t on, uint8_t off) {
    Phrase list = {""};
    for (const Switch *item = set->items; item < set->items + set->count; item++)
        if ((on | off) & item->bit)
            APPEND(list.text, "%s%s%s", list.text[0] ? "," : "", off & item->bit ? "-" : "",
                   item->name);
    return list;
}
