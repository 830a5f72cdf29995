/* CHIP-8 programs on an emulated machine.
 *
 *     CosmacError error;
 *     CosmacMachine *machine = cosmac_open("vip", bytes, size, &error);
 *
 * To follow the program, call cosmac_step() and look after each step:
 *
 *     CosmacChip8 now;
 *     if (cosmac_chip8(machine, &now)) printf("%04X %04X\n", now.pc, now.instruction);
 *
 * Nothing here executes CHIP-8: it only reads where the historical interpreter keeps things. */
#ifndef COSMAC_CHIP8_H
#define COSMAC_CHIP8_H

#include "machine.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    uint16_t pc, instruction, i;
    uint8_t v[16];
    uint8_t delay_timer, tone_timer;
} CosmacChip8;

/* Powers on a machine that holds the interpreter and the program, which may be raw bytes, Intel
 * HEX, a listing or assembly source. `variant` is a name that `cosmac variants` lists, or NULL to
 * go by the program. Returns NULL and says why if the program does not suit. */
COSMAC_API CosmacMachine *cosmac_open(const char *variant, const uint8_t *program, size_t size,
                                      CosmacError *error);

/* Fills `state`. Returns true if the interpreter is about to fetch an instruction, which is when
 * `state` can be relied on. */
COSMAC_API bool cosmac_chip8(const CosmacMachine *machine, CosmacChip8 *state);

#ifdef __cplusplus
}
#endif

#endif
