#include "chip8/instruction.h"

#include <string.h>

/* Mnemonics are Cowgod's where he has one. The first to match wins, so CHIP-8X's B instructions
 * come before the jump that they replace, and SYS is last. */
const Chip8Form chip8_forms[] = {
    {"BXY0", "ZONES Vx, Vy", DIALECT_8X, ROLE_PLAIN},
    {"BXYN", "ROWS Vx, Vy, n", DIALECT_8X, ROLE_PLAIN},
    {"02A0", "BACKGROUND", DIALECT_8X, ROLE_PLAIN},
    {"5XY1", "ADDOCT Vx, Vy", DIALECT_8X, ROLE_PLAIN},
    {"EXF2", "SKP2 Vx", DIALECT_8X, ROLE_SECOND_KEY_SKIP},
    {"EXF5", "SKNP2 Vx", DIALECT_8X, ROLE_SECOND_KEY_SKIP},
    {"FXF8", "LD PORT, Vx", DIALECT_8X, ROLE_PLAIN},
    {"FXFB", "LD Vx, PORT", DIALECT_8X, ROLE_PLAIN},

    {"0000", "MONITOR", DIALECT_ETI, ROLE_EXIT},
    {"00F8", "SHOWTV", DIALECT_ETI, ROLE_PLAIN},
    {"00FC", "HIDETV", DIALECT_ETI, ROLE_PLAIN},
    {"00FF", "NOOP", DIALECT_ETI, ROLE_PLAIN},
    {"FX00", "LD PITCH, Vx", DIALECT_ETI, ROLE_PLAIN},

    {"00E0", "CLS", DIALECT_PAGE_0, ROLE_PLAIN},
    {"00EE", "RET", DIALECT_PAGE_0, ROLE_RETURN},
    {"1NNN", "JP nnn", DIALECT_CORE, ROLE_JUMP},
    {"2NNN", "CALL nnn", DIALECT_CORE, ROLE_CALL},
    {"3XKK", "SE Vx, kk", DIALECT_FULL, ROLE_SKIP},
    {"4XKK", "SNE Vx, kk", DIALECT_CORE, ROLE_SKIP},
    {"5XY0", "SE Vx, Vy", DIALECT_FULL, ROLE_SKIP},
    {"6XKK", "LD Vx, kk", DIALECT_CORE, ROLE_PLAIN},
    {"7XKK", "ADD Vx, kk", DIALECT_FULL, ROLE_PLAIN},
    {"8XY0", "LD Vx, Vy", DIALECT_CORE, ROLE_PLAIN},
    {"8XY1", "OR Vx, Vy", DIALECT_CORE, ROLE_PLAIN},
    {"8XY2", "AND Vx, Vy", DIALECT_CORE, ROLE_PLAIN},
    {"8XY3", "XOR Vx, Vy", DIALECT_CORE, ROLE_PLAIN},
    {"8XY4", "ADD Vx, Vy", DIALECT_CORE, ROLE_PLAIN},
    {"8XY5", "SUB Vx, Vy", DIALECT_CORE, ROLE_PLAIN},
    {"8XY6", "SHR Vx, Vy", DIALECT_CORE, ROLE_SHIFT},
    {"8XY7", "SUBN Vx, Vy", DIALECT_CORE, ROLE_PLAIN},
    {"8XYE", "SHL Vx, Vy", DIALECT_CORE, ROLE_SHIFT},
    {"9XY0", "SNE Vx, Vy", DIALECT_FULL, ROLE_SKIP},
    {"ANNN", "LD I, nnn", DIALECT_FULL, ROLE_POINT},
    {"BNNN", "JP V0, nnn", DIALECT_FULL, ROLE_JUMP_INDEXED},
    {"CXKK", "RND Vx, kk", DIALECT_FULL, ROLE_PLAIN},
    {"DXYN", "DRW Vx, Vy, n", DIALECT_FULL, ROLE_DRAW},
    {"EX9E", "SKP Vx", DIALECT_FULL, ROLE_KEY_SKIP},
    {"EXA1", "SKNP Vx", DIALECT_FULL, ROLE_KEY_SKIP},
    {"FX07", "LD Vx, DT", DIALECT_FULL, ROLE_PLAIN},
    {"FX0A", "LD Vx, K", DIALECT_FULL, ROLE_KEY_WAIT},
    {"FX15", "LD DT, Vx", DIALECT_FULL, ROLE_PLAIN},
    {"FX18", "LD ST, Vx", DIALECT_FULL, ROLE_TONE},
    {"FX1E", "ADD I, Vx", DIALECT_FULL, ROLE_PLAIN},
    {"FX29", "LD F, Vx", DIALECT_FULL, ROLE_POINT_GLYPH},
    {"FX33", "LD B, Vx", DIALECT_FULL, ROLE_DECIMAL},
    {"FX55", "LD [I], Vx", DIALECT_FULL, ROLE_STORE},
    {"FX65", "LD Vx, [I]", DIALECT_FULL, ROLE_LOAD},

    {"04E0", "CLS", DIALECT_PAGE_4, ROLE_PLAIN},
    {"04EE", "RET", DIALECT_PAGE_4, ROLE_RETURN},
    {"009E", "RET", DIALECT_DEMO, ROLE_RETURN},
    {"DXKK", "SHOW Vx, kk", DIALECT_DEMO, ROLE_PLAIN},
    {"FX00", "LD Vx, IN", DIALECT_DEMO, ROLE_KEY_WAIT},
    {"FX75", "LD HEX, Vx", DIALECT_ELF, ROLE_PLAIN},
    {"5XY1", "SGT Vx, Vy", DIALECT_EXTENDED, ROLE_SKIP},
    {"5XY2", "SLT Vx, Vy", DIALECT_EXTENDED, ROLE_SKIP},
    {"5XY3", "SNEQ Vx, Vy", DIALECT_EXTENDED, ROLE_SKIP},
    {"9XY1", "MUL Vx, Vy", DIALECT_EXTENDED, ROLE_PLAIN},
    {"9XY2", "DIV Vx, Vy", DIALECT_EXTENDED, ROLE_PLAIN},
    {"9XY3", "LD B, Vx, Vy", DIALECT_EXTENDED, ROLE_DECIMAL},
    {"FX94", "LD ASCII, Vx", DIALECT_EXTENDED, ROLE_POINT_GLYPH},
    {"FFFF", "FIELD nnnn", DIALECT_FIELDS, ROLE_JUMP_FIELD},

    {"00CN", "SCD n", DIALECT_SUPER, ROLE_PLAIN},
    {"00FB", "SCR", DIALECT_SUPER, ROLE_PLAIN},
    {"00FC", "SCL", DIALECT_SUPER, ROLE_PLAIN},
    {"00FD", "EXIT", DIALECT_SUPER, ROLE_EXIT},
    {"00FE", "LOW", DIALECT_SUPER, ROLE_PLAIN},
    {"00FF", "HIGH", DIALECT_SUPER, ROLE_PLAIN},
    {"FX30", "LD HF, Vx", DIALECT_SUPER, ROLE_POINT_GLYPH},
    {"FX75", "LD R, Vx", DIALECT_SUPER, ROLE_PLAIN},
    {"FX85", "LD Vx, R", DIALECT_SUPER, ROLE_PLAIN},

    {"00DN", "SCU n", DIALECT_XO, ROLE_PLAIN},
    {"5XY2", "SAVE Vx, Vy", DIALECT_XO, ROLE_PLAIN},
    {"5XY3", "LOAD Vx, Vy", DIALECT_XO, ROLE_PLAIN},
    {"F000", "LONGI nnnn", DIALECT_XO, ROLE_POINT_GLYPH},
    {"FX01", "PLANE x", DIALECT_XO, ROLE_PLAIN},
    {"F002", "AUDIO", DIALECT_XO, ROLE_PLAIN},
    {"FX3A", "PITCH Vx", DIALECT_XO, ROLE_PLAIN},

    {"0NNN", "SYS nnn", DIALECT_CORE, ROLE_MACHINE_CALL},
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

const Chip8Form *chip8_decode(uint16_t opcode, Dialect dialect) {
    for (size_t i = 0; i < CHIP8_FORM_COUNT; i++)
        if (chip8_forms[i].dialect & dialect && matches(chip8_forms[i].pattern, opcode))
            return &chip8_forms[i];
    return NULL;
}

const Chip8Form *chip8_decode_any(uint16_t opcode, Dialect dialect) {
    const Chip8Form *own = chip8_decode(opcode, dialect);
    if (!(dialect & DIALECT_FULL) || (own && own->role != ROLE_MACHINE_CALL))
        return own;
    const Chip8Form *other = chip8_decode(opcode, DIALECT_EXTENDED | DIALECT_SUPER | DIALECT_XO);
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
