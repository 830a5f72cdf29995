/* The 1802's instruction set, in RCA's mnemonics. */
#ifndef ASM_OPCODES_H
#define ASM_OPCODES_H

#include "base/span.h"
#include "chip8/instruction.h"

typedef enum {
    OPERAND_NONE,
    OPERAND_REGISTER, /* in the opcode's low digit */
    OPERAND_PORT,     /* in its low three bits */
    OPERAND_BYTE,
    OPERAND_SHORT, /* an address in the same page */
    OPERAND_LONG,
} OperandKind;

typedef struct {
    const char *mnemonic;
    uint8_t opcode;
    OperandKind operand;
} Opcode;

/* Each returns NULL if there is none. Only 68 has no name. */
const Opcode *opcode_named(Span mnemonic);
const Opcode *opcode_decode(uint8_t byte);

uint32_t opcode_length(const Opcode *opcode);

bool parse_register(Span word, const char *prefix, int32_t *number);
bool is_operand_keyword(Span word);
bool form_has_mnemonic(const Chip8Form *form, Span mnemonic);
bool is_chip8_mnemonic(Span word);
bool is_mnemonic(Span word);

#endif
