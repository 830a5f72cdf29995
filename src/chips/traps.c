#include "chips/traps.h"

void traps_clear(Traps *traps) {
    traps_on_fetch(traps, 0);
    traps_on_read(traps, 0);
    traps_on_write(traps, 0);
    traps->on_flags = 0;
    traps->stolen = traps->idled = 0;
    for (uint32_t cell = 0; cell < CELL_COUNT; cell++)
        traps->marks[cell] = MARK_ANY;
}
