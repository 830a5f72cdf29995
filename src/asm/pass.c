#include "asm/pass.h"

#include "asm/expression.h"

static bool look_up(void *context, Span name, int32_t *value) {
    Pass *pass = context;
    const Symbol *symbol = symbols_find(pass->assembly->symbols, name);
    *value = symbol ? symbol->value : (int32_t)pass->statement_address;
    if (!symbol && !span_is(name, "$"))
        pass->missing = name;
    return !pass->missing.length;
}

bool pass_evaluate_now(Pass *pass, Span text, int32_t *value) {
    const Scope scope = {.look_up = look_up, .context = pass, .base = 10};
    pass->missing.length = 0;
    return expression_evaluate(text, &scope, value, pass->error);
}

bool pass_evaluate(Pass *pass, Span text, int32_t low, int32_t high, int32_t *value) {
    *value = low;
    if (!pass->final)
        return true;
    if (!pass_evaluate_now(pass, text, value))
        return false;
    return (*value >= low && *value <= high) ||
           FAIL(pass->error, "\"%.*s\" is %d, and must be from %d to %d", SPAN_QUOTE(text), *value,
                low, high);
}

bool pass_emit(Pass *pass, uint32_t value, uint32_t size) {
    Image *image = pass->assembly->image;
    for (; size > 0; size--, pass->address++) {
        if (pass->address >= ADDRESS_SPACE)
            return FAIL(pass->error, "the code runs past FFFF; shorten it");
        if (pass->final && image->present[pass->address])
            return FAIL(pass->error,
                        "%04X already holds code; move the org or shorten what comes "
                        "before it",
                        pass->address);
        if (pass->final)
            image_put(image, pass->address, (uint8_t)(value >> 8 * (size - 1)));
    }
    return true;
}

size_t find_unquoted(Span text, char wanted) {
    bool in_string = false;
    for (size_t i = 0; i < text.length; i++) {
        if (text.start[i] == '"')
            in_string = !in_string;
        else if (!in_string && text.start[i] == wanted)
            return i;
        else if (!in_string && text.start[i] == '\'' && i + 2 < text.length &&
                 text.start[i + 2] == '\'')
            i += 2;
    }
    return text.length;
}

Span take_operand(Span *operands) {
    const size_t length = find_unquoted(*operands, ',');
    const Span operand = span_trim(span_head(*operands, length));
    *operands = span_trim(span_tail(*operands, length + 1));
    return operand;
}
