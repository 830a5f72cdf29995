/* What the coming 1802 instruction will touch. Working this out beforehand lets a watcher see
 * every access while the CPU core carries no hooks. */
#ifndef DEBUG_ACCESS_H
#define DEBUG_ACCESS_H

#include "machine/machine.h"

typedef enum { ACCESS_NONE, ACCESS_READ, ACCESS_WRITE } AccessKind;

typedef struct {
    uint8_t opcode;
    AccessKind kind; /* of data; fetching the instruction's own bytes does not count */
    uint8_t via;     /* the register that holds the address */
    uint16_t address;
    uint8_t flag; /* the CDP1802_EF bit that it tests, or 0 */
} Access;

Access access_of(const CosmacMachine *machine);

#endif
