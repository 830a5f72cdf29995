/* Traps stop the CPU for the debugger, the checker, the trace and the profile. The caller sets bits
 * ("marks") on cells of memory, and chooses the marks that stop each kind of access. The CPU then
 * stops before any instruction that would touch such a cell. Traps never change how the machine
 * runs. */
#ifndef CHIPS_TRAPS_H
#define CHIPS_TRAPS_H

#include "chips/bus.h"

typedef uint16_t Marks;
enum {
    MARK_ANY = 1 << 0,        /* set on every cell */
    MARK_UNREAD = 1 << 1,     /* set by each write, and cleared by each read */
    MARK_BREAKPOINT = 1 << 2, /* always stops a fetch */
    MARK_WATCHPOINT = 1 << 3, /* always stops a write */
    FIRST_FREE_MARK = 1 << 4,
};

typedef struct {
    /* The marks that stop an access, for each register that may hold the address. */
    uint32_t on_fetch[16], on_read[16], on_write[16];
    uint8_t on_flags; /* stops before a branch on one of these EF lines */
    /* The machine counts the cycles of DMA and interrupt entry, and of idling. */
    uint64_t stolen, idled;
    Marks marks[CELL_COUNT];
} Traps;

/* Each function sets the marks that stop one kind of access through any register. */
static inline void traps_on_fetch(Traps *traps, Marks marks) {
    for (uint32_t n = 0; n < 16; n++)
        traps->on_fetch[n] = marks | MARK_BREAKPOINT;
}

static inline void traps_on_read(Traps *traps, Marks marks) {
    for (uint32_t n = 0; n < 16; n++)
        traps->on_read[n] = marks;
}

static inline void traps_on_write(Traps *traps, Marks marks) {
    for (uint32_t n = 0; n < 16; n++)
        traps->on_write[n] = marks | MARK_WATCHPOINT;
}

/* Removes all marks, and stops at none but MARK_BREAKPOINT and MARK_WATCHPOINT. */
static inline void traps_clear(Traps *traps) {
    traps_on_fetch(traps, 0);
    traps_on_read(traps, 0);
    traps_on_write(traps, 0);
    traps->on_flags = 0;
    traps->stolen = traps->idled = 0;
    for (uint32_t cell = 0; cell < CELL_COUNT; cell++)
        traps->marks[cell] = MARK_ANY;
}

#endif
