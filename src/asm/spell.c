#include "asm/spell.h"

#include "asm/flow.h"
#include "asm/opcodes.h"

#include <string.h>

static void append_address(Spelling *spelling, uint16_t address, Namer namer) {
    const char *name = namer.name ? namer.name(namer.context, address) : NULL;
    if (name)
        APPEND(spelling->text, "%s", name);
    else
        APPEND(spelling->text, "$%04X", address);
}

Spelling spell_chip8(const uint8_t *bytes, uint16_t address, InstructionSet instruction_set,
                     Namer namer) {
    const uint16_t opcode = (uint16_t)(bytes[0] << 8 | bytes[1]);
    const Chip8Form *form = chip8_decode_any(opcode, instruction_set);
    Spelling spelling = {.length = form ? chip8_length(form) : 2};
    if (!form) {
        APPEND(spelling.text, "dw $%04X", opcode);
        return spelling;
    }
    Span slots = span_of(form->syntax);
    const Span mnemonic = span_take_word(&slots, " ");
    APPEND(spelling.text, "%.*s", SPAN_QUOTE(mnemonic));
    for (const char *separator = " "; slots.length; separator = ", ") {
        const Span slot = span_take_word(&slots, ", ");
        APPEND(spelling.text, "%s", separator);
        if (span_is(slot, "Vx") || span_is(slot, "Vy"))
            APPEND(spelling.text, "V%X", span_is(slot, "Vx") ? chip8_x(opcode) : chip8_y(opcode));
        else if (span_is(slot, "n") || span_is(slot, "x"))
            APPEND(spelling.text, "%u", span_is(slot, "x") ? chip8_x(opcode) : opcode & 15U);
        else if (span_is(slot, "kk"))
            APPEND(spelling.text, "$%02X", bytes[1]);
        else if (span_contains(slot, "nnn"))
            append_address(&spelling, chip8_target(bytes, address, form), namer);
        else
            APPEND(spelling.text, "%.*s", SPAN_QUOTE(slot));
    }
    return spelling;
}

Spelling spell_1802(const uint8_t *bytes, uint16_t address, Namer namer) {
    const Opcode *opcode = opcode_decode(bytes[0]);
    Spelling spelling = {.length = opcode_length(opcode)};
    if (!opcode) {
        APPEND(spelling.text, "db $%02X", bytes[0]);
        return spelling;
    }
    APPEND(spelling.text, "%s%s", opcode->mnemonic, opcode->operand == OPERAND_NONE ? "" : " ");
    if (opcode->operand == OPERAND_REGISTER)
        APPEND(spelling.text, "R%X", bytes[0] & 15);
    else if (opcode->operand == OPERAND_PORT)
        APPEND(spelling.text, "%d", bytes[0] & 7);
    else if (opcode->operand == OPERAND_BYTE)
        APPEND(spelling.text, "$%02X", bytes[1]);
    else if (opcode->operand != OPERAND_NONE)
        append_address(&spelling, branch_target(bytes, address), namer);
    return spelling;
}
