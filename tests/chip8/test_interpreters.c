/* Every instruction of every interpreter does what its authors said. */
#include "support.h"

/* Each program starts with V1 = 96, V2 = 0F and V3 = 0, with key 6 down, and leaves its answer in
 * V1. */
static const struct {
    const char *pattern, *source;
    uint8_t v1;
    int vf; /* or -1 for any */
} trials[] = {
    {"00E0", "DRW V3, V3, 1\n CLS\n DRW V3, V3, 1", 0x96, 0},
    {"04E0", "DRW V3, V3, 1\n CLS\n DRW V3, V3, 1", 0x96, 0},
    {"00EE", "CALL sub", 0x44, -1},
    {"04EE", "CALL sub", 0x44, -1},
    {"009E", "CALL sub", 0x44, -1},
    {"2NNN", "CALL sub", 0x44, -1},
    {"0NNN", "SYS code", 0x55, -1},
    {"1NNN", "JP done\n LD V1, 0", 0x96, -1},
    {"3XKK", "SE V1, $96\n LD V1, 0\n SE V1, 1\n ADD V1, 1", 0x97, -1},
    {"4XKK", "SNE V1, 1\n LD V1, 0\n SNE V1, $96\n LD V1, 7", 7, -1},
    {"5XY0", "SE V1, V1\n LD V1, 0\n SE V1, V2\n ADD V1, 1", 0x97, -1},
    {"9XY0", "SNE V1, V2\n LD V1, 0\n SNE V1, V1\n ADD V1, 1", 0x97, -1},
    {"5XY1", "SGT V1, V2\n LD V1, 0", 0x96, -1},
    {"5XY2", "SLT V2, V1\n LD V1, 0", 0x96, -1},
    {"5XY3", "SNEQ V2, V1\n LD V1, 0", 0x96, -1},
    {"6XKK", "LD V1, $AB", 0xAB, -1},
    {"7XKK", "LD VF, 5\n ADD V1, $70", 0x06, 5},
    {"8XY0", "LD V1, V2", 0x0F, -1},
    {"8XY1", "OR V1, V2", 0x9F, 0},
    {"8XY2", "AND V1, V2", 0x06, 0},
    {"8XY3", "XOR V1, V2", 0x99, 0},
    {"8XY4", "ADD V1, V1", 0x2C, 1},
    {"8XY5", "SUB V1, V2", 0x87, 1},
    {"8XY6", "SHR V1, V2", 0x07, 1},
    {"8XY7", "SUBN V1, V2", 0x79, 0},
    {"8XYE", "SHL V1, V2", 0x1E, 0},
    {"9XY1", "MUL V1, V2", 0xCA, 0x08},
    {"9XY2", "ADD V1, 4\n DIV V1, V2", 10, 4},
    {"9XY3", "LD I, data\n LD B, V1, V2\n LD V4, [I]\n LD VF, V4", 8, 5}, /* 38415 */
    {"ANNN", "LD I, data\n LD V1, [I]", 0x22, -1},
    {"BNNN", "LD V0, 2\n JP V0, $+2\n LD V1, 0\n ADD V1, 1", 0x97, -1},
    {"CXKK", "RND V1, 0", 0, -1},
    {"DXYN", "LD I, data\n DRW V3, V3, 1\n LD V1, VF\n DRW V3, V3, 1", 0, 1},
    {"DXKK", "SHOW V1, 1", 0x96, -1},
    {"EX9E", "LD V2, 6\n SKP V2\n LD V1, 0\n SKP V3\n ADD V1, 1", 0x97, -1},
    {"EXA1", "LD V2, 6\n SKNP V3\n LD V1, 0\n SKNP V2\n ADD V1, 1", 0x97, -1},
    {"FX00", "LD V1, IN", 6, -1},
    {"FX0A", "LD V1, K", 6, -1},
    {"FX07", "DRW V3, V3, 0\n LD DT, V2\n DRW V3, V3, 0\n LD V1, DT", 0x0E, -1},
    {"FX15", "DRW V3, V3, 0\n LD DT, V2\n LD V1, DT", 0x0F, -1},
    {"FX18", "LD ST, V1", 0x96, -1},
    {"FX1E", "LD I, data - $0F + 1\n ADD I, V2\n LD V1, [I]", 0x33, -1},
    {"FX29", "LD F, V2\n LD V1, [I]", 0x80, -1},
    {"FX33", "LD I, data\n LD B, V1\n LD V2, [I]\n LD VF, V0", 5, 1},
    {"FX55", "LD I, data - 1\n LD [I], V2\n LD V1, [I]\n LD VF, V0\n LD I, data\n LD V1, [I]", 0x0F,
     0x33},
    {"FX65", "LD I, data\n LD V0, [I]\n LD V1, [I]", 0x33, -1},
    {"FX75", "LD HEX, V1", 0x96, -1},
    {"FX94", "LD V2, 'L'\n LD ASCII, V2\n LD V1, [I]", 0x80, -1},
    {"FFFF", "FIELD done\n LD V1, 0", 0x96, -1},
};

static void try_instruction(const Variant *on, size_t trial) {
    char source[600];
    FORMAT(
        source,
        "%s LD V1, $96\n LD V2, $0F\n %s\ndone: JP done\nsub: LD V1, $44\n RET\n"
        "code: LDI $F1\n PLO R6\n LDI $55\n STR R6\n SEP R4\n db 0\ndata: db $11, $22, $33, 0, 0\n",
        on->entry != on->program ? " BR $71\n" : "", trials[trial].source);
    CosmacMachine *machine = boot_with((MachineConfig){.variant = on}, source);
    const char *pattern = trials[trial].pattern;
    run_to(machine, 30, "0:+6,10:-6");
    const CosmacChip8 end = next_instruction(machine);
    if (end.instruction != (0x1000 | end.pc) || end.v[1] != trials[trial].v1 ||
        (trials[trial].vf >= 0 && end.v[15] != trials[trial].vf))
        fail_msg("%s on %s: V1 = %02X, VF = %02X at %04X", pattern, on->name, end.v[1], end.v[15],
                 end.pc);
    assert_int_equal(machine->board.cpu.q, strcmp(pattern, "FX18") == 0);
    assert_int_equal(cosmac_output(machine),
                     strcmp(pattern, "FX75") == 0 || strcmp(pattern, "DXKK") == 0 ? 0x96 : 0);
    cosmac_free(machine);
}

TEST(every_instruction_of_every_interpreter) {
    for (const Variant *on = variants; on < variants + VARIANT_COUNT; on++) {
        for (const Chip8Form *form = chip8_forms; form < chip8_forms + CHIP8_FORM_COUNT; form++) {
            size_t trial = 0;
            while (trial < COUNT(trials) && strcmp(trials[trial].pattern, form->pattern) != 0)
                trial++;
            if (form->instruction_set & on->instruction_set &&
                !on->source) { /* ours have tests of their own */
                assert_true(trial < COUNT(trials));
                try_instruction(on, trial);
            }
        }
    }
}

static void check_pair(const CosmacChip8 *got, int a, int b) {
    const int skips = (a != b) | (a <= b) << 1 | (a >= b) << 2 | (a == b) << 3;
    assert_int_equal(got->v[4] << 8 | got->v[3], a * b);
    assert_int_equal(got->v[5], b ? a / b : 255);
    assert_int_equal(got->v[6], b ? a % b : 255);
    assert_int_equal(got->v[7], skips);
    assert_true(got->v[1] == a && got->v[2] == b);
}

TEST(multiply_divide_and_skips_for_all_operands) {
    static const char source[] =
        "top: LD V3, V1\n MUL V3, V2\n LD V4, VF\n LD V5, V1\n DIV V5, V2\n LD V6, VF\n LD V7, 0\n"
        " SE V1, V2\n ADD V7, 1\n SGT V1, V2\n ADD V7, 2\n SLT V1, V2\n ADD V7, 4\n SNEQ V1, V2\n "
        "ADD V7, 8\n"
        " SYS signal\n ADD V2, 1\n SNE V2, 0\n ADD V1, 1\n JP top\n"
        "signal: SEX R3\n OUT 4\n db 0\n SEP R4\n";
    static const char *const names[] = {"elf-4k-extended", "relocatable"};
    for (size_t i = 0; i < COUNT(names); i++) {
        CosmacMachine *machine = boot_text(names[i], source);
        const Layout layout = layout_of(machine);
        for (int pair = 0; pair < 0x10000; pair++) {
            while (!(cosmac_run(machine, UINT64_MAX) & COSMAC_EVENT_OUTPUT))
                assert_true(machine->frame < 20 + 4 * (uint64_t)pair);
            const CosmacChip8 got = chip8_state(machine, &layout);
            check_pair(&got, pair >> 8, pair & 255);
        }
        cosmac_free(machine);
    }
}

TEST(the_relocatable_interpreter_runs_anywhere_and_reaches_every_field) {
    static const char source[] = " FIELD far\n org $F123\nfar: CALL sub\n LD I, $F124\n LD V0, "
                                 "[I]\nend: JP end\nsub: LD V5, 9\n RET\n";
    for (uint32_t origin = 0x300; origin <= 0xEC00; origin += origin == 0xA00 ? 0x600 : 0x100) {
        CosmacMachine *machine =
            boot_with((MachineConfig){variant("relocatable"), 65536, true, origin}, source);
        run_to(machine, 6, "");
        const CosmacChip8 end = next_instruction(machine);
        assert_true(end.pc == 0xF129 && end.v[5] == 9 && end.v[0] == 0x2B);
        cosmac_free(machine);
    }
}

RUN_TESTS(T(every_instruction_of_every_interpreter), T(multiply_divide_and_skips_for_all_operands),
          T(the_relocatable_interpreter_runs_anywhere_and_reaches_every_field))
