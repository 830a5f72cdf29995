#include "boards/expansions.h"

#include "base/switches.h"

static const Switch names[] = {{FIT_COLOUR, "vp590", NULL},
                               {FIT_SOUND, "vp595", NULL},
                               {FIT_KEYPAD, "vp580", NULL},
                               {FIT_CHIP10, "chip10", NULL}};
static const SwitchSet boards = {"board", names, COUNT(names)};

bool refit_read(Span list, Refit *refit, Error *error) {
    while (list.length) {
        uint8_t bit = 0;
        bool on = false;
        if (!switches_take(&boards, &list, &bit, &on, error))
            return false;
        refit->added = (Expansions)(on ? refit->added | bit : refit->added & ~bit);
        refit->removed = (Expansions)(on ? refit->removed & ~bit : refit->removed | bit);
    }
    return true;
}

Phrase refit_list(Refit refit) {
    return switches_list(&boards, refit.added, refit.removed);
}
