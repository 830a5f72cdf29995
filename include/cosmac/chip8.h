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

/* Powers on a machine that holds the interpreter and the program. The program may be raw bytes,
 * hex, Intel HEX, a listing, assembly or Octo source, or an Octo cartridge. `variant` is a name
 * that cosmac_variant() lists; or "auto" to detect the machine, as `cosmac info` does; or NULL for
 * the VIP, unless the program names another. On failure, returns NULL and fills `error`. */
COSMAC_API CosmacMachine *cosmac_open(const char *variant, const uint8_t *program, size_t size,
                                      CosmacError *error);

/* Start from {.size = sizeof(CosmacOptions)}. A field that is zero has its default. Later versions
 * add fields at the end, and use `size` to tell which fields the caller knows of. */
typedef struct {
    size_t size;
    const char *variant;
    uint32_t ram_size;      /* in bytes */
    const uint8_t *monitor; /* a dump of the board's ROM, in place of ours */
    size_t monitor_size;
    const uint8_t *interpreter; /* in place of the variant's */
    size_t interpreter_size;
    bool no_interpreter; /* the program is 1802 code */
    char *notes;         /* gets a line for each warning, or guess that might surprise */
    size_t notes_capacity;
    uint32_t speed;     /* on the turbo board: instructions a frame */
    const char *quirks; /* on the turbo board: changes, such as "shift,-wrap" */
    const char *fit;    /* a VIP's boards, such as "vp590,vp595" */
    char *reason;       /* with "auto": gets a sentence that says why that machine was chosen */
    size_t reason_capacity;
} CosmacOptions;

/* Opens a machine as cosmac_open() does. `program` may be NULL, for an empty machine. */
COSMAC_API CosmacMachine *cosmac_open_with(const CosmacOptions *options, const uint8_t *program,
                                           size_t size, CosmacError *error);

/* A machine and its interpreter. The texts last as long as the library. */
typedef struct {
    const char *name;    /* as cosmac_open() takes it */
    const char *title;   /* for a menu */
    const char *summary; /* one line */
    uint32_t ram_size;   /* the default, in bytes */
    bool is_historical;
} CosmacVariant;

/* Describes variant number `index`, counted from 0. Returns false after the last. */
COSMAC_API bool cosmac_variant(size_t index, CosmacVariant *variant);

/* Describes a machine, whether it was named, chosen by "auto" or restored. With cosmac_ram_size(),
 * these fields give the CosmacOptions that would open the same machine. */
typedef struct {
    CosmacVariant variant;
    bool no_interpreter;
    uint32_t speed; /* 0 unless the variant's speed can be chosen */
    char quirks[128], fit[64];
} CosmacConfig;

COSMAC_API CosmacConfig cosmac_config(const CosmacMachine *machine);

/* The hex key for each direction and for fire, or -1 where none was found. */
typedef struct {
    int8_t up, down, left, right, fire;
} CosmacKeys;

/* Finds a game's keys by playing a copy of the machine, which may take a tenth of a second. Either
 * player may be NULL. */
COSMAC_API void cosmac_find_keys(const CosmacMachine *machine, CosmacKeys *first_player,
                                 CosmacKeys *second_player);

/* Fills `state`. Returns true if the interpreter is about to fetch an instruction, which is when
 * `state` can be relied on. */
COSMAC_API bool cosmac_chip8(const CosmacMachine *machine, CosmacChip8 *state);

#ifdef __cplusplus
}
#endif

#endif
