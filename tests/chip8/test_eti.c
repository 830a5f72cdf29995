/* Tests the ETI 660 with our ROM. */
#include "support.h"

#include "debug/activity.h"
#include "machine/state.h"

static CosmacMachine *after(const char *text, const char *key_script) {
    CosmacMachine *machine = boot_text("eti-660", text);
    run_to(machine, 60, key_script);
    return machine;
}

static uint8_t v(const CosmacMachine *machine, int n) {
    return cosmac_read(machine, 0x470 + n);
}

/* Types hex digits, and s for STEP. */
static void type(CosmacMachine *machine, const char *text) {
    for (; *text; text++) {
        uint32_t key = 0;
        const bool is_digit = span_hex((Span){text, 1}, 15, &key);
        run_to(machine, machine->frame + 12, "");
        cosmac_input(machine, is_digit ? COSMAC_KEY_DOWN : COSMAC_IN_BUTTON, is_digit ? key : 1);
        run_to(machine, machine->frame + 3, "");
        cosmac_input(machine, is_digit ? COSMAC_KEY_UP : COSMAC_IN_BUTTON, key);
    }
    run_to(machine, machine->frame + 12, "");
}

static void reset(CosmacMachine *machine) {
    cosmac_input(machine, COSMAC_RUN_SWITCH, 0);
    cosmac_input(machine, COSMAC_RUN_SWITCH, 1);
}

/* These are the instructions that the two interpreters share, with their operand digits. */
static uint16_t shared_instruction(uint64_t *seed) {
    static const uint16_t forms[][2] = {
        {0x6000, 0xFFF}, {0x7000, 0xFFF}, {0x3000, 0xF03}, {0x4000, 0xF03}, {0x5000, 0xFF0},
        {0x9000, 0xFF0}, {0x8000, 0xFF7}, {0x800E, 0xFF0}, {0xAA00, 0x0FF}, {0xF01E, 0x700},
        {0xF033, 0xF00}, {0xF055, 0xF00}, {0xF065, 0xF00}, {0xE09E, 0xF00}, {0xE0A1, 0xF00}};
    const uint16_t *form = forms[next_random(seed) % COUNT(forms)];
    return form[0] | (next_random(seed) & form[1]);
}

/* Ends COSMAC_START_PROGRAM at once: its countdown is the last byte before a state's checksum. */
static CosmacMachine *without_start_key(CosmacMachine *eti) {
    Buffer bytes = {0};
    Error error;
    state_append(eti, &bytes);
    bytes.data[bytes.size - 5] = 0;
    state_seal(bytes.data, bytes.size);
    cosmac_free(eti);
    eti = state_read(bytes.data, bytes.size, &error);
    assert_non_null(eti);
    assert_false(board_is_starting(&eti->board));
    buffer_free(&bytes);
    return eti;
}

TEST(the_eti_computes_as_rcas_interpreter_does) {
    for (uint64_t trial = 0; trial < 100; trial++) {
        uint64_t seed = trial;
        Buffer text = {0};
        buffer_printf(&text, "0600: AA00 FF65 AA00");
        for (int i = 0; i < 23; i++)
            buffer_printf(&text, " %04X", shared_instruction(&seed));
        buffer_printf(&text, " 7000 2640 B63C 0000 0000 0000 6000 6002 00EE");
        CosmacMachine *eti = boot_text("eti-660", buffer_text(&text));
        buffer_printf(&text, "\n0200: 1600");
        CosmacMachine *vip = boot_text("vip", buffer_text(&text));
        next_instruction(vip);
        CosmacChip8 ours = next_instruction(eti);
        eti = without_start_key(eti);
        eti->board.controls.keys = vip->board.controls.keys = 1 << trial % 4;
        for (;; ours = next_instruction(eti)) {
            const CosmacChip8 theirs = next_instruction(vip);
            assert_int_equal(ours.pc, theirs.pc);
            assert_true(ours.pc < 0x606 ||
                        (ours.i == theirs.i && memcmp(ours.v, theirs.v, 16) == 0));
            if (!ours.instruction)
                break;
        }
        assert_memory_equal(&eti->board.bus.cells[0xA00], &vip->board.bus.cells[0xA00], 0x400);
        cosmac_free(eti);
        cosmac_free(vip);
        buffer_free(&text);
    }
}

TEST(every_row_takes_four_lines_in_frames_of_4368_cycles) {
    CosmacMachine *machine = after(" LD I, dot\nnext: DRW V4, V4, 1\n ADD V4, 1\n SE V4, 48\n JP "
                                   "next\nend: JP end\ndot: db $80\n",
                                   "");
    const uint64_t before = machine->cycle;
    run_to(machine, 160, "");
    assert_in_range(machine->cycle - before, 436799, 436801);
    for (uint32_t line = 0; line < 192; line++)
        for (uint32_t x = 0; x < 64; x++)
            assert_int_equal(picture_is_lit(machine_picture(machine), x, line), x == line / 4);
    cosmac_free(machine);
}

TEST(sprites_clip_and_one_below_the_picture_sets_vf_to_n) {
    CosmacMachine *machine = after("A614 607C 612F D012 82F0 D011 83F0 6130 D017 1612 FFFF", "");
    assert_true(v(machine, 2) == 0 && v(machine, 3) == 1 && v(machine, 15) == 7);
    assert_int_equal(cosmac_read(machine, 0x600), 0xA6);
    cosmac_free(machine);
    machine = after("A60A 607C 612E D011 1608 FF00", "");
    assert_true(cosmac_read(machine, 0x5F7) == 0x0F && cosmac_read(machine, 0x5F8) == 0);
    cosmac_free(machine);
}

TEST(a_key_wait_ends_at_the_press_and_step_skips) {
    CosmacMachine *machine = after("6200 6300 F00A 6201 F10A 6301 160C", "30:+B");
    const Layout layout = layout_of(machine);
    assert_true(v(machine, 0) == 0xB && v(machine, 2) == 1);
    assert_int_equal(activity_of(machine, &layout).kind, ACTIVITY_KEY_WAIT);
    run_to(machine, 90, "60:-B,70:+step");
    assert_true(next_instruction(machine).pc == 0x60C && v(machine, 3) == 0);
    cosmac_free(machine);
}

TEST(pitch_timers_and_the_way_back_to_the_monitor) {
    CosmacMachine *machine = after("6063 F000 F018 F015 00FF F107 3100 160A 00FC 0000", "");
    assert_true(machine->board.cpu.q);
    assert_float_equal(board_tone(&machine->board).pitch, 277.1, 0.01);
    run_to(machine, 120, "");
    assert_true(!machine->board.cpu.q && machine->board.video.on);
    assert_true(machine_register(machine, R_CHIP8_PC) < 0x100);
    cosmac_free(machine);
}

TEST(the_rom_cannot_be_written_and_4k_repeats) {
    CosmacMachine *machine = after(" LD V0, $55\n LD I, 0\n LD [I], V0\n SYS code\nend: JP end\n"
                                   "code: LDI $79\n PHI RC\n PLO RC\n STR RC\n SEP R4\n",
                                   "");
    assert_int_not_equal(cosmac_read(machine, 0), 0x55);
    assert_int_equal(cosmac_read(machine, 0x979), 0x79);
    cosmac_free(machine);
}

TEST(the_monitor_edits_and_runs_both_languages) {
    CosmacMachine *machine = boot_text("eti-660", NULL);
    type(machine, "006FFs7BsF8s42sAB");
    assert_memory_equal(&machine->board.bus.cells[0x6FF], "\x7B\xF8\x42\xAB", 4);
    type(machine, "sD4");
    reset(machine);
    type(machine, "00600s6As77s16s02");
    reset(machine);
    type(machine, "00700");
    reset(machine);
    type(machine, "6");
    assert_int_equal(machine_register(machine, 0xB) & 0xFF, 0x42);
    type(machine, "8");
    assert_int_equal(v(machine, 0xA), 0x77);
    cosmac_free(machine);
}

/* High for 70 cycles is a 1, and for 218 a 0. */
static void record_bit(Tape *tape, bool bit) {
    tape_append(tape, bit ? 72 : 222);
    tape_append(tape, bit ? 70 : 218);
}

TEST(the_monitor_loads_a_tape_and_halts_at_wrong_parity) {
    for (int spoilt = 0; spoilt < 2; spoilt++) {
        CosmacMachine *machine = boot_text("eti-660", NULL);
        Tape tape = {0};
        for (int i = 0; i < 8192; i++)
            record_bit(&tape, 1);
        for (int byte = 0x7E; byte < 0x84; byte++) {
            for (int bit = 8; bit >= 0; bit--)
                record_bit(&tape, byte >> bit & 1);
            record_bit(&tape, !__builtin_parity(byte) != (spoilt && byte == 0x81));
        }
        memcpy(&machine->board.bus.cells[0x400], "\x06\xFE\x07\x02", 4);
        deck_insert(&machine->deck, &tape);
        type(machine, "4");
        run_to(machine, 350, "");
        assert_memory_equal(&machine->board.bus.cells[0x6FE],
                            spoilt ? "\x7E\x7F\x80\0\0\0" : "\x7E\x7F\x80\x81\x82\0", 6);
        assert_int_equal(machine->board.cpu.q, spoilt);
        cosmac_free(machine);
        tape_free(&tape);
    }
}

TEST(echo_can_be_played) {
    CosmacMachine *machine = boot_example("echo");
    uint16_t first = 0;
    while (!first) {
        const CosmacChip8 now = next_instruction(machine);
        first = now.instruction == 0xF055 ? now.i : 0;
    }
    for (int length = 1; length <= 4; length++) {
        run_to(machine, machine->frame + 70 + 25 * (uint64_t)length, "");
        assert_int_equal(v(machine, 6), length);
        for (int i = 0; i < length; i++)
            type(machine, (char[]){(char)('2' + 2 * cosmac_read(machine, first + i)), 0});
    }
    cosmac_free(machine);
}

RUN_TESTS(T(the_eti_computes_as_rcas_interpreter_does),
          T(every_row_takes_four_lines_in_frames_of_4368_cycles),
          T(sprites_clip_and_one_below_the_picture_sets_vf_to_n),
          T(a_key_wait_ends_at_the_press_and_step_skips),
          T(pitch_timers_and_the_way_back_to_the_monitor),
          T(the_rom_cannot_be_written_and_4k_repeats), T(the_monitor_edits_and_runs_both_languages),
          T(the_monitor_loads_a_tape_and_halts_at_wrong_parity), T(echo_can_be_played))
