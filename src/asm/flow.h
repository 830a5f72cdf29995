/* Tells code from data by following every way that control can go. */
#ifndef ASM_FLOW_H
#define ASM_FLOW_H

#include "base/buffer.h"
#include "base/image.h"
#include "chip8/instruction.h"

typedef enum { BYTE_DATA, BYTE_CHIP8, BYTE_1802, BYTE_OPERAND } ByteKind;

/* Why an address is named. A later reason outranks an earlier. */
typedef enum { USE_NONE, USE_DATA, USE_JUMP, USE_CALL, USE_MACHINE_CALL, USE_START } AddressUse;

typedef struct {
    const Image *image;
    InstructionSet instruction_set;
    uint8_t kinds[ADDRESS_SPACE]; /* ByteKind */
    uint8_t uses[ADDRESS_SPACE];  /* Use */
} Flow;

/* Returns a flow for free(), with everything data; or NULL. */
Flow *flow_new(const Image *image, InstructionSet instruction_set);

/* Marks all that can be reached from `address`, which is code of that kind. */
void flow_follow(Flow *flow, uint32_t address, ByteKind kind);

/* The four bytes at `address`; those past FFFF are zero. */
void flow_fetch(const Flow *flow, uint32_t address, uint8_t *bytes);

/* The address that a 1802 branch names. */
uint16_t branch_target(const uint8_t *bytes, uint16_t address);

/* The address that a CHIP-8 instruction names, which lies in the instruction's own 4K field. */
uint16_t chip8_target(const uint8_t *bytes, uint16_t address, const Chip8Form *form);

#endif
