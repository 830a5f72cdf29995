/* Tests our monitor ROM against what RCA's is known to do. */
#include "support.h"

TEST(reset_hands_over_on_rcas_cycle_with_its_registers) {
    static const int rows[][3] = {{4096, 44, 0x0FFF},
                                  {3072, 64, 0x0BFF},
                                  {2048, 84, 0x07FF},
                                  {1024, 104, 0x03FF},
                                  {32768, 44, 0x7FFF}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        CosmacMachine *machine = boot_with(
            (MachineConfig){.ram_size = rows[i][0], .bare = true, .noisy = true, .seed = i}, NULL);
        const CosmacMachine before = *machine;
        cosmac_run(machine, rows[i][1] + 1);
        const Cdp1802 *cpu = &machine->board.cpu;
        assert_true(cpu->p == 0 && cpu->x == 0 && cpu->d == 0 && cpu->ie && !cpu->q);
        assert_true(cpu->r[0] == 0 && cpu->r[1] == (uint32_t)rows[i][2] && cpu->r[2] == 0x8028);
        assert_int_equal(cpu->df, rows[i][1] == 44 ? before.board.cpu.df : 1);
        Cdp1802Pins pins = {0};
        cosmac_input(machine, COSMAC_KEY_DOWN, 0xC);
        machine_board(machine)->drive_pins(&machine->board, &pins);
        assert_int_equal(pins.flags, CDP1802_EF3); /* the keypad latch holds C */
        assert_memory_equal(&cpu->r[3], &before.board.cpu.r[3], 13 * sizeof cpu->r[0]);
        assert_memory_equal(machine->board.bus.cells, before.board.bus.cells, rows[i][2]);
        assert_int_equal(cosmac_read(machine, rows[i][2]), 0xAA);
        cosmac_free(machine);
    }
}

TEST(the_font_and_interrupt_routine_are_those_that_moews_prints) {
    CosmacMachine *vip = boot_text("vip", NULL);
    CosmacMachine *elf = boot_text("elf-4k", NULL);
    for (int i = 0; i <= 0x6D; i++)
        assert_int_equal(cosmac_read(vip, 0x8100 + i), cosmac_read(elf, 0x0E00 + i));
    cosmac_free(vip);
    cosmac_free(elf);
}

TEST(holding_c_saves_the_registers) {
    CosmacMachine *machine =
        boot_with((MachineConfig){.bare = true, .noisy = true, .seed = 3}, NULL);
    const Cdp1802 before = machine->board.cpu;
    run_to(machine, 5, "0:+C");
    for (int n = 3; n < 16; n++)
        assert_int_equal(cosmac_read(machine, 0xFC0 + n) << 8 | cosmac_read(machine, 0xFB0 + n),
                         before.r[n]);
    assert_memory_equal(&machine->board.bus.cells[0xFB0], "\0\0\0", 3);
    assert_memory_equal(&machine->board.bus.cells[0xFC0], "\x0F\x0F\x80", 3);
    for (int address = 0xFD0; address <= 0xFFF; address++)
        assert_int_equal(cosmac_read(machine, address), 0);
    assert_true(machine->board.cpu.q && machine->board.video.on);
    run_to(machine, 20, "5:-C");
    assert_false(machine->board.cpu.q);
    cosmac_free(machine);
}

/* Returns the readout's digit at `column`, by matching it against the font. */
static int digit_shown(const CosmacMachine *machine, int column) {
    for (int digit = 0; digit < 16; digit++) {
        int rows = 0;
        for (int row = 0; row < 5; row++)
            rows += cosmac_picture(machine)->lines[(size_t)(27 + row) * 4][column] ==
                    cosmac_read(machine, 0x8100 + cosmac_read(machine, 0x8100 + digit) + row);
        if (rows == 5)
            return digit;
    }
    return -1;
}

TEST(the_manuals_way_of_reading_the_variables) {
    CosmacMachine *machine = boot_text("vip", "6342 64A7 1204");
    run_to(machine, 450,
           "10:-run,10:+C,11:+run,20:-C,40:+0,45:-0,70:+E,75:-E,100:+F,105:-F,130:+3,135:-3,160:+A,"
           "165:-A");
    static const int first[] = {0, 0xE, 0xF, 3, -1, -1, 4, 2};
    for (int column = 0; column < 8; column++)
        assert_int_equal(digit_shown(machine, column), first[column]);
    run_to(machine, 480, "450:+0,455:-0");
    assert_true(digit_shown(machine, 3) == 4 && digit_shown(machine, 6) == 0xA &&
                digit_shown(machine, 7) == 7);
    cosmac_free(machine);
}

/* A bare machine about to run `body` with P = 3, and the monitor's usual registers. */
static CosmacMachine *caller(const char *body) {
    CosmacMachine *machine = boot_with((MachineConfig){.bare = true}, body);
    cosmac_run(machine, 45);
    machine->board.cpu = (Cdp1802){.p = 3,
                                   .x = 2,
                                   .ie = true,
                                   .r = {[1] = 0x8146,
                                         [2] = 0x300,
                                         [4] = 0x81DD,
                                         [5] = 0x81C6,
                                         [7] = 0x81BA,
                                         [0xA] = 0x8100,
                                         [0xB] = 0xF00,
                                         [0xC] = 0x8195,
                                         [0xD] = 0xF00}};
    return machine;
}

/* Returns the cycles from the caller's SEP until P is `home` again. */
static int time_call(CosmacMachine *machine, int home) {
    cosmac_step(machine);
    const uint64_t start = machine->cycle;
    while (machine->board.cpu.p != home)
        cosmac_step(machine);
    return (int)(machine->cycle - start);
}

TEST(the_drawing_routines_keep_their_cycles_and_can_be_called_again) {
    CosmacMachine *machine = caller("0000: D4 D4 D5");
    assert_int_equal(time_call(machine, 3), 712);
    assert_int_equal(time_call(machine, 3), 712);
    assert_int_equal(machine_register(machine, 2), 0x300);
    machine->board.cpu.d = 7;
    machine->board.cpu.r[0xD] = 0x400;
    assert_int_equal(time_call(machine, 4), 100);
    assert_true(machine_register(machine, 0xD) == 0x401 && cosmac_read(machine, 0x400) == 0xF0 &&
                cosmac_read(machine, 0x420) == 0x10);
    cosmac_free(machine);
}

TEST(two_digit_entry_and_the_key_waits_other_entries) {
    CosmacMachine *machine = caller(" INP 1\n SEP R7\n SEP R7\n SEP R7\n PHI R6\n"
                                    " LDI $A1\n PLO RC\n LDI 9\n PLO RF\n SEP RC\n PLO R6\n"
                                    " LDI $9C\n PLO RC\n DEC R2\n SEP RC\n PHI RE\nend: BR end\n");
    run_to(machine, 120, "5:+B,8:-B,30:+4,33:-4,80:+2,83:-2");
    assert_int_equal(machine_register(machine, 6), 0xB409);
    assert_int_equal(machine_register(machine, 0xE) >> 8, 2);
    assert_true(machine_register(machine, 0xC) == 0x8195 && machine_register(machine, 2) == 0x300);
    cosmac_free(machine);
}

TEST(tape_bits_are_written_with_rcas_timing) {
    for (int bit = 0; bit < 2; bit++) {
        CosmacMachine *machine = caller("0000: DC 30 01");
        machine->board.cpu.r[0xC] = 0x816F;
        machine->board.cpu.df = bit;
        assert_int_equal(cosmac_run(machine, 3000), COSMAC_EVENT_Q);
        const uint64_t rise = machine->cycle;
        assert_int_equal(cosmac_run(machine, 3000), COSMAC_EVENT_Q);
        assert_int_equal(machine->cycle - rise, bit ? 134 : 46);
        cosmac_run(machine, 3000);
        assert_true(machine_register(machine, 7) == 0x81BA + bit &&
                    machine_register(machine, 0xC) == 0x816F);
        assert_true(machine->board.cpu.d == 0 && machine->board.cpu.df == 1);
        cosmac_free(machine);
    }
}

TEST(a_tape_pulse_is_a_one_from_94_cycles) {
    for (int length = 92; length <= 94; length += 2) {
        int ones = 0;
        for (int phase = 0; phase < 2; phase++) {
            Tape tape = {0};
            tape_append(&tape, 0);
            tape_append(&tape, 200 + phase);
            tape_append(&tape, length);
            tape_append(&tape, 500);
            CosmacMachine *machine = caller("0000: DC 30 01");
            machine->board.cpu.r[0xC] = 0x8183;
            deck_insert(&machine->deck, &tape);
            time_call(machine, 3);
            ones += machine->board.cpu.df;
            cosmac_free(machine);
            tape_free(&tape);
        }
        assert_int_equal(ones, length == 94 ? 2 : 0);
    }
}

RUN_TESTS(T(reset_hands_over_on_rcas_cycle_with_its_registers),
          T(the_font_and_interrupt_routine_are_those_that_moews_prints),
          T(holding_c_saves_the_registers), T(the_manuals_way_of_reading_the_variables),
          T(the_drawing_routines_keep_their_cycles_and_can_be_called_again),
          T(two_digit_entry_and_the_key_waits_other_entries),
          T(tape_bits_are_written_with_rcas_timing), T(a_tape_pulse_is_a_one_from_94_cycles))
