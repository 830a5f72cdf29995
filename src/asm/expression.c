#include "asm/expression.h"

enum { DEEPEST = 64 };

typedef enum {
    EITHER,
    BOTH,
    EQUAL,
    UNEQUAL,
    AT_MOST,
    AT_LEAST,
    LEFT,
    RIGHT,
    LESS,
    MORE,
    OR,
    XOR,
    AND,
    PLUS,
    MINUS,
    TIMES,
    QUOTIENT,
    REMAINDER,
    OPERATOR_COUNT,
} Operator;

/* A spelling comes before any that begins it. */
static const struct {
    const char *spelling;
    uint32_t precedence;
} operators[OPERATOR_COUNT] = {
    [EITHER] = {"||", 1},   [BOTH] = {"&&", 2},      [EQUAL] = {"==", 6}, [UNEQUAL] = {"!=", 6},
    [AT_MOST] = {"<=", 7},  [AT_LEAST] = {">=", 7},  [LEFT] = {"<<", 8},  [RIGHT] = {">>", 8},
    [LESS] = {"<", 7},      [MORE] = {">", 7},       [OR] = {"|", 3},     [XOR] = {"^", 4},
    [AND] = {"&", 5},       [PLUS] = {"+", 9},       [MINUS] = {"-", 9},  [TIMES] = {"*", 10},
    [QUOTIENT] = {"/", 10}, [REMAINDER] = {"%", 10},
};

typedef struct {
    Span rest;
    const Scope *scope;
    Error *error;
    uint32_t depth;
} Parser;

static bool parse_binary(Parser *parser, uint32_t precedence, int32_t *value);

Span expression_take_name(Span *text) {
    size_t length = 0;
    while (length < text->length &&
           (is_letter(text->start[length]) || is_digit(text->start[length]) ||
            text->start[length] == '_' || text->start[length] == '.'))
        length++;
    const Span name = span_head(*text, length);
    *text = span_tail(*text, length);
    return name;
}

static bool accept(Parser *parser, const char *text) {
    parser->rest = span_trim(parser->rest);
    return span_skip(&parser->rest, text);
}

static int32_t wrap(int64_t value) {
    const uint32_t low = (uint32_t)value;
    return (int32_t)(low > INT32_MAX ? (int64_t)low - 0x100000000 : (int64_t)low);
}

static int64_t apply(Operator operation, int64_t a, int64_t b) {
    /* clang-format off */
    switch (operation) {
    case EITHER:    return a || b;
    case BOTH:      return a && b;
    case EQUAL:     return a == b;
    case UNEQUAL:   return a != b;
    case AT_MOST:   return a <= b;
    case AT_LEAST:  return a >= b;
    case LESS:      return a < b;
    case MORE:      return a > b;
    case LEFT:      return b < 0 || b > 31 ? 0 : a * ((int64_t)1 << b);
    case RIGHT:     return b < 0 || b > 31 ? 0 : (uint32_t)a >> b;
    case OR:        return a | b;
    case XOR:       return a ^ b;
    case AND:       return a & b;
    case PLUS:      return a + b;
    case MINUS:     return a - b;
    case TIMES:     return a * b;
    case QUOTIENT:  return a / b;
    default:        return a % b;
    }
    /* clang-format on */
}

static bool parse_number(Parser *parser, Span word, uint32_t base, int32_t *value) {
    Span digits = word;
    if (span_skip(&digits, "0x") || span_skip_suffix(&digits, "h"))
        base = 16;
    else if (base == 10 && span_skip(&digits, "0b"))
        base = 2;
    uint64_t number = 0;
    if (!span_number(digits, base, INT32_MAX, &number))
        return FAIL(parser->error, "\"%.*s\" is not a number%s", SPAN_QUOTE(word),
                    base == 10 ? "; write hex as $FF, 0xFF or 0FFh" : "");
    *value = (int32_t)number;
    return true;
}

static bool parse_closed(Parser *parser, const char *closer, int32_t *value) {
    return parse_binary(parser, 0, value) &&
           (accept(parser, closer) || FAIL(parser->error, "a \"%s\" is missing", closer));
}

static bool parse_name(Parser *parser, Span name, int32_t *value) {
    const bool high = span_is(name, "high") || span_is(name, "a.1");
    if ((high || span_is(name, "low") || span_is(name, "a.0")) && accept(parser, "(")) {
        if (!parse_closed(parser, ")", value))
            return false;
        *value = (int32_t)((uint32_t)*value >> (high ? 8 : 0) & 0xFF);
        return true;
    }
    if (parser->scope->look_up(parser->scope->context, name, value))
        return true;
    if (parser->scope->base == 16 && span_is_hex(name))
        return parse_number(parser, name, 16, value);
    return FAIL(parser->error, "\"%.*s\" is not defined; check its spelling", SPAN_QUOTE(name));
}

static bool parse_atom(Parser *parser, int32_t *value) {
    if (accept(parser, "("))
        return parse_closed(parser, ")", value);
    if (parser->scope->read && accept(parser, "[")) {
        if (!parse_closed(parser, "]", value))
            return false;
        *value = parser->scope->read(parser->scope->context, (uint16_t)*value);
        return true;
    }
    if (parser->rest.length >= 3 && parser->rest.start[0] == '\'' &&
        parser->rest.start[2] == '\'') {
        *value = (uint8_t)parser->rest.start[1];
        parser->rest = span_tail(parser->rest, 3);
        return true;
    }
    const bool hex = accept(parser, "$") || accept(parser, "#");
    const bool binary = !hex && accept(parser, "%");
    const Span word = expression_take_name(&parser->rest);
    if (!word.length && (hex || accept(parser, "*")))
        return parse_name(parser, span_of("$"), value);
    if (!word.length && parser->rest.length)
        return FAIL(parser->error, "expected a number or a name at \"%.*s\"",
                    SPAN_QUOTE(parser->rest));
    if (!word.length)
        return FAIL(parser->error, "a number or a name is missing at the end");
    if (hex || binary)
        return parse_number(parser, word, hex ? 16 : 2, value);
    return is_digit(word.start[0]) ? parse_number(parser, word, parser->scope->base, value)
                                   : parse_name(parser, word, value);
}

static bool parse_unary(Parser *parser, int32_t *value) {
    if (parser->depth > DEEPEST)
        return FAIL(parser->error, "the expression is nested more than %d deep; simplify it",
                    DEEPEST);
    parser->depth++;
    const bool negate = accept(parser, "-");
    const bool invert = !negate && accept(parser, "~");
    const bool deny = !negate && !invert && accept(parser, "!");
    const bool parsed =
        negate || invert || deny ? parse_unary(parser, value) : parse_atom(parser, value);
    parser->depth--;
    if (parsed && negate)
        *value = wrap(-(int64_t)*value);
    else if (parsed && (invert || deny))
        *value = invert ? ~*value : !*value;
    return parsed;
}

static bool take_operator(Parser *parser, uint32_t above, Operator *operation) {
    const Span before = parser->rest;
    *operation = EITHER;
    while (*operation < OPERATOR_COUNT && !accept(parser, operators[*operation].spelling))
        ++*operation;
    if (*operation < OPERATOR_COUNT && operators[*operation].precedence > above)
        return true;
    parser->rest = before;
    return false;
}

static bool parse_binary(Parser *parser, uint32_t precedence, int32_t *value) {
    if (!parse_unary(parser, value))
        return false;
    for (Operator operation = EITHER; take_operator(parser, precedence, &operation);) {
        int32_t right = 0;
        if (!parse_binary(parser, operators[operation].precedence, &right))
            return false;
        if (operation >= QUOTIENT && right == 0)
            return FAIL(parser->error, "the expression divides by zero");
        *value = wrap(apply(operation, *value, right));
    }
    return true;
}

bool expression_evaluate(Span text, const Scope *scope, int32_t *value, Error *error) {
    Parser parser = {text, scope, error, 0};
    if (!parse_binary(&parser, 0, value))
        return false;
    const Span rest = span_trim(parser.rest);
    return !rest.length || FAIL(error, "unexpected \"%.*s\"", SPAN_QUOTE(rest));
}
