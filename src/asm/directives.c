/* Runs the assembler's directives. The table at the end has each one's names in every dialect. */
#include "asm/pass.h"

static bool evaluate_address(Pass *pass, Span operand, uint32_t *extent) {
    int32_t value = 0;
    if (!pass_evaluate_fixed(pass, operand, &value))
        return false;
    if (value < 0 || value >= ADDRESS_SPACE)
        return FAIL(pass->error, "\"%.*s\" is outside 0000-FFFF", SPAN_QUOTE(operand));
    *extent = (uint32_t)value;
    return true;
}

static bool do_org(Pass *pass, Span operand) {
    pass->assembly->has_org = true;
    return evaluate_address(pass, operand, &pass->address);
}

static bool fill(Pass *pass, Span count, Span byte) {
    uint32_t size = 0;
    int32_t value = 0;
    return evaluate_address(pass, count, &size) &&
           (!byte.length || pass_evaluate(pass, byte, INT8_MIN, UINT8_MAX, &value)) &&
           pass_pad(pass, size, (uint8_t)value);
}

static bool do_ds(Pass *pass, Span operands) {
    const Span count = take_operand(&operands);
    return fill(pass, count, operands);
}

static bool do_fill(Pass *pass, Span operands) {
    const Span byte = take_operand(&operands);
    return fill(pass, operands, byte);
}

/* Reserved bytes are zeroed only if code follows them, as they are often in RAM and the code in
 * ROM. */
static bool do_blk(Pass *pass, Span operand) {
    uint32_t size = 0;
    const bool is_known = evaluate_address(pass, operand, &size);
    pass->reserved_start = pass->address == pass->reserved_end
                               ? MIN(pass->reserved_start, pass->address)
                               : pass->address;
    pass->reserved_end = pass->address = MIN(pass->address + size, (uint32_t)ADDRESS_SPACE);
    return is_known;
}

static bool do_align(Pass *pass, Span operand) {
    uint32_t size = 0;
    if (span_is(operand, "on") || span_is(operand, "off")) {
        pass->is_aligning = span_is(operand, "on");
        return true;
    }
    pass->range_kind = RANGE_IMPLICIT;
    return evaluate_address(pass, operand, &size) &&
           (!size || pass_pad(pass, (size - pass->address % size) % size, 0));
}

static bool do_page(Pass *pass, Span operand) {
    (void)operand;
    pass->address = (pass->address + UINT8_MAX) & ~(uint32_t)UINT8_MAX;
    return true;
}

/* Returns whether `item` is a string. "Y"-"N" is an expression, and so is 'A', which dw accepts. */
static bool is_string(Span item) {
    const size_t length = quoted_length(item);
    if (length && length == item.length)
        return item.start[0] == '"' || length != 3;
    return length && item.start[0] == '"' && item.start[item.length - 1] == '"' &&
           !strchr("+-*/&|^", span_trim(span_tail(item, length)).start[0]);
}

static bool emit_item(Pass *pass, Span item, uint32_t size) {
    Span text = item;
    if (span_skip(&text, "t") && is_string(text)) /* RCA writes T'text' */
        item = text;
    pass->at = item;
    if (!is_string(item) || (item.length == 3 && pass->state->dialect.notation == NOTATION_SB)) {
        const int32_t limit = 1 << 8 * size;
        int32_t value = 0;
        return pass_evaluate(pass, item, -limit / 2, limit - 1, &value) &&
               pass_emit(pass, (uint32_t)value, size);
    }
    for (size_t i = 1; i + 1 < item.length; i++) {
        if (!pass_emit(pass, (uint8_t)item.start[i], size))
            return false;
        i += item.start[0] == '\'' && item.start[i] == '\''; /* a quote is written twice */
    }
    return true;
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

/* CHIPPER's da takes text. SB-Assembler's takes words, or bytes where an item starts with # or
 * /. */
static bool do_da(Pass *pass, Span operands) {
    if (pass->state->dialect.notation != NOTATION_SB)
        return do_db(pass, operands);
    do {
        const Span item = take_operand(&operands);
        if (!emit_item(pass, item, item.length && strchr("#/", item.start[0]) ? 1 : 2))
            return false;
    } while (operands.length);
    return true;
}

/* SB-Assembler's text is between two matching delimiters. A minus sets each byte's top bit. */
static bool emit_delimited(Pass *pass, Span operands, uint8_t last_top_bit) {
    const uint8_t top_bit = span_skip(&operands, "-") ? 0x80 : 0;
    const char *end =
        operands.length ? memchr(operands.start + 1, operands.start[0], operands.length - 1) : NULL;
    if (!end)
        return FAIL(pass->error, "the text must be between two matching delimiters, as in /HELLO/");
    for (const char *c = operands.start + 1; c < end; c++)
        if (!pass_emit(pass, (uint8_t)(*c | top_bit) ^ (c + 1 == end ? last_top_bit : 0U), 1))
            return false;
    Span rest = span_tail(operands, (size_t)(end + 1 - operands.start));
    return !span_skip(&rest, ",") || do_db(pass, rest);
}

static bool do_as(Pass *pass, Span operands) {
    return emit_delimited(pass, operands, 0);
}

static bool do_at(Pass *pass, Span operands) {
    return emit_delimited(pass, operands, 0x80);
}

static bool do_az(Pass *pass, Span operands) {
    return do_as(pass, operands) && pass_emit(pass, 0, 1);
}

static bool do_hs(Pass *pass, Span operands) {
    for (Span digits; (digits = span_take_word(&operands, ". \t,")).length;) {
        pass->at = digits;
        if (!span_is_hex(digits) || digits.length % 2)
            return FAIL(pass->error, "\"%.*s\" is not pairs of hex digits", SPAN_QUOTE(digits));
        for (size_t i = 0; i < digits.length / 2; i++)
            if (!pass_emit(pass, span_hex_byte(digits, i), 1))
                return false;
    }
    return true;
}

static bool do_cpu(Pass *pass, Span name) {
    pass->at = name;
    span_skip(&name, "cdp");
    pass->ended = span_is(span_head(name, 3), "180") && !span_is(name, "1802");
    if (pass->ended)
        return FAIL(pass->error,
                    "the %.*s's own instructions are not supported; if it uses none, write 1802",
                    SPAN_QUOTE(name));
    const bool is_1802 = span_is(name, "1802");
    if (!is_1802 && !span_is(name, "chip8") && !span_is(name, "chip-8"))
        return FAIL(pass->error, "cpu is 1802 or chip8, not \"%.*s\"", SPAN_QUOTE(name));
    pass->language = is_1802 ? LANGUAGE_1802 : LANGUAGE_CHIP8;
    pass->language_fixed = true;
    return true;
}

uint32_t assembly_start(const Assembly *assembly) {
    return assembly->bare ? 0 : variant_or_default(assembly->variant)->program;
}

static bool do_variant(Pass *pass, Span name) {
    if (pass->address != assembly_start(pass->assembly))
        return FAIL(pass->error, "variant sets where the code starts; move it to the top");
    pass->at = name;
    pass->assembly->variant = variant_named(name, pass->error);
    pass->address = assembly_start(pass->assembly);
    return pass->assembly->variant != NULL;
}

static bool do_end(Pass *pass, Span operands) {
    (void)operands;
    pass->ended = true;
    return true;
}

static bool do_include(Pass *pass, Span name) {
    if (name.length >= 2 && strchr("\"'<", name.start[0]))
        name = span_head(span_tail(name, 1), name.length - 2);
    pass->include = name;
    return name.length || FAIL(pass->error, "include needs the name of a file");
}

static bool do_define(Pass *pass, Span name) {
    return pass_set_condition(pass, name, true);
}

static bool do_undef(Pass *pass, Span name) {
    return pass_set_condition(pass, name, false);
}

static bool open_if(Pass *pass, Span operand, bool holds) {
    pass->true_ifs += holds && !is_skipping(pass);
    if (!pass->ifs++)
        pass->open_if = pass_location(pass, operand);
    return true;
}

static bool do_if(Pass *pass, Span operand) {
    int32_t value = 0;
    const bool is_known = is_skipping(pass) || pass_evaluate_fixed(pass, operand, &value);
    return open_if(pass, operand, is_known && value) && is_known;
}

static bool do_ifdef(Pass *pass, Span name) {
    return open_if(pass, name, pass_is_defined(pass, name));
}

static bool do_ifndef(Pass *pass, Span name) {
    return open_if(pass, name, !pass_is_defined(pass, name));
}

static bool do_else(Pass *pass, Span operands) {
    (void)operands;
    if (!pass->ifs)
        return FAIL(pass->error, "this else has no if above it");
    if (pass->true_ifs + 1 >= pass->ifs)
        pass->true_ifs = is_skipping(pass) ? pass->ifs : pass->ifs - 1;
    return true;
}

static bool do_endif(Pass *pass, Span operands) {
    (void)operands;
    if (!pass->ifs)
        return FAIL(pass->error, "this endif has no if above it");
    pass->ifs--;
    pass->true_ifs = MIN(pass->true_ifs, pass->ifs);
    return true;
}

/* Ignores a directive that controls another assembler's listing or output format. */
static bool do_nothing(Pass *pass, Span operands) {
    (void)pass;
    (void)operands;
    return true;
}

static bool refuse_macro(Pass *pass, Span operands) {
    (void)operands;
    pass->ended = true; /* the macro's body and its uses would all be errors */
    return FAIL(pass->error, "macros are not supported in assembly; write the lines out");
}

enum {
    DISTINCTIVE = DIRECTIVE_DISTINCTIVE,
    BYTES = DIRECTIVE_EMITS_BYTES,
    TEXT = DIRECTIVE_TAKES_TEXT,
    CONDITIONAL = DIRECTIVE_CONDITIONAL,
};

static const Directive directives[] = {
    {{"org", ".or"}, do_org, DISTINCTIVE},
    {{"db", "byte"}, do_db, DISTINCTIVE | BYTES},
    {{"dc", "text", "ascii", "fcb", ","}, do_db, BYTES},
    {{"dw", "word"}, do_dw, DISTINCTIVE | BYTES},
    {{"ds", ".bs"}, do_ds, DISTINCTIVE | BYTES},
    {{"blk", "rmb"}, do_blk, DISTINCTIVE},
    {{"fill"}, do_fill, BYTES},
    {{"da"}, do_da, BYTES},
    {{".as"}, do_as, BYTES | TEXT},
    {{".at"}, do_at, BYTES | TEXT},
    {{".az"}, do_az, BYTES | TEXT},
    {{".hs"}, do_hs, BYTES},
    {{"align"}, do_align, 0},
    {{"page"}, do_page, 0},
    {{"cpu", ".cr"}, do_cpu, DISTINCTIVE},
    {{"variant"}, do_variant, DISTINCTIVE},
    {{"end", ".en"}, do_end, DISTINCTIVE},
    {{"include", "incl", ".in"}, do_include, 0},
    {{"define"}, do_define, 0},
    {{"undef"}, do_undef, 0},
    {{"if", ".do"}, do_if, CONDITIONAL},
    {{"ifdef"}, do_ifdef, DISTINCTIVE | CONDITIONAL},
    {{"ifndef", "ifund"}, do_ifndef, DISTINCTIVE | CONDITIONAL},
    {{"else", ".el"}, do_else, CONDITIONAL},
    {{"endif", "endi", ".fi"}, do_endif, DISTINCTIVE | CONDITIONAL},
    {{"option", "xref", "used"}, do_nothing, 0},
    {{"titl", "title", "ejct", "eject", "list"}, do_nothing, 0},
    {{"nolist", ".li", ".ti"}, do_nothing, 0},
    {{".lf", ".tf", ".ef", ".sf"}, do_nothing, 0},
    {{"macro", ".ma"}, refuse_macro, 0},
};

const Directive *directive_named(Span name) {
    Span undotted = name;
    span_skip(&undotted, ".");
    for (const Directive *each = directives; each < directives + COUNT(directives); each++)
        for (size_t i = 0; i < COUNT(each->names) && each->names[i]; i++)
            if (span_is(each->names[i][0] == '.' ? name : undotted, each->names[i]))
                return each;
    return NULL;
}

bool directive_takes_text(Span name) {
    const Directive *directive = directive_named(name);
    return directive && directive->traits & DIRECTIVE_TAKES_TEXT;
}

bool directive_includes(Span name) {
    const Directive *directive = directive_named(name);
    return directive && directive->run == do_include;
}
