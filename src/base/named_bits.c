#include "base/named_bits.h"

BitChanges bit_changes_merge(BitChanges first, BitChanges second) {
    const uint8_t overridden = second.added | second.removed;
    return (BitChanges){(uint8_t)((first.added & ~overridden) | second.added),
                        (uint8_t)((first.removed & ~overridden) | second.removed)};
}

void bit_changes_set(BitChanges *changes, const BitNames *names, uint8_t bit, bool on) {
    for (const NamedBit *item = names->items; item < names->items + names->count; item++)
        if (item->bit == bit)
            *changes = bit_changes_merge(*changes, on ? (BitChanges){bit, item->excludes}
                                                      : (BitChanges){0, bit});
}

static bool refuse_name(const BitNames *names, Span name, Error *error) {
    (void)FAIL(error, "there is no %s \"%.*s\"; choose from", names->noun, SPAN_QUOTE(name));
    for (size_t i = 0; i < names->count; i++)
        APPEND(error->message, "%s %s", i ? "," : "", names->items[i].name);
    APPEND(error->message, ", with - before one to turn it off");
    return false;
}

bool bit_changes_read(BitChanges *changes, const BitNames *names, Span list, Error *error) {
    while (list.length) {
        Span name = span_trim(span_take_until(&list, ","));
        const bool on = span_skip(&name, "+") || !span_skip(&name, "-");
        size_t i = 0;
        while (i < names->count && !span_is(name, names->items[i].name))
            i++;
        if (i < names->count)
            bit_changes_set(changes, names, names->items[i].bit, on);
        else if (name.length)
            return refuse_name(names, name, error);
    }
    return true;
}

Phrase bit_changes_list(BitChanges changes, const BitNames *names) {
    Phrase list = {""};
    for (const NamedBit *item = names->items; item < names->items + names->count; item++)
        if ((changes.added | changes.removed) & item->bit)
            APPEND(list.text, "%s%s%s", list.text[0] ? "," : "",
                   changes.removed & item->bit ? "-" : "", item->name);
    return list;
}
