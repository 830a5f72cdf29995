/* Compares the cycles of each CHIP-8 instruction on the VIP with the published figures. */
#include "support.h"

/* Returns the cycles of the instruction at 0300, less the display's and less 68 for fetch and
 * decode. V0 is 20, V1 is `v1`, V2 is 7, and I is `i`. */
static int cost_with(uint16_t opcode, int v1, int i, const char *first) {
    char source[200];
    FORMAT(source,
           " LD V0, $20\n LD V1, %d\n LD V2, 7\n LD I, %d\n %s\n CALL $300\n org $300\n dw %d\n "
           "org $400\n db 255,255,255\n",
           v1, i, first, opcode);
    CosmacMachine *machine = boot_text("vip", source);
    const Layout layout = layout_of(machine);
    while (next_instruction(machine).pc != 0x300)
        continue;
    int cycles = 0;
    do {
        const uint64_t before = machine->cycle;
        const bool working =
            machine_next_cycle(machine) == CDP1802_FETCH && machine->board.cpu.p != 1;
        cosmac_step(machine);
        cycles += working ? (int)(machine->cycle - before) : 0;
    } while (!chip8_at_fetch(machine, &layout));
    cosmac_free(machine);
    return cycles - (opcode >> 12 ? 68 : 40);
}

static int cost(uint16_t opcode, int v1) {
    return cost_with(opcode, v1, 0x400, "");
}

TEST(instructions_of_fixed_cost) {
    static const int rows[][2] = {
        {0x00E0, 3078}, {0x00EE, 10}, {0x1300, 12}, {0xA123, 12}, {0x2300, 26}, {0x6155, 6},
        {0x7155, 10},   {0x8120, 12}, {0x8121, 44}, {0x8122, 44}, {0x8123, 44}, {0x8124, 44},
        {0x8125, 44},   {0x8126, 44}, {0x8127, 44}, {0x812E, 44}, {0xB300, 22}, {0xB3F0, 24},
        {0xC1FF, 36},   {0xF107, 10}, {0xF115, 10}, {0xF118, 10}, {0xF11E, 16}, {0xF129, 20}};
    for (size_t i = 0; i < COUNT(rows); i++)
        assert_int_equal(cost(rows[i][0], 9), rows[i][1]);
    assert_int_equal(cost_with(0xF11E, 9, 0x4FF, ""), 22);
}

TEST(a_skip_costs_four_more) {
    static const int rows[][3] = {{0x3107, 14, 10}, {0x4107, 10, 14}, {0x5120, 18, 14},
                                  {0x9120, 14, 18}, {0xE19E, 14, 14}, {0xE1A1, 18, 18}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        assert_int_equal(cost(rows[i][0], 7), rows[i][1]);
        assert_int_equal(cost(rows[i][0], 8), rows[i][2]);
    }
}

TEST(decimal_costs_by_its_digits) {
    for (int value = 0; value < 256; value += 17)
        assert_int_equal(cost(0xF133, value),
                         84 + 16 * (value / 100 + value / 10 % 10 + value % 10));
}

TEST(load_and_store_cost_by_the_variable) {
    for (int x = 0; x < 16; x++) {
        assert_int_equal(cost(0xF055 | x << 8, 0), 18 + 14 * (x + 1));
        assert_int_equal(cost(0xF065 | x << 8, 0), 18 + 14 * (x + 1));
    }
}

TEST(drawing_costs_by_shift_rows_and_collisions) {
    for (int x = 0; x < 64; x += 3)
        assert_int_equal(cost(0xD123, x),
                         66 + 3 * (46 + 20 * (x % 8)) + 28 + 3 * (x >= 56 ? 34 : 50));
    assert_int_equal(cost(0xD013, 30), 66 + 3 * 46 + 24 + 2 * 50);
    assert_int_equal(cost_with(0xD123, 1, 0x400, "DRW V1, V2, 3"),
                     66 + 3 * 66 + 28 + 3 * 50 + 6 * 4);
}

TEST(the_interrupt_takes_1832_cycles_and_more_with_timers) {
    static const struct {
        const char *source;
        int cycles;
    } rows[] = {{"1200", 1832},
                {"60FF F015 1204", 1840},
                {"60FF F018 1204", 1836},
                {"60FF F015 F018 1206", 1844}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        CosmacMachine *machine = boot_text("vip", rows[i].source);
        run_to(machine, 5, "");
        while (machine_next_cycle(machine) != CDP1802_INTERRUPT)
            cosmac_step(machine);
        const uint64_t start = machine->cycle;
        do
            cosmac_step(machine);
        while (machine->board.cpu.p == 1);
        assert_int_equal(machine->cycle - start, rows[i].cycles);
        cosmac_free(machine);
    }
}

RUN_TESTS(T(instructions_of_fixed_cost), T(a_skip_costs_four_more), T(decimal_costs_by_its_digits),
          T(load_and_store_cost_by_the_variable), T(drawing_costs_by_shift_rows_and_collisions),
          T(the_interrupt_takes_1832_cycles_and_more_with_timers))
