/* Emits an Octo program's bytes, defines its labels, and patches its forward references. */
#include "octo/compiler.h"

typedef struct {
    Token token;
    uint32_t place;
    AddressFormat format;
    uint32_t earlier; /* the previous forward reference to the same name */
} Fixup;

static void put(const Compiler *compiler, uint32_t address, uint32_t byte, uint32_t line,
                RangeKind kind) {
    image_put(compiler->assembly->image, address, (uint8_t)byte);
    source_map_put(compiler->assembly->map, address, 0, line, kind);
}

void emit_byte(Compiler *compiler, uint32_t byte, RangeKind kind) {
    const uint32_t here = compiler->here;
    const char *problem = NULL;
    if (here >= ADDRESS_SPACE)
        problem = "the program runs past 0xFFFF; shorten it";
    else if (compiler->assembly->image->present[here] ||
             (compiler->jumps_to_main && here / 2 == OCTO_START / 2))
        problem = "this would overwrite earlier bytes; move the :org, or shorten what comes "
                  "before it";
    if (problem) {
        octo_fail(compiler, compiler->first, "at 0x%X, %s", here, problem);
        compiler->diagnostics.has_stopped = true;
        return;
    }
    if (here < OCTO_START) /* programs keep tables below 0x200 for the @ operator to read */
        compiler->assembly->image->bytes[here] = (uint8_t)byte;
    else
        put(compiler, here, byte, compiler->statement_line, kind);
    compiler->here++;
}

void emit_instruction(Compiler *compiler, uint32_t opcode) {
    emit_byte(compiler, opcode >> 8, RANGE_CHIP8);
    emit_byte(compiler, opcode, RANGE_CHIP8);
}

void emit_patch(Compiler *compiler, Token at, uint32_t place, AddressFormat format,
                double address) {
    const bool is_short = format == ADDRESS_NNN || format == ADDRESS_SHORT_PAIR;
    const uint32_t value =
        operand_within(compiler, at, address, 0, is_short ? HIGHEST_ADDRESS : UINT16_MAX);
    const bool is_pair = format >= ADDRESS_SHORT_PAIR;
    uint8_t *bytes = compiler->assembly->image->bytes;
    if (compiler->diagnostics.has_stopped) /* the bytes may not have been emitted */
        return;
    bytes[place + is_pair] |= (uint8_t)(value >> 8);
    bytes[place + (is_pair ? 3 : 1)] = (uint8_t)value;
}

void emit_reference(Compiler *compiler, uint32_t place, AddressFormat format) {
    const Token token = token_take(compiler);
    OctoName *name = name_of(compiler, token);
    if (token.kind == TOKEN_NUMBER || name->kind) {
        emit_patch(compiler, token, place, format, name->kind ? name->value : (double)token.value);
    } else if (token.kind == TOKEN_END || name->is_reserved || name->variable) {
        octo_expected(compiler, token, "an address or a label");
    } else {
        buffer_append(&compiler->fixups, &(Fixup){token, place, format, name->fixup},
                      sizeof(Fixup));
        name->fixup = (uint32_t)BUFFER_COUNT(&compiler->fixups, Fixup);
        compiler->is_out_of_memory |= compiler->fixups.failed;
    }
}

void emit_define(Compiler *compiler, Token token, ValueKind kind, double value) {
    OctoName *name = name_of(compiler, token);
    if (name->kind && (kind != VALUE_CALCULATED || name->kind == VALUE_CONSTANT)) {
        octo_fail(compiler, token, "%s is defined on line %u too; rename one",
                  token_describe(compiler, token).text,
                  source_line_of(compiler->assembly->map, (SourceOffset){0, name->defined_at}));
        return;
    }
    name->kind = kind;
    name->value = value;
    name->defined_at = token.offset;
    while (kind == VALUE_LABEL && name->fixup) {
        const Fixup fixup = BUFFER_ITEMS(&compiler->fixups, Fixup)[name->fixup - 1];
        emit_patch(compiler, fixup.token, fixup.place, fixup.format, value);
        name->fixup = fixup.earlier;
    }
}

void emit_label(Compiler *compiler, uint16_t ahead) {
    Token token;
    if (!token_take_name(compiler, "label", &token))
        return;
    if (name_of(compiler, token)->variable)
        octo_fail(compiler, token, "%s is the name of a variable; rename one",
                  token_describe(compiler, token).text);
    const bool is_at_start = compiler->here == OCTO_START || compiler->here == OCTO_START + 2;
    if (!ahead && is_at_start && token_is(compiler, token, "main")) {
        compiler->jumps_to_main = false;
        compiler->here = OCTO_START;
    }
    compiler->assembly->map->starts_new_range |= !ahead;
    emit_define(compiler, token, VALUE_LABEL, compiler->here + ahead);
}

static void report_missing(Compiler *compiler) {
    for (size_t i = 0; i < BUFFER_COUNT(&compiler->fixups, Fixup); i++) {
        const Token token = BUFFER_ITEMS(&compiler->fixups, Fixup)[i].token;
        if (name_of(compiler, token)->fixup && !compiler->diagnostics.has_stopped)
            octo_undefined(compiler, token, "is not defined; check its spelling");
    }
}

void emit_finish(Compiler *compiler) {
    Image *image = compiler->assembly->image;
    Token start = token_named(compiler, span_of("main"));
    const OctoName *name = name_of(compiler, start);
    start.offset = name->defined_at;
    report_missing(compiler);
    if (!name->kind && !compiler->diagnostics.count) {
        octo_fail(compiler, start,
                  "the program has no start; put \": main\" before its first statement");
    } else if (name->kind && compiler->jumps_to_main) {
        const uint32_t line =
            source_line_of(compiler->assembly->map, (SourceOffset){0, start.offset});
        put(compiler, OCTO_START, 0x10, line, RANGE_IMPLICIT);
        put(compiler, OCTO_START + 1, 0, line, RANGE_IMPLICIT);
        emit_patch(compiler, start, OCTO_START, ADDRESS_NNN, name->value);
    }
    for (uint32_t address = OCTO_START; address < image->end; address++)
        if (!image->present[address])
            image_put(image, address, 0);
    memset(image->bytes, 0, OCTO_START);
}
