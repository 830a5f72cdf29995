/* One instruction as text, in the assembler's own syntax. */
#ifndef ASM_SPELL_H
#define ASM_SPELL_H

#include "chip8/instruction.h"

typedef struct {
    char text[80];
    uint32_t length; /* in bytes */
} Spelling;

/* Gives the label of an address, or NULL. A Namer of {0} names nothing. */
typedef struct {
    const char *(*name)(const void *context, uint32_t address);
    const void *context;
} Namer;

/* `bytes` are the four at `address`. What has no name is spelled as data. */
Spelling spell_chip8(const uint8_t *bytes, uint16_t address, InstructionSet instruction_set,
                     Namer namer);
Spelling spell_1802(const uint8_t *bytes, uint16_t address, Namer namer);

#endif
