/* Tests the boards' address decoding, ports and switches. */
#include "support.h"

static CosmacMachine *bare(const char *name, uint32_t ram_size, const char *source) {
    return boot_with((MachineConfig){variant(name), ram_size, .bare = true}, source);
}

static void store(CosmacMachine *machine, uint16_t address, uint8_t value) {
    bus_write(&machine->board.bus, address, value);
}

TEST(the_vip_reads_rom_everywhere_until_port_4) {
    CosmacMachine *machine = bare("vip", 0, "0000: 30 00");
    cosmac_run(machine, 13);
    assert_int_equal(cosmac_read(machine, 0x0110), 0xF0);
    cosmac_run(machine, 15);
    assert_int_equal(cosmac_read(machine, 0x0110), 0x00);
    assert_int_equal(cosmac_read(machine, 0xFF10), 0xF0);
    cosmac_free(machine);
}

TEST(vip_ram_mirrors_but_empty_banks_do_not) {
    CosmacMachine *machine = bare("vip", 2048, "0000: 30 00");
    run_to(machine, 1, "");
    store(machine, 0x7234, 0x11);
    store(machine, 0x0A34, 0x22);
    store(machine, 0xC235, 0x33);
    assert_int_equal(machine_read_word(machine, 0x0234), 0x1133);
    assert_int_equal(cosmac_read(machine, 0x0A34), 0xFF);
    cosmac_free(machine);

    machine = bare("vip", 8192, "0000: 30 00");
    run_to(machine, 1, "");
    store(machine, 0x1234, 0x11);
    store(machine, 0x3234, 0x22);
    assert_int_equal(cosmac_read(machine, 0x1234), 0x11);
    assert_int_equal(cosmac_read(machine, 0x0234), 0x22);
    cosmac_free(machine);
}

TEST(the_vip_keypad_ports_and_run_switch) {
    CosmacMachine *machine =
        bare("vip", 0,
             " OUT 2\n db $F5\nkey: BN3 key\n SEQ\nflag: BN4 flag\n"
             " LDI $80\n PLO R2\n LDI 0\n PHI R2\n SEX R2\n INP 3\n OUT 3\nend: BR end\n");
    run_to(machine, 3, "1:+6");
    assert_false(machine->board.cpu.q);
    run_to(machine, 5, "3:+5,3:=C8");
    assert_true(machine->board.cpu.q && cosmac_output(machine) == 0);
    run_to(machine, 7, "5:+in");
    assert_int_equal(cosmac_output(machine), 0xC8);
    assert_int_equal(cosmac_input(machine, COSMAC_RUN_SWITCH, 0), COSMAC_EVENT_Q);
    run_to(machine, 9, "");
    assert_true(cosmac_output(machine) == 0 && board_is_overlaid(&machine->board));
    assert_int_equal(machine_read_ram(machine, 0x80), 0xC8);
    cosmac_free(machine);
}

TEST(the_three_elf_memory_maps) {
    static const struct {
        uint32_t ram_size;
        uint16_t written, same, other;
        uint8_t other_reads;
    } rows[] = {{256, 0x0034, 0xAB34, 0x0035, 0},
                {1280, 0x0034, 0x0334, 0x0434, 0},
                {1280, 0x0634, 0xFE34, 0x0234, 0},
                {4096, 0x0F34, 0x0F34, 0x1F34, 0xFF},
                {65536, 0xFF34, 0xFF34, 0x7F34, 0}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        CosmacMachine *machine = bare("elf-4k", rows[i].ram_size, NULL);
        store(machine, rows[i].written, 0x5A);
        assert_int_equal(cosmac_read(machine, rows[i].same), 0x5A);
        assert_int_equal(cosmac_read(machine, rows[i].other), rows[i].other_reads);
        cosmac_free(machine);
    }
}

static void press_in(CosmacMachine *machine, uint8_t switches) {
    cosmac_input(machine, COSMAC_SWITCH_BYTE, switches);
    cosmac_input(machine, COSMAC_IN_BUTTON, 1);
    run_to(machine, machine->frame + 2, "");
    assert_int_equal(cosmac_input(machine, COSMAC_IN_BUTTON, 0), COSMAC_EVENT_OUTPUT);
}

static void enter_load_mode(CosmacMachine *machine) {
    cosmac_input(machine, COSMAC_RUN_SWITCH, 0);
    cosmac_input(machine, COSMAC_LOAD_SWITCH, 0);
    cosmac_input(machine, COSMAC_LOAD_SWITCH, 1);
}

TEST(a_blinker_is_keyed_in_checked_under_mp_and_run) {
    static const uint8_t blinker[] = {0x7A, 0xF8, 0x10, 0xB1, 0x21, 0x91, 0x3A,
                                      0x04, 0x31, 0x00, 0x7B, 0x30, 0x01};
    CosmacMachine *machine = bare("elf-demo", 0, NULL);
    run_to(machine, 2, "");
    enter_load_mode(machine);
    for (size_t i = 0; i < sizeof blinker; i++) {
        press_in(machine, blinker[i]);
        assert_int_equal(cosmac_output(machine), blinker[i]);
    }
    enter_load_mode(machine);
    cosmac_input(machine, COSMAC_PROTECT_SWITCH, 1);
    for (size_t i = 0; i < sizeof blinker; i++) {
        press_in(machine, 0xEE);
        assert_int_equal(cosmac_output(machine), blinker[i]);
    }
    cosmac_input(machine, COSMAC_LOAD_SWITCH, 0);
    cosmac_input(machine, COSMAC_RUN_SWITCH, 1);
    uint64_t edges[3];
    for (int count = 0; count < 3;) {
        assert_true(machine->frame < 200);
        if (cosmac_run(machine, UINT64_MAX) & COSMAC_EVENT_Q)
            edges[count++] = machine->cycle;
    }
    /* Each half counts R1 from 10FF down to 00FF, at 6 cycles a turn. */
    assert_int_equal(edges[2] - edges[1], 4096 * 6 + 8);
    cosmac_free(machine);
}

TEST(run_and_load_together_pause) {
    CosmacMachine *machine = bare("elf-4k", 0, "0000: 15 30 00");
    run_to(machine, 2, "1:+load");
    const uint16_t count = machine_register(machine, 5);
    run_to(machine, 5, "");
    assert_int_equal(machine_register(machine, 5), count);
    run_to(machine, 6, "5:-load");
    assert_int_equal(machine_register(machine, 5), count + 3668 / 4);
    cosmac_free(machine);
}

TEST(a_key_on_the_elf_shifts_its_digit_in_and_holds_in) {
    CosmacMachine *machine = bare("elf-4k", 0, NULL);
    run_to(machine, 3, "0:+A,1:-A,2:+5");
    assert_true(machine->board.controls.switches == 0xA5 && machine->board.controls.in);
    run_to(machine, 4, "3:-5");
    assert_false(machine->board.controls.in);
    cosmac_free(machine);
}

RUN_TESTS(T(the_vip_reads_rom_everywhere_until_port_4), T(vip_ram_mirrors_but_empty_banks_do_not),
          T(the_vip_keypad_ports_and_run_switch), T(the_three_elf_memory_maps),
          T(a_blinker_is_keyed_in_checked_under_mp_and_run), T(run_and_load_together_pause),
          T(a_key_on_the_elf_shifts_its_digit_in_and_holds_in))
