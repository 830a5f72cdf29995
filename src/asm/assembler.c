#include "asm/expression.h"
#include "asm/pass.h"
#include "base/text.h"

/* After the first, each early pass settles one more step of constants defined by later ones. */
enum { LONGEST_CHAIN = 8, EARLY_PASSES = LONGEST_CHAIN + 1, MOST_SYMBOLS = 65536 };

static bool too_many_names(Pass *pass) {
    return FAIL(pass->error, "there are more than %d names; use fewer", MOST_SYMBOLS);
}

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
        return too_many_names(pass);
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
    if (pass_evaluate_now(pass, expression, &value))
        return define(pass, name, value, false);
    if (pass->number) /* every name has been seen by now */
        return pass->missing.length && symbols_find(pass->deferred, pass->missing);
    if (BUFFER_COUNT(&pass->deferred->items, Symbol) >= MOST_SYMBOLS)
        return too_many_names(pass);
    Symbol *deferred = symbols_add(pass->deferred, name);
    if (deferred)
        deferred->line = pass->line;
    return deferred || FAIL_NO_MEMORY(pass->error);
}

/* Addresses depend on these values, so they cannot wait for a later pass. */
static bool evaluate_extent(Pass *pass, Span operand, uint32_t *extent) {
    int32_t value = 0;
    if (!pass_evaluate_now(pass, operand, &value))
        return pass->missing.length &&
               FAIL(pass->error,
                    "\"%.*s\" is not defined yet, and later addresses depend on it; check its "
                    "spelling, or give it its value above this line",
                    SPAN_QUOTE(pass->missing));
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

static bool run_pass(Span source, Pass pass) {
    pass.address = start_address(pass.assembly);
    pass.language = pass.assembly->bare ? LANGUAGE_1802 : LANGUAGE_CHIP8;
    Lines lines = {source, 0};
    for (Span line; !pass.ended && lines_next(&lines, &line);) {
        pass.line = lines.number;
        if (!assemble_line(&pass, line))
            return blame_line(pass.error, lines.number);
    }
    return true;
}

static const Symbol *first_unsettled(const Pass *pass) {
    const Symbol *deferred = BUFFER_ITEMS(&pass->deferred->items, const Symbol);
    for (size_t i = 0; i < BUFFER_COUNT(&pass->deferred->items, Symbol); i++) {
        if (!symbols_find(pass->assembly->symbols, span_of(deferred[i].name)))
            return &deferred[i];
    }
    return NULL;
}

static bool settle_names(Span source, Pass *pass) {
    const Variant *given = pass->assembly->variant;
    const Buffer *names = &pass->assembly->symbols->items;
    for (;; pass->number++) {
        const size_t known = names->size;
        if (!run_pass(source, *pass))
            return false;
        pass->assembly->variant = given;
        const Symbol *unsettled = first_unsettled(pass);
        if (!unsettled)
            return true;
        if (pass->number && names->size == known)
            return FAIL(pass->error,
                        "line %u: \"%s\" is not defined, as its constants lead round in a circle; "
                        "give one of them a number",
                        unsettled->line, unsettled->name);
        if (pass->number + 1 == EARLY_PASSES)
            return FAIL(pass->error,
                        "line %u: \"%s\" is defined through more than %d later constants; put "
                        "each below those that it uses",
                        unsettled->line, unsettled->name, LONGEST_CHAIN);
    }
}

bool assemble(Span source, Assembly *assembly, Error *error) {
    Symbols deferred = {0};
    Pass pass = {.assembly = assembly, .error = error, .deferred = &deferred};
    bool done = settle_names(source, &pass);
    pass.number++;
    pass.final = true;
    done = done && run_pass(source, pass);
    buffer_free(&deferred.items);
    return done &&
           (assembly->image->count || FAIL(error, "the source has no instructions or data"));
}
