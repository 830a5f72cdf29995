#include "asm/expression.h"
#include "asm/pass.h"
#include "base/text.h"

/* Each early pass can settle one more step of constants that are defined by later ones. */
enum { EARLY_PASSES = 8, MOST_SYMBOLS = 65536 };

static bool define(Pass *pass, Span name, int32_t value, bool is_label) {
    Symbols *symbols = pass->assembly->symbols;
    const Symbol *earlier = symbols_find(symbols, name);
    if (earlier && earlier->line != pass->line)
        return FAIL(pass->error, "\"%s\" is defined on line %u too; rename one", earlier->name,
                    earlier->line);
    if (earlier)
        return true;
    if (name.length > SYMBOL_LENGTH || is_digit(name.start[0]) || is_operand_keyword(name))
        return FAIL(pass->error,
                    "\"%.*s\" cannot be a name: start with a letter, keep to %d "
                    "characters, and avoid CHIP-8's V0-VF, I, DT, ST, K, F, B and R",
                    SPAN_QUOTE(name), SYMBOL_LENGTH);
    if (BUFFER_COUNT(&symbols->items, Symbol) >= MOST_SYMBOLS)
        return FAIL(pass->error, "there are more than %d names; use fewer", MOST_SYMBOLS);
    Symbol *symbol = symbols_add(symbols, name);
    if (!symbol)
        return FAIL_NO_MEMORY(pass->error);
    symbol->value = value;
    symbol->is_label = is_label;
    symbol->line = pass->line;
    return true;
}

static bool define_constant(Pass *pass, Span name, Span expression) {
    int32_t value = 0;
    if (!pass_evaluate_now(pass, expression, &value))
        return !pass->final;
    return define(pass, name, value, false);
}

/* Addresses depend on these values, so they cannot wait for a later pass. */
static bool evaluate_extent(Pass *pass, Span operand, uint32_t *extent) {
    int32_t value = 0;
    if (!pass_evaluate_now(pass, operand, &value))
        return false;
    *extent = (uint32_t)value;
    return *extent < ADDRESS_SPACE ||
           FAIL(pass->error, "\"%.*s\" is outside 0000-FFFF", SPAN_QUOTE(operand));
}

static bool do_org(Pass *pass, Span operand) {
    return evaluate_extent(pass, operand, &pass->address);
}

static bool do_ds(Pass *pass, Span operand) {
    uint32_t count = 0;
    if (!evaluate_extent(pass, operand, &count))
        return false;
    if (!pass->final && pass->address + count <= ADDRESS_SPACE) {
        pass->address += count;
        return true;
    }
    while (count--)
        if (!pass_emit(pass, 0, 1))
            return false;
    return true;
}

static bool emit_item(Pass *pass, Span item, uint32_t size) {
    Span string = item;
    if (span_skip(&string, "\"") && span_skip_suffix(&string, "\"")) {
        for (size_t i = 0; i < string.length; i++)
            if (!pass_emit(pass, (uint8_t)string.start[i], size))
                return false;
        return true;
    }
    const int32_t limit = 1 << 8 * size;
    int32_t value = 0;
    return pass_evaluate(pass, item, -limit / 2, limit - 1, &value) &&
           pass_emit(pass, (uint32_t)value, size);
}

static bool emit_items(Pass *pass, Span operands, uint32_t size) {
    do {
        if (!emit_item(pass, take_operand(&operands), size))
            return false;
    } while (operands.length);
    return true;
}

static bool do_db(Pass *pass, Span operands) {
    return emit_items(pass, operands, 1);
}

static bool do_dw(Pass *pass, Span operands) {
    return emit_items(pass, operands, 2);
}

static bool do_cpu(Pass *pass, Span name) {
    const bool is_1802 = span_is(name, "1802");
    if (!is_1802 && !span_is(name, "chip8") && !span_is(name, "chip-8"))
        return FAIL(pass->error, "cpu is 1802 or chip8, not \"%.*s\"", SPAN_QUOTE(name));
    pass->language = is_1802 ? LANGUAGE_1802 : LANGUAGE_CHIP8;
    pass->language_fixed = true;
    return true;
}

static uint32_t start_address(const Assembly *assembly) {
    return assembly->bare ? 0 : variant_or_default(assembly->variant)->program;
}

static bool do_variant(Pass *pass, Span name) {
    if (pass->address != start_address(pass->assembly))
        return FAIL(pass->error, "variant sets where the code starts; move it to the top");
    pass->assembly->variant = variant_named(name, pass->error);
    pass->address = start_address(pass->assembly);
    return pass->assembly->variant != NULL;
}

static bool do_end(Pass *pass, Span operands) {
    (void)operands;
    pass->ended = true;
    return true;
}

typedef struct {
    const char *name;
    bool (*run)(Pass *pass, Span operands);
} Directive;

static const Directive *directive_named(Span name) {
    static const Directive directives[] = {
        {"org", do_org}, {"db", do_db},   {"byte", do_db},         {"dw", do_dw},   {"word", do_dw},
        {"ds", do_ds},   {"cpu", do_cpu}, {"variant", do_variant}, {"end", do_end},
    };
    span_skip(&name, ".");
    for (size_t i = 0; i < COUNT(directives); i++)
        if (span_is(name, directives[i].name))
            return &directives[i];
    return NULL;
}

bool assembler_knows(Span word) {
    return directive_named(word) || is_mnemonic(word);
}

static bool take_equals(Span *rest) {
    Span after = span_trim(*rest);
    if (!span_skip(&after, "=") && !span_is(expression_take_name(&after), "equ"))
        return false;
    *rest = after;
    return true;
}

static bool assemble_line(Pass *pass, Span line) {
    Span rest = span_trim(span_head(line, find_unquoted(line, ';')));
    Span word = expression_take_name(&rest);
    pass->statement_address = pass->address;
    const bool labelled = word.length && span_skip(&rest, ":");
    if (word.length && take_equals(&rest))
        return define_constant(pass, word, rest);
    if (labelled) {
        if (!define(pass, word, (int32_t)pass->address, true))
            return false;
        rest = span_trim(rest);
        word = expression_take_name(&rest);
    }
    rest = span_trim(rest);
    if (!word.length)
        return !rest.length || FAIL(pass->error,
                                    "expected an instruction at \"%.*s\"; a comment "
                                    "starts with \";\"",
                                    SPAN_QUOTE(rest));
    const Directive *directive = directive_named(word);
    return directive ? directive->run(pass, rest) : encode_instruction(pass, word, rest);
}

static bool run_pass(Span source, Assembly *assembly, bool final, CosmacError *error) {
    Pass pass = {.assembly = assembly,
                 .error = error,
                 .final = final,
                 .address = start_address(assembly),
                 .language = assembly->bare ? LANGUAGE_1802 : LANGUAGE_CHIP8};
    Lines lines = {source, 0};
    for (Span line; !pass.ended && lines_next(&lines, &line);) {
        pass.line = lines.number;
        if (!assemble_line(&pass, line))
            return blame_line(error, lines.number);
    }
    return true;
}

bool assemble(Span source, Assembly *assembly, CosmacError *error) {
    const Variant *given = assembly->variant;
    size_t known = SIZE_MAX;
    for (uint32_t i = 0; i < EARLY_PASSES && known != assembly->symbols->items.size; i++) {
        known = assembly->symbols->items.size;
        if (!run_pass(source, assembly, false, error))
            return false;
        assembly->variant = given;
    }
    return run_pass(source, assembly, true, error) &&
           (assembly->image->count || FAIL(error, "the source has no instructions or data"));
}
