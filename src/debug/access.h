/* What the coming 1802 instruction will touch. */
#ifndef DEBUG_ACCESS_H
#define DEBUG_ACCESS_H

#include "machine/machine.h"

typedef struct {
    uint8_t opcode;
    AccessKind kind; /* of data; fetching the instruction's own bytes does not count */
    uint8_t via;     /* the register that holds the address */
    uint16_t address;
    uint8_t flag; /* the CDP1802_EF bit that it tests, or 0 */
} Access;

Access access_of(const CosmacMachine *machine);

#endif
