/* Tests the CPU alone, on 64K of plain RAM. */
#include "support.h"

static Cdp1802 cpu;
static Bus bus;
static Cdp1802Pins pins;
static Cdp1802Stop stop;

/* P = 3 at 0100, X = 2 at 0800. */
static void start(uint8_t opcode, uint8_t second, uint8_t third) {
    for (int page = 0; page < PAGE_COUNT; page++)
        bus_map(&bus, page, page * PAGE_SIZE, page * PAGE_SIZE);
    cpu = (Cdp1802){.p = 3, .x = 2, .r = {[2] = 0x800, [3] = 0x100}};
    pins = (Cdp1802Pins){0};
    memcpy(&bus.cells[0x100], (uint8_t[]){opcode, second, third}, 3);
}

static int execute_one(void) {
    int32_t left = 1;
    stop = cdp1802_execute(&cpu, &bus, &pins, &left);
    return 1 - left;
}

TEST(only_the_c_row_takes_three_cycles) {
    for (int opcode = 0; opcode < 256; opcode++) {
        start(opcode, 0, 0);
        assert_int_equal(execute_one(), opcode >> 4 == 0xC ? 3 : 2);
    }
}

/* The sum or difference, before it is cut to eight bits. */
static int reckon(int opcode, int d, int m, int df) {
    const bool chained = opcode < 0x80;
    switch (opcode & 7) {
    case 4:
        return m + d + (chained && df);
    case 5:
        return m - d - (chained && !df);
    default:
        return d - m - (chained && !df);
    }
}

TEST(arithmetic_is_right_for_every_operand) {
    static const uint8_t opcodes[] = {0x74, 0x75, 0x77, 0x7C, 0x7D, 0x7F,
                                      0xF4, 0xF5, 0xF7, 0xFC, 0xFD, 0xFF};
    for (size_t i = 0; i < COUNT(opcodes); i++) {
        start(opcodes[i], 0, 0);
        for (int inputs = 0; inputs < 0x20000; inputs++) {
            const int exact = reckon(opcodes[i], inputs & 255, inputs >> 8 & 255, inputs >> 16);
            cpu.r[3] = 0x100;
            cpu.d = inputs & 255;
            cpu.df = inputs >> 16;
            bus.cells[opcodes[i] & 8 ? 0x101 : 0x800] = inputs >> 8 & 255;
            execute_one();
            assert_int_equal(cpu.d, exact & 255);
            assert_int_equal(cpu.df, (opcodes[i] & 7) == 4 ? exact > 255 : exact >= 0);
        }
        assert_int_equal(cpu.r[3], opcodes[i] & 8 ? 0x102 : 0x101);
    }
}

TEST(logic_and_shifts) {
    static const struct {
        uint8_t opcode, df, d, df_after;
    } rows[] = {{0xF0, 1, 0x0F, 1}, {0xF1, 0, 0x9F, 0}, {0xF2, 1, 0x06, 1}, {0xF3, 0, 0x99, 0},
                {0xF8, 0, 0x33, 0}, {0xF9, 1, 0xB7, 1}, {0xFA, 0, 0x12, 0}, {0xFB, 1, 0xA5, 1},
                {0xF6, 1, 0x4B, 0}, {0x76, 1, 0xCB, 0}, {0xFE, 1, 0x2C, 1}, {0x7E, 1, 0x2D, 1},
                {0x7E, 0, 0x2C, 1}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        start(rows[i].opcode, 0x33, 0);
        bus.cells[0x800] = 0x0F;
        cpu.d = 0x96;
        cpu.df = rows[i].df;
        execute_one();
        assert_int_equal(cpu.d, rows[i].d);
        assert_int_equal(cpu.df, rows[i].df_after);
    }
}

TEST(register_instructions_work_on_every_register) {
    static const struct {
        uint8_t row, d;
        uint16_t r;
        uint8_t memory;
    } rows[] = {{0x00, 0x77, 0xFFFF, 0x77}, {0x10, 0x42, 0x0000, 0x77}, {0x20, 0x42, 0xFFFE, 0x77},
                {0x40, 0x77, 0x0000, 0x77}, {0x50, 0x42, 0xFFFF, 0x42}, {0x80, 0xFF, 0xFFFF, 0x77},
                {0x90, 0xFF, 0xFFFF, 0x77}, {0xA0, 0x42, 0xFF42, 0x77}, {0xB0, 0x42, 0x42FF, 0x77}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        for (int n = rows[i].row == 0; n < 16; n += 1 + (n == 2)) {
            start(rows[i].row + n, 0, 0);
            cpu.r[n] = 0xFFFF;
            cpu.d = 0x42;
            bus.cells[0xFFFF] = 0x77;
            execute_one();
            assert_int_equal(cpu.d, rows[i].d);
            assert_int_equal(cpu.r[n], rows[i].r);
            assert_int_equal(bus.cells[0xFFFF], rows[i].memory);
        }
    }
}

TEST(writing_the_program_counter_jumps_within_a_burst) {
    start(0xA3, 0xF8, 0x11); /* PLO R3 */
    memcpy(&bus.cells[0x140], (uint8_t[]){0xF8, 0x22}, 2);
    cpu.d = 0x40;
    int32_t left = 4;
    cdp1802_execute(&cpu, &bus, &pins, &left);
    assert_int_equal(cpu.d, 0x22);
    assert_int_equal(cpu.r[3], 0x142);
}

/* The program counter's final values with every condition false, and with every condition true. */
TEST(branches_and_skips) {
    static const uint16_t shorts[16][2] = {
        {0x112, 0x112}, {0x102, 0x112}, {0x102, 0x112}, {0x102, 0x112},
        {0x102, 0x112}, {0x102, 0x112}, {0x102, 0x112}, {0x102, 0x112},
        {0x102, 0x102}, {0x112, 0x102}, {0x112, 0x102}, {0x112, 0x102},
        {0x112, 0x102}, {0x112, 0x102}, {0x112, 0x102}, {0x112, 0x102}};
    static const uint16_t longs[16][2] = {
        {0x1234, 0x1234}, {0x103, 0x1234}, {0x103, 0x1234}, {0x103, 0x1234},
        {0x101, 0x101},   {0x103, 0x101},  {0x103, 0x101},  {0x103, 0x101},
        {0x103, 0x103},   {0x1234, 0x103}, {0x1234, 0x103}, {0x1234, 0x103},
        {0x101, 0x103},   {0x101, 0x103},  {0x101, 0x103},  {0x101, 0x103}};
    for (int i = 0; i < 64; i++) {
        const int n = i & 15;
        const bool truth = i & 16;
        const bool is_long = i & 32;
        const int test = is_long ? n & 3 : n & 7;
        start((is_long ? 0xC0 : 0x30) + n, 0x12, 0x34);
        /* Every other condition is set the opposite way. */
        cpu.ie = truth == (test == 0);
        cpu.q = truth == (test == 1);
        cpu.d = truth != (test == 2);
        cpu.df = truth == (test == 3);
        pins.flags = (test >= 4 ? 1 << (test - 4) : 0) ^ (truth ? 0 : 15);
        execute_one();
        assert_int_equal(cpu.r[3], (is_long ? longs : shorts)[n][truth]);
    }
}

TEST(a_short_branch_at_a_page_end_lands_in_the_next_page) {
    start(0, 0, 0);
    cpu.r[3] = 0x1FF;
    memcpy(&bus.cells[0x1FF], (uint8_t[]){0x30, 0x44}, 2);
    execute_one();
    assert_int_equal(cpu.r[3], 0x244);
}

TEST(input_and_output) {
    start(0x63, 0x6D, 0x68);
    bus.cells[0x800] = 0xAB;
    memcpy(pins.inputs, (uint8_t[]){0xFF, 1, 2, 3, 4, 0x55, 6, 7}, 8);
    execute_one();
    assert_true(stop == CDP1802_OUTPUT && pins.port == 3 && pins.data == 0xAB && cpu.r[2] == 0x801);
    execute_one();
    assert_true(stop == CDP1802_INPUT && pins.port == 5 && cpu.d == 0x55 &&
                bus.cells[0x801] == 0x55);
    execute_one();
    assert_true(pins.port == 0 && cpu.d == 0xFF && bus.cells[0x801] == 0xFF && cpu.r[2] == 0x801);
}

TEST(q_ends_a_burst_only_when_it_changes) {
    start(0x7B, 0x7B, 0x7A);
    const Cdp1802Stop expected[] = {CDP1802_Q_CHANGED, CDP1802_NO_STOP, CDP1802_Q_CHANGED};
    for (int i = 0; i < 3; i++) {
        execute_one();
        assert_int_equal(stop, expected[i]);
        assert_int_equal(cpu.q, i < 2);
    }
}

TEST(interrupt_save_and_return) {
    start(0, 0, 0);
    cpu.x = 7;
    cpu.ie = true;
    cpu.r[1] = 0x300;
    memcpy(&bus.cells[0x300], (uint8_t[]){0x22, 0x78, 0x70}, 3);
    cdp1802_interrupt(&cpu);
    assert_true(cpu.t == 0x73 && cpu.x == 2 && cpu.p == 1 && !cpu.ie);
    execute_one();
    execute_one();
    assert_int_equal(bus.cells[0x7FF], 0x73);
    execute_one();
    assert_true(cpu.x == 7 && cpu.p == 3 && cpu.r[2] == 0x800);
    assert_int_equal(cdp1802_next_cycle(&cpu, false, true), CDP1802_INTERRUPT);
}

TEST(mark_and_disable) {
    start(0x79, 0x71, 0x54);
    cpu.x = 9;
    cpu.ie = true;
    execute_one();
    assert_true(cpu.t == 0x93 && bus.cells[0x800] == 0x93 && cpu.r[2] == 0x7FF && cpu.x == 3);
    execute_one();
    assert_true(cpu.x == 5 && cpu.p == 4 && !cpu.ie && cpu.r[3] == 0x103);
}

TEST(idle_ends_with_dma_or_an_enabled_interrupt) {
    start(0x00, 0, 0);
    execute_one();
    assert_int_equal(cdp1802_next_cycle(&cpu, false, true), CDP1802_IDLE);
    cpu.ie = true;
    assert_int_equal(cdp1802_next_cycle(&cpu, false, true), CDP1802_INTERRUPT);
    assert_int_equal(cdp1802_next_cycle(&cpu, true, true), CDP1802_DMA);
    uint8_t bytes[2];
    cpu.r[0] = 0xFFFF;
    bus.cells[0xFFFF] = 1;
    bus.cells[0] = 2;
    cdp1802_dma_out(&cpu, &bus, bytes, 2);
    assert_true(bytes[0] == 1 && bytes[1] == 2 && cpu.r[0] == 1);
    assert_int_equal(cdp1802_next_cycle(&cpu, false, false), CDP1802_FETCH);
}

TEST(reset_load_pause_and_run) {
    start(0, 0, 0);
    cpu.q = true;
    cpu.d = 9;
    cpu.r[0] = 0x55;
    cdp1802_set_mode(&cpu, true, false);
    assert_true(!cpu.q && cpu.ie);
    assert_int_equal(cdp1802_next_cycle(&cpu, true, true), CDP1802_HELD);
    cdp1802_set_mode(&cpu, true, true);
    assert_int_equal(cdp1802_next_cycle(&cpu, false, true), CDP1802_INITIALISE);
    cdp1802_initialise(&cpu);
    assert_true(cpu.p == 0 && cpu.x == 0 && cpu.r[0] == 0 && cpu.r[3] == 0x100 && cpu.d == 9);
    cdp1802_dma_in(&cpu, &bus, 0x7B);
    assert_true(bus.cells[0] == 0x7B && cpu.r[0] == 1);
    assert_int_equal(cdp1802_next_cycle(&cpu, false, false), CDP1802_IDLE);
    cdp1802_set_mode(&cpu, false, true);
    assert_int_equal(cdp1802_next_cycle(&cpu, true, true), CDP1802_HELD);
    cdp1802_set_mode(&cpu, false, false);
    assert_int_equal(cdp1802_next_cycle(&cpu, false, false), CDP1802_IDLE);
    cdp1802_set_mode(&cpu, true, false);
    cdp1802_set_mode(&cpu, false, false);
    cdp1802_initialise(&cpu);
    assert_int_equal(cdp1802_next_cycle(&cpu, false, false), CDP1802_FETCH);
}

RUN_TESTS(T(only_the_c_row_takes_three_cycles), T(arithmetic_is_right_for_every_operand),
          T(logic_and_shifts), T(register_instructions_work_on_every_register),
          T(writing_the_program_counter_jumps_within_a_burst), T(branches_and_skips),
          T(a_short_branch_at_a_page_end_lands_in_the_next_page), T(input_and_output),
          T(q_ends_a_burst_only_when_it_changes), T(interrupt_save_and_return), T(mark_and_disable),
          T(idle_ends_with_dma_or_an_enabled_interrupt), T(reset_load_pause_and_run))
