/* Calls every function of version 1.0, through the headers of that version, which lie beside it.
 * client.txt is what it printed with that version's library. */
#include "cosmac/chip8.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Waits for a key, shows its digit and beeps. */
static const char program[] = "F00A F029 6105 D115 F118 120A";

static void describe(const char *when, const CosmacMachine *machine) {
    const CosmacRegisters cpu = cosmac_registers(machine);
    CosmacChip8 now;
    const bool at_fetch = cosmac_chip8(machine, &now);
    printf("%s: cycle %" PRIu64 " frame %" PRIu64 " out %02X\n", when, cosmac_cycle(machine),
           cosmac_frame(machine), cosmac_output(machine));
    printf("  R5 %04X RB %04X D %02X DF %d X %X P %X T %02X IE %d Q %d\n", cpu.r[5], cpu.r[11],
           cpu.d, cpu.df, cpu.x, cpu.p, cpu.t, cpu.ie, cpu.q);
    printf("  fetch %d PC %04X %04X I %04X V0 %02X V1 %02X timers %02X %02X\n ", at_fetch, now.pc,
           now.instruction, now.i, now.v[0], now.v[1], now.delay_timer, now.tone_timer);
    for (int line = 20; line < 40; line += 4)
        printf(" %02X%02X", cosmac_picture(machine)->lines[line][0],
               cosmac_picture(machine)->lines[line][1]);
    printf("\n");
}

static void run(CosmacMachine *machine, uint64_t frames) {
    const uint64_t end = cosmac_cycle(machine) + frames * COSMAC_CYCLES_PER_FRAME;
    while (cosmac_cycle(machine) < end)
        if (cosmac_run(machine, end) & COSMAC_EVENT_Q)
            printf("Q at %" PRIu64 "\n", cosmac_cycle(machine));
}

static CosmacMachine *through_a_saved_state(const CosmacMachine *machine) {
    CosmacError error;
    const size_t size = cosmac_save(machine, NULL, 0);
    uint8_t *bytes = malloc(size);
    cosmac_save(machine, bytes, size);
    printf("half a state: %s\n", cosmac_restore(bytes, size / 2, &error) ? "opens" : "is refused");
    CosmacMachine *restored = cosmac_restore(bytes, size, &error);
    free(bytes);
    return restored;
}

static void try_variant(const char *variant) {
    CosmacError error;
    CosmacMachine *first = cosmac_open(variant, (const uint8_t *)program, strlen(program), &error);
    if (!first) {
        printf("%s: %s\n", variant, strstr(error.message, variant) ? "named" : error.message);
        return;
    }
    run(first, 10);
    cosmac_input(first, COSMAC_KEY_DOWN, 7);
    run(first, 10);
    CosmacMachine *second = cosmac_clone(first);
    CosmacMachine *third = through_a_saved_state(second);
    cosmac_input(third, COSMAC_KEY_UP, 7);
    run(third, 20);
    for (CosmacChip8 now; !cosmac_chip8(third, &now);)
        cosmac_step(third);
    cosmac_write(second, 0x300, 0x5A);
    printf("0300: %02X %02X\n", cosmac_read(first, 0x300), cosmac_read(second, 0x300));
    describe("held", first);
    describe("let go", third);
    cosmac_free(first);
    cosmac_free(second);
    cosmac_free(third);
}

int main(void) {
    printf("major version %.1s\n", cosmac_version());
    try_variant("vip");
    try_variant("elf-4k");
    try_variant("no-such-machine");
    return 0;
}
