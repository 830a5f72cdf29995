/* Writes source that assembles back to exactly the same bytes. */
#ifndef ASM_DISASSEMBLER_H
#define ASM_DISASSEMBLER_H

#include "base/buffer.h"
#include "base/image.h"
#include "chip8/instruction.h"
#include "chip8/variant.h"

/* Appends the source. A `bare` image is all 1802 code. Sets `out->failed` if memory is short. */
void disassemble(const Image *image, const Variant *variant, bool bare, Buffer *out);

/* One instruction is disassembled in the assembler's own syntax. */

typedef struct {
    char text[80];
    uint32_t length; /* the instruction's length in bytes */
} InstructionText;

/* `name` returns the label of an address, or NULL. A lookup of {0} finds no labels. */
typedef struct {
    const char *(*name)(const void *context, uint32_t address);
    const void *context;
} LabelLookup;

/* `bytes` are the four bytes at `address`. An unknown opcode is written as data. */
InstructionText disassemble_chip8(const uint8_t *bytes, uint16_t address,
                                  InstructionSet instruction_set, LabelLookup labels);
InstructionText disassemble_1802(const uint8_t *bytes, uint16_t address, LabelLookup labels);

#endif
