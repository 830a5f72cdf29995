#include "base/line_set.h"

void line_set_add(LineSet *set, uint32_t line) {
    if (set->count && line <= set->last)
        return;
    if (set->count && !set->unlisted && line == set->last + 1) {
        set->ranges[set->range_count - 1].last = line;
    } else if (set->range_count < LINE_SET_RANGES) {
        set->ranges[set->range_count].first = line;
        set->ranges[set->range_count++].last = line;
    } else {
        set->unlisted++;
    }
    set->count++;
    set->last = line;
}

LineNames line_set_names(const LineSet *set) {
    LineNames names;
    FORMAT(names.text, "line%s", plural(set->count));
    for (uint32_t i = 0; i < set->range_count; i++) {
        APPEND(names.text, "%s %u", i ? "," : "", set->ranges[i].first);
        if (set->ranges[i].last != set->ranges[i].first)
            APPEND(names.text, "-%u", set->ranges[i].last);
    }
    if (set->unlisted)
        APPEND(names.text, " and %u more up to %u", set->unlisted, set->last);
    return names;
}
