/* Defines symbols, evaluates operands and emits bytes, for the directives and the instructions. */
#include "asm/pass.h"

enum { MOST_SYMBOLS = 65536 };

SourceOffset pass_location(const Pass *pass, Span text) {
    const SourceFile *file = source_file(pass->assembly->map, pass->file);
    return (SourceOffset){pass->file, (uint32_t)(text.start - buffer_text(&file->text))};
}

/* In SB-Assembler, a name that starts with a dot belongs to the label before it. */
static Span qualify_name(const Pass *pass, Span name, Phrase *qualified) {
    if (pass->state->dialect.notation != NOTATION_SB || !name.length || name.start[0] != '.')
        return name;
    FORMAT(qualified->text, "%.*s%.*s", SPAN_QUOTE(pass->scope), SPAN_QUOTE(name));
    return span_of(qualified->text);
}

static Symbol *add_name(Pass *pass, Symbols *symbols, Span name) {
    if (BUFFER_COUNT(&symbols->items, Symbol) >= MOST_SYMBOLS) {
        (void)FAIL(pass->error, "there are more than %d names; use fewer", MOST_SYMBOLS);
        return NULL;
    }
    Symbol *symbol = symbols_add(symbols, name);
    if (!symbol)
        (void)FAIL_NO_MEMORY(pass->error);
    return symbol;
}

static bool check_name(Pass *pass, Span name) {
    const bool is_chip8 = pass->language == LANGUAGE_CHIP8 && !pass->state->dialect.is_1802;
    return (name.length && name.length <= SYMBOL_LENGTH && !is_digit(name.start[0]) &&
            !(is_chip8 && is_operand_keyword(name))) ||
           FAIL(pass->error,
                "\"%.*s\" cannot be a name: start with a letter, keep to %d "
                "characters, and avoid CHIP-8's V0-VF, I, DT, ST, K, F, B and R",
                SPAN_QUOTE(name), SYMBOL_LENGTH);
}

bool pass_define(Pass *pass, Span name, int32_t value, NameKind kind) {
    Phrase qualified;
    pass->at = name;
    name = qualify_name(pass, name, &qualified);
    if (kind == NAME_LABEL && name.start != qualified.text)
        pass->scope = name;
    Symbol *symbol = symbols_find_to_change(pass->assembly->symbols, name);
    const bool varies = symbol && symbol->is_variable && kind == NAME_VARIABLE;
    if (symbol && kind == NAME_CONSTANT && !symbol->is_label && symbol->value == value)
        return true; /* source for a case-sensitive assembler may define both r0 and R0 */
    if (symbol && symbol->statement != pass->statements && !varies)
        return FAIL(pass->error, "\"%s\" is defined on line %u too; rename one", symbol->name,
                    symbol->line);
    if (!symbol &&
        !(check_name(pass, name) && (symbol = add_name(pass, pass->assembly->symbols, name))))
        return false;
    symbol->value = value;
    symbol->is_label = kind == NAME_LABEL;
    symbol->is_variable = kind == NAME_VARIABLE;
    symbol->line = pass->line;
    symbol->statement = pass->statements;
    return true;
}

bool pass_define_constant(Pass *pass, Span name, Span expression, NameKind kind) {
    AssemblerState *state = pass->state;
    int32_t value = 0;
    const bool is_too_late = pass->final && symbols_find(&state->deferred, name) &&
                             !symbols_find(pass->assembly->symbols, name);
    const bool is_known = pass_evaluate_now(pass, expression, &value);
    if (is_known && !is_too_late)
        return pass_define(pass, name, value, kind);
    if (!pass->number && !symbols_find(&state->deferred, name))
        add_name(pass, &state->deferred, name);
    if (is_too_late && !state->unresolved.length) {
        state->unresolved = name;
        state->unresolved_at = pass_location(pass, name);
    }
    return is_known;
}

static bool look_up(void *context, Span name, int32_t *value) {
    Pass *pass = context;
    Phrase qualified;
    const Symbol *symbol =
        symbols_find(pass->assembly->symbols, qualify_name(pass, name, &qualified));
    *value = symbol ? symbol->value : (int32_t)pass->statement_address;
    pass->missing = symbol || span_is(name, "$") ? (Span){"", 0} : name;
    return !pass->missing.length;
}

bool pass_evaluate_now(Pass *pass, Span text, int32_t *value) {
    const ExpressionScope scope = {
        .look_up = look_up, .context = pass, .base = 10, .notation = pass->state->dialect.notation};
    pass->missing.length = 0;
    const bool evaluated = expression_evaluate(text, &scope, value, pass->error);
    pass->at = pass->missing.length ? pass->missing : span_trim(text);
    return evaluated;
}

bool pass_evaluate(Pass *pass, Span text, int32_t low, int32_t high, int32_t *value) {
    *value = low;
    if (!pass->final)
        return true;
    if (!pass_evaluate_now(pass, text, value))
        return false;
    if (high == UINT8_MAX && pass->state->dialect.notation == NOTATION_SB)
        *value &= UINT8_MAX;
    return (*value >= low && *value <= high) ||
           FAIL(pass->error, "\"%.*s\" is %d, and must be from %d to %d", SPAN_QUOTE(text), *value,
                low, high);
}

typedef struct {
    bool is_known;
    int32_t value;
    Span missing;
} FixedValue;

/* Records `value` in the first pass, and returns the recorded value in every pass. */
static FixedValue fix_value(Pass *pass, FixedValue value) {
    Buffer *fixed_values = &pass->state->fixed_values;
    if (!pass->number)
        buffer_append(fixed_values, &value, sizeof value);
    const uint32_t index = pass->fixed_count++;
    return index < BUFFER_COUNT(fixed_values, FixedValue)
               ? BUFFER_ITEMS(fixed_values, FixedValue)[index]
               : value;
}

bool pass_evaluate_fixed(Pass *pass, Span text, int32_t *value) {
    const bool is_known = pass_evaluate_now(pass, text, value);
    const FixedValue fixed = fix_value(pass, (FixedValue){is_known, *value, pass->missing});
    *value = fixed.value;
    if (!fixed.missing.length)
        return fixed.is_known;
    pass->at = fixed.missing;
    pass->missing.length = 0;
    return FAIL(pass->error,
                "\"%.*s\" is not defined yet, and later addresses depend on it; check its "
                "spelling, or give it its value above this line",
                SPAN_QUOTE(fixed.missing));
}

bool pass_set_condition(Pass *pass, Span name, bool holds) {
    Symbol *condition = symbols_find_to_change(&pass->state->conditions, name);
    condition = condition ? condition : add_name(pass, &pass->state->conditions, name);
    if (condition)
        condition->value = holds;
    return condition;
}

/* In CHIPPER's source, only define and undef decide whether a name is defined. */
bool pass_is_defined(Pass *pass, Span name) {
    const AssemblerState *state = pass->state;
    const Symbol *condition = symbols_find(&state->conditions, name);
    const bool is_name =
        symbols_find(pass->assembly->symbols, name) || symbols_find(&state->deferred, name);
    const bool is_defined =
        condition ? condition->value : is_name && state->dialect.notation != NOTATION_CHIPPER;
    return fix_value(pass, (FixedValue){.is_known = is_defined}).is_known;
}

bool pass_emit(Pass *pass, uint32_t value, uint32_t size) {
    Image *image = pass->assembly->image;
    for (; pass->final && pass->address == pass->reserved_end &&
           pass->reserved_start < pass->reserved_end;
         pass->reserved_start++)
        if (!image->present[pass->reserved_start])
            image_put(image, pass->reserved_start, 0);
    for (; size > 0; size--, pass->address++) {
        if (pass->address >= ADDRESS_SPACE)
            return FAIL(pass->error, "the code runs past FFFF; shorten it");
        if (!pass->final)
            continue;
        if (image->present[pass->address])
            return FAIL(pass->error,
                        "%04X already holds code; move the org or shorten what comes before it",
                        pass->address);
        image_put(image, pass->address, (uint8_t)(value >> 8 * (size - 1)));
        source_map_put(pass->assembly->map, pass->address, pass->file, pass->line,
                       pass->range_kind);
    }
    return true;
}

bool pass_pad(Pass *pass, uint32_t count, uint8_t byte) {
    if (!pass->final) {
        pass->address = MIN(pass->address + count, (uint32_t)ADDRESS_SPACE);
        return true;
    }
    while (count--)
        if (!pass_emit(pass, byte, 1))
            return false;
    return true;
}
