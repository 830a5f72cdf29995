#include "chip8/instruction.h"

/* Mnemonics are Cowgod's where he has one. The first to match wins, so CHIP-8X's B instructions
 * come before the jump that they replace, and SYS is last. */
const Chip8Form chip8_forms[] = {
    {"BXY0", "ZONES Vx, Vy", INSTRUCTIONS_8X, ROLE_PLAIN},
    {"BXYN", "ROWS Vx, Vy, n", INSTRUCTIONS_8X, ROLE_PLAIN},
    {"02A0", "BACKGROUND", INSTRUCTIONS_8X, ROLE_PLAIN},
    {"5XY1", "ADDOCT Vx, Vy", INSTRUCTIONS_8X, ROLE_PLAIN},
    {"EXF2", "SKP2 Vx", INSTRUCTIONS_8X, ROLE_SECOND_KEY_SKIP},
    {"EXF5", "SKNP2 Vx", INSTRUCTIONS_8X, ROLE_SECOND_KEY_SKIP},
    {"FXF8", "LD PORT, Vx", INSTRUCTIONS_8X, ROLE_PLAIN},
    {"FXFB", "LD Vx, PORT", INSTRUCTIONS_8X, ROLE_PLAIN},

    {"0000", "MONITOR", INSTRUCTIONS_ETI, ROLE_EXIT},
    {"00F8", "SHOWTV", INSTRUCTIONS_ETI, ROLE_PLAIN},
    {"00FC", "HIDETV", INSTRUCTIONS_ETI, ROLE_PLAIN},
    {"00FF", "NOOP", INSTRUCTIONS_ETI, ROLE_PLAIN},
    {"FX00", "LD PITCH, Vx", INSTRUCTIONS_ETI, ROLE_PLAIN},

    {"00E0", "CLS", INSTRUCTIONS_PAGE_0, ROLE_PLAIN},
    {"00EE", "RET", INSTRUCTIONS_PAGE_0, ROLE_RETURN},
    {"1NNN", "JP nnn", INSTRUCTIONS_CORE, ROLE_JUMP},
    {"2NNN", "CALL nnn", INSTRUCTIONS_CORE, ROLE_CALL},
    {"3XKK", "SE Vx, kk", INSTRUCTIONS_FULL, ROLE_SKIP},
    {"4XKK", "SNE Vx, kk", INSTRUCTIONS_CORE, ROLE_SKIP},
    {"5XY0", "SE Vx, Vy", INSTRUCTIONS_FULL, ROLE_SKIP},
    {"6XKK", "LD Vx, kk", INSTRUCTIONS_CORE, ROLE_PLAIN},
    {"7XKK", "ADD Vx, kk", INSTRUCTIONS_FULL, ROLE_PLAIN},
    {"8XY0", "LD Vx, Vy", INSTRUCTIONS_CORE, ROLE_PLAIN},
    {"8XY1", "OR Vx, Vy", INSTRUCTIONS_CORE, ROLE_PLAIN},
    {"8XY2", "AND Vx, Vy", INSTRUCTIONS_CORE, ROLE_PLAIN},
    {"8XY3", "XOR Vx, Vy", INSTRUCTIONS_CORE, ROLE_PLAIN},
    {"8XY4", "ADD Vx, Vy", INSTRUCTIONS_CORE, ROLE_PLAIN},
    {"8XY5", "SUB Vx, Vy", INSTRUCTIONS_CORE, ROLE_PLAIN},
    {"8XY6", "SHR Vx, Vy", INSTRUCTIONS_CORE, ROLE_SHIFT},
    {"8XY7", "SUBN Vx, Vy", INSTRUCTIONS_CORE, ROLE_PLAIN},
    {"8XYE", "SHL Vx, Vy", INSTRUCTIONS_CORE, ROLE_SHIFT},
    {"9XY0", "SNE Vx, Vy", INSTRUCTIONS_FULL, ROLE_SKIP},
    {"ANNN", "LD I, nnn", INSTRUCTIONS_FULL, ROLE_SET_I},
    {"BNNN", "JP V0, nnn", INSTRUCTIONS_FULL, ROLE_JUMP_INDEXED},
    {"CXKK", "RND Vx, kk", INSTRUCTIONS_FULL, ROLE_PLAIN},
    {"DXYN", "DRW Vx, Vy, n", INSTRUCTIONS_FULL, ROLE_DRAW},
    {"EX9E", "SKP Vx", INSTRUCTIONS_FULL, ROLE_KEY_SKIP},
    {"EXA1", "SKNP Vx", INSTRUCTIONS_FULL, ROLE_KEY_SKIP},
    {"FX07", "LD Vx, DT", INSTRUCTIONS_FULL, ROLE_PLAIN},
    {"FX0A", "LD Vx, K", INSTRUCTIONS_FULL, ROLE_KEY_WAIT},
    {"FX15", "LD DT, Vx", INSTRUCTIONS_FULL, ROLE_PLAIN},
    {"FX18", "LD ST, Vx", INSTRUCTIONS_FULL, ROLE_TONE},
    {"FX1E", "ADD I, Vx", INSTRUCTIONS_FULL, ROLE_PLAIN},
    {"FX29", "LD F, Vx", INSTRUCTIONS_FULL, ROLE_SET_I_INDIRECT},
    {"FX33", "LD B, Vx", INSTRUCTIONS_FULL, ROLE_DECIMAL},
    {"FX55", "LD [I], Vx", INSTRUCTIONS_FULL, ROLE_STORE},
    {"FX65", "LD Vx, [I]", INSTRUCTIONS_FULL, ROLE_LOAD},

    {"04E0", "CLS", INSTRUCTIONS_PAGE_4, ROLE_PLAIN},
    {"04EE", "RET", INSTRUCTIONS_PAGE_4, ROLE_RETURN},
    {"009E", "RET", INSTRUCTIONS_DEMO, ROLE_RETURN},
    {"DXKK", "SHOW Vx, kk", INSTRUCTIONS_DEMO, ROLE_PLAIN},
    {"FX00", "LD Vx, IN", INSTRUCTIONS_DEMO, ROLE_KEY_WAIT},
    {"FX75", "LD HEX, Vx", INSTRUCTIONS_ELF, ROLE_PLAIN},
    {"5XY1", "SGT Vx, Vy", INSTRUCTIONS_EXTENDED, ROLE_SKIP},
    {"5XY2", "SLT Vx, Vy", INSTRUCTIONS_EXTENDED, ROLE_SKIP},
    {"5XY3", "SNEQ Vx, Vy", INSTRUCTIONS_EXTENDED, ROLE_SKIP},
    {"9XY1", "MUL Vx, Vy", INSTRUCTIONS_EXTENDED, ROLE_PLAIN},
    {"9XY2", "DIV Vx, Vy", INSTRUCTIONS_EXTENDED, ROLE_PLAIN},
    {"9XY3", "LD B, Vx, Vy", INSTRUCTIONS_EXTENDED, ROLE_DECIMAL},
    {"FX94", "LD ASCII, Vx", INSTRUCTIONS_EXTENDED, ROLE_SET_I_INDIRECT},
    {"FFFF", "FIELD nnnn", INSTRUCTIONS_FIELDS, ROLE_JUMP_FIELD},

    {"00CN", "SCD n", INSTRUCTIONS_SUPER, ROLE_PLAIN},
    {"00FB", "SCR", INSTRUCTIONS_SUPER, ROLE_PLAIN},
    {"00FC", "SCL", INSTRUCTIONS_SUPER, ROLE_PLAIN},
    {"00FD", "EXIT", INSTRUCTIONS_SUPER, ROLE_EXIT},
    {"00FE", "LOW", INSTRUCTIONS_SUPER, ROLE_PLAIN},
    {"00FF", "HIGH", INSTRUCTIONS_SUPER, ROLE_PLAIN},
    {"FX30", "LD HF, Vx", INSTRUCTIONS_SUPER, ROLE_SET_I_INDIRECT},
    {"FX75", "LD R, Vx", INSTRUCTIONS_SUPER, ROLE_PLAIN},
    {"FX85", "LD Vx, R", INSTRUCTIONS_SUPER, ROLE_PLAIN},

    {"00DN", "SCU n", INSTRUCTIONS_XO, ROLE_PLAIN},
    {"5XY2", "SAVE Vx, Vy", INSTRUCTIONS_XO, ROLE_PLAIN},
    {"5XY3", "LOAD Vx, Vy", INSTRUCTIONS_XO, ROLE_PLAIN},
    {"F000", "LONGI nnnn", INSTRUCTIONS_XO, ROLE_SET_I_INDIRECT},
    {"FX01", "PLANE x", INSTRUCTIONS_XO, ROLE_PLAIN},
    {"F002", "AUDIO", INSTRUCTIONS_XO, ROLE_PLAIN},
    {"FX3A", "PITCH Vx", INSTRUCTIONS_XO, ROLE_PLAIN},

    {"0NNN", "SYS nnn", INSTRUCTIONS_CORE, ROLE_MACHINE_CALL},
};
_Static_assert(COUNT(chip8_forms) == CHIP8_FORM_COUNT, "CHIP8_FORM_COUNT is out of date");

static bool is_operand(char c) {
    return c > 'F';
}

static uint32_t digit(char c) {
    return (uint32_t)(c >= 'A' ? c - 'A' + 10 : c - '0');
}

static bool matches(const char *pattern, uint16_t opcode) {
    for (uint32_t i = 0; i < 4; i++)
        if (!is_operand(pattern[i]) &&
            digit(pattern[i]) != ((uint32_t)opcode >> (12 - 4 * i) & 15U))
            return false;
    return true;
}

const Chip8Form *chip8_decode(uint16_t opcode, InstructionSet instruction_set) {
    for (size_t i = 0; i < CHIP8_FORM_COUNT; i++)
        if (chip8_forms[i].instruction_set & instruction_set &&
            matches(chip8_forms[i].pattern, opcode))
            return &chip8_forms[i];
    return NULL;
}

const Chip8Form *chip8_decode_any(uint16_t opcode, InstructionSet instruction_set) {
    const Chip8Form *own = chip8_decode(opcode, instruction_set);
    if (!(instruction_set & INSTRUCTIONS_FULL) || (own && own->role != ROLE_MACHINE_CALL))
        return own;
    const Chip8Form *other =
        chip8_decode(opcode, INSTRUCTIONS_EXTENDED | INSTRUCTIONS_SUPER | INSTRUCTIONS_XO);
    return other ? other : own;
}

uint16_t chip8_base_opcode(const Chip8Form *form) {
    uint32_t opcode = 0;
    for (size_t i = 0; i < 4; i++)
        opcode = opcode << 4 | (is_operand(form->pattern[i]) ? 0 : digit(form->pattern[i]));
    return (uint16_t)opcode;
}

uint32_t chip8_length(const Chip8Form *form) {
    return strstr(form->syntax, "nnnn") ? 4 : 2;
}
