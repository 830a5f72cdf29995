/* Turns one CHIP-8 or 1802 instruction into bytes. */
#include "asm/pass.h"

static bool encode_short_branch(Pass *pass, Span operand) {
    int32_t target = 0;
    if (!pass_evaluate(pass, operand, 0, 0xFFFF, &target))
        return false;
    if (pass->final && (uint32_t)target >> 8 != pass->address >> 8)
        return FAIL(pass->error,
                    "a short branch cannot leave page %02X for %04X; use a long "
                    "branch, or move the code",
                    pass->address >> 8, (uint32_t)target);
    return pass_emit(pass, (uint32_t)target, 1);
}

static bool encode_1802(Pass *pass, const Opcode *opcode, Span operand) {
    int32_t value = 0;
    if ((opcode->operand == OPERAND_NONE) != (operand.length == 0))
        return FAIL(pass->error, "%s %s operand", opcode->mnemonic,
                    operand.length ? "takes no" : "needs an");
    switch (opcode->operand) {
    case OPERAND_NONE:
        return pass_emit(pass, opcode->opcode, 1);
    case OPERAND_REGISTER:
        if (!parse_register(operand, "R", &value) && !pass_evaluate(pass, operand, 0, 15, &value))
            return false;
        if (pass->final && opcode->opcode + value == 0)
            return FAIL(pass->error, "there is no LDN R0, as 00 is IDL; use another register");
        return pass_emit(pass, opcode->opcode + (uint32_t)value, 1);
    case OPERAND_PORT:
        return pass_evaluate(pass, operand, 1, 7, &value) &&
               pass_emit(pass, opcode->opcode + (uint32_t)value, 1);
    case OPERAND_BYTE:
        return pass_emit(pass, opcode->opcode, 1) &&
               pass_evaluate(pass, operand, -128, 255, &value) &&
               pass_emit(pass, (uint32_t)value, 1);
    case OPERAND_SHORT:
        return pass_emit(pass, opcode->opcode, 1) && encode_short_branch(pass, operand);
    case OPERAND_LONG:
        break;
    }
    return pass_emit(pass, opcode->opcode, 1) && pass_evaluate(pass, operand, 0, 0xFFFF, &value) &&
           pass_emit(pass, (uint32_t)value, 2);
}

typedef struct {
    const char *name;
    int32_t low, high;
    uint32_t shift;
} OperandField;

static const OperandField *field_named(Span name) {
    static const OperandField fields[] = {
        {"n", 0, 15, 0},      {"x", 0, 15, 8},        {"kk", -128, 255, 0},
        {"nnn", 0, 0xFFF, 0}, {"nnnn", 0, 0xFFFF, 0},
    };
    for (size_t i = 0; i < COUNT(fields); i++)
        if (span_is(name, fields[i].name))
            return &fields[i];
    return NULL;
}

static Span form_operands(const Chip8Form *form, Span *mnemonic) {
    Span syntax = span_of(form->syntax);
    *mnemonic = span_take_until(&syntax, " ");
    return syntax;
}

static bool operand_fits(Span slot, Span operand) {
    int32_t number = 0;
    if (span_is(slot, "Vx") || span_is(slot, "Vy"))
        return parse_register(operand, "V", &number);
    return field_named(slot)
               ? operand.length && !is_operand_keyword(operand)
               : span_equal(slot, operand) || (span_is(slot, "F") && span_is(operand, "LF"));
}

/* A shift may omit VY. VX is then used, which gives the same result on every interpreter. */
static Span next_operand(const Chip8Form *form, Span *operands, Span previous) {
    return form->role == ROLE_SHIFT && !operands->length ? previous : take_operand(operands);
}

static bool form_fits(const Chip8Form *form, Span mnemonic, Span operands) {
    if (!form_has_mnemonic(form, mnemonic))
        return false;
    Span name;
    Span slots = form_operands(form, &name);
    Span operand = {"", 0};
    while (slots.length) {
        operand = next_operand(form, &operands, operand);
        if (!operand_fits(take_operand(&slots), operand))
            return false;
    }
    return !operands.length;
}

static const Chip8Form *find_form(Span mnemonic, Span operands, InstructionSet instruction_set) {
    const Chip8Form *from_other_set = NULL;
    for (const Chip8Form *form = chip8_forms; form < chip8_forms + CHIP8_FORM_COUNT; form++) {
        if (!form_fits(form, mnemonic, operands))
            continue;
        if (form->instruction_set & instruction_set)
            return form;
        from_other_set = from_other_set ? from_other_set : form;
    }
    return from_other_set;
}

/* CHIP-8X and the ETI 660 reuse opcodes that mean something else elsewhere. */
static bool check_variant(Pass *pass, const Chip8Form *form, uint16_t opcode) {
    const InstructionSet reusing_sets = INSTRUCTIONS_8X | INSTRUCTIONS_ETI;
    const Variant *variant = variant_or_default(pass->assembly->variant);
    const Chip8Form *decoded = chip8_decode(opcode, variant->instruction_set);
    if (form->instruction_set & reusing_sets & ~variant->instruction_set)
        return FAIL(pass->error, "%s is not an instruction of %s; start with \"variant %s\"",
                    form->syntax, variant->name,
                    form->instruction_set & INSTRUCTIONS_8X ? "chip-8x" : "eti-660");
    if (pass->final && decoded && decoded != form && decoded->instruction_set & reusing_sets &&
        form->role != ROLE_MACHINE_CALL)
        return FAIL(pass->error, "this would be %04X, which on %s is %s", opcode, variant->name,
                    decoded->syntax);
    return true;
}

static bool encode_chip8(Pass *pass, const Chip8Form *form, Span operands) {
    const uint32_t length = chip8_length(form);
    uint32_t code = (uint32_t)chip8_base_opcode(form) << 8 * (length - 2);
    Span name;
    Span operand = {"", 0};
    for (Span slots = form_operands(form, &name); slots.length;) {
        const Span slot = take_operand(&slots);
        const OperandField *field = field_named(slot);
        int32_t value = 0;
        const bool is_left_out = !operands.length;
        operand = next_operand(form, &operands, operand);
        if (is_left_out && pass->state->dialect.notation == NOTATION_CHIPPER)
            continue; /* CHIPPER uses V0 for the omitted VY */
        if (field) {
            /* Code above 0FFF refers to its own 4K field by the low 12 bits of an address. */
            const int32_t base = field->high == 0xFFF ? (int32_t)(pass->address & 0xF000) : 0;
            const bool in_field = base && pass_evaluate(pass, operand, base, base + 0xFFF, &value);
            if (!in_field && !pass_evaluate(pass, operand, field->low, field->high, &value))
                return false;
            code |= (uint32_t)(value & field->high) << field->shift;
        } else if (parse_register(operand, "V", &value)) {
            code |= (uint32_t)value << (span_is(slot, "Vy") ? 4 : 8);
        }
    }
    return check_variant(pass, form, (uint16_t)(code >> 8 * (length - 2))) &&
           pass_emit(pass, code, length);
}

/* Lists the forms of a CHIP-8 mnemonic. */
static Buffer forms_of(Span mnemonic) {
    Buffer list = {0};
    for (const Chip8Form *form = chip8_forms; form < chip8_forms + CHIP8_FORM_COUNT; form++)
        if (form_has_mnemonic(form, mnemonic) && !span_contains(buffer_span(&list), form->syntax))
            buffer_printf(&list, "%s%s", list.size ? "; " : "", form->syntax);
    return list;
}

static bool encode_named(Pass *pass, const char *mnemonic, Span operand) {
    return encode_1802(pass, opcode_named(span_of(mnemonic)), operand);
}

static bool encode_load(Pass *pass, Span operands) {
    enum { LDI = 0xF8 };
    const Span target = take_operand(&operands);
    int32_t value = 0;
    return pass_evaluate(pass, operands, INT16_MIN, UINT16_MAX, &value) &&
           pass_emit(pass, LDI << 8 | ((uint32_t)value >> 8 & UINT8_MAX), 2) &&
           encode_named(pass, "PHI", target) &&
           pass_emit(pass, LDI << 8 | ((uint32_t)value & UINT8_MAX), 2) &&
           encode_named(pass, "PLO", target);
}

A18Macro a18_macro_of(Span mnemonic, Span operands) {
    int32_t number = 0;
    if (span_is(mnemonic, "load"))
        return parse_register(take_operand(&operands), "V", &number) ? A18_NONE : A18_LOAD;
    return span_is(mnemonic, "call") ? A18_CALL : span_is(mnemonic, "retn") ? A18_RETN : A18_NONE;
}

static bool encode_a18_macro(Pass *pass, A18Macro macro, Span operands) {
    enum { SEP_R4 = 0xD4, SEP_R5 = 0xD5 };
    int32_t target = 0;
    if (macro == A18_LOAD)
        return encode_load(pass, operands);
    if (macro == A18_RETN)
        return pass_emit(pass, SEP_R5, 1);
    return pass_evaluate(pass, operands, 0, UINT16_MAX, &target) &&
           pass_emit(pass, SEP_R4 << 16 | (uint32_t)target, 3);
}

bool encode_instruction(Pass *pass, Span mnemonic, Span operands) {
    const Opcode *opcode = opcode_named(mnemonic);
    const Chip8Form *form =
        find_form(mnemonic, operands, variant_or_default(pass->assembly->variant)->instruction_set);
    const A18Macro macro = a18_macro_of(mnemonic, operands);
    const bool is_macro = macro == A18_CALL ? pass->state->dialect.uses_scrt : macro != A18_NONE;
    if (is_macro || (opcode && !operands.length && pass->language == LANGUAGE_1802))
        form = NULL;
    const bool is_1802 =
        is_macro || (!form && opcode && (!operands.length || !is_chip8_mnemonic(mnemonic)));
    if (!pass->language_fixed)
        pass->language = is_1802 ? LANGUAGE_1802 : LANGUAGE_CHIP8;
    pass->range_kind = is_1802 ? RANGE_1802 : RANGE_CHIP8;
    pass->assembly->has_chip8 |= pass->final && form;
    pass->assembly->has_1802 |= pass->final && is_1802;
    if (is_macro)
        return encode_a18_macro(pass, macro, operands);
    if (form)
        return encode_chip8(pass, form, operands);
    if (is_1802)
        return encode_1802(pass, opcode, operands);
    Buffer forms = forms_of(mnemonic);
    error_set(pass->error, PROBLEM_PLAIN, "", "\"%.*s %.*s\" is not one of: %s",
              SPAN_QUOTE(mnemonic), SPAN_QUOTE(operands), buffer_text(&forms));
    buffer_free(&forms);
    return false;
}
