#include "asm/expression.h"

enum { MAX_DEPTH = 64 };

typedef enum {
    LOGICAL_OR,
    LOGICAL_AND,
    EQUAL,
    NOT_EQUAL,
    LESS_EQUAL,
    GREATER_EQUAL,
    SHIFT_LEFT,
    SHIFT_RIGHT,
    LESS,
    GREATER,
    OR,
    XOR,
    AND,
    PLUS,
    MINUS,
    TIMES,
    DIVIDE,
    MODULO,
    POWER,
    /* These have one operand. */
    IDENTITY,
    NEGATE,
    COMPLEMENT,
    LOGICAL_NOT,
    HIGH_BYTE,
    LOW_BYTE,
    READ_MEMORY,
} AsmOperation;

typedef struct {
    const char *text;
    AsmOperation operation;
    uint8_t precedence;
} BinaryOperator;

enum { NOT_PRECEDENCE = 5, HIGHEST_PRECEDENCE = 10 };

/* An operator is listed before any shorter one that it starts with. */
/* clang-format off */
static const BinaryOperator usual_operators[] = {
    {"||", LOGICAL_OR, 1}, {"&&", LOGICAL_AND, 2}, {"==", EQUAL, 6}, {"!=", NOT_EQUAL, 6}, {"<>", NOT_EQUAL, 6},
    {"<=", LESS_EQUAL, 7}, {">=", GREATER_EQUAL, 7}, {"<<", SHIFT_LEFT, 8}, {">>", SHIFT_RIGHT, 8}, {"<", LESS, 7},
    {">", GREATER, 7}, {"|", OR, 3}, {"^", XOR, 4}, {"&", AND, 5}, {"+", PLUS, 9}, {"-", MINUS, 9},
    {"*", TIMES, 10}, {"/", DIVIDE, 10}, {"%", MODULO, 10}, {"=", EQUAL, 6},
    {"or", OR, 3}, {"xor", XOR, 3}, {"and", AND, 5}, {"eq", EQUAL, 6}, {"ne", NOT_EQUAL, 6},
    {"lt", LESS, 6}, {"le", LESS_EQUAL, 6}, {"gt", GREATER, 6}, {"ge", GREATER_EQUAL, 6},
    {"mod", MODULO, 10}, {"shl", SHIFT_LEFT, 10}, {"shr", SHIFT_RIGHT, 10}, {0},
};
static const BinaryOperator chipper_operators[] = {
    {"\\", DIVIDE, 1}, {"%", MODULO, 1}, {"&", AND, 2}, {"|", OR, 2}, {"^", XOR, 2},
    {"+", PLUS, 3}, {"-", MINUS, 3}, {"*", TIMES, 4}, {"/", DIVIDE, 4},
    {"!", POWER, 5}, {"<", SHIFT_LEFT, 5}, {">", SHIFT_RIGHT, 5}, {0},
};
static const BinaryOperator sb_operators[] = {
    {"<<", SHIFT_LEFT, 1}, {">>", SHIFT_RIGHT, 1}, {"<=", LESS_EQUAL, 1}, {">=", GREATER_EQUAL, 1}, {"<>", NOT_EQUAL, 1},
    {"!=", NOT_EQUAL, 1}, {"=", EQUAL, 1}, {"<", LESS, 1}, {">", GREATER, 1}, {"+", PLUS, 1},
    {"-", MINUS, 1}, {"*", TIMES, 1}, {"/", DIVIDE, 1}, {"\\", MODULO, 1}, {"&", AND, 1},
    {"|", OR, 1}, {"^", OR, 1}, {"!", XOR, 1}, {0},
};
/* clang-format on */

/* An operator or an opening bracket whose right operand is still being read. */
typedef struct {
    int32_t left;
    uint8_t operation;  /* Operator */
    uint8_t precedence; /* the operand ends at the first operator that is no higher */
    char closer;        /* the bracket that must follow the operand, or 0 */
    bool allows_suffix; /* .0 or .1 may follow */
} PendingOperator;

/* Each level of nesting holds one prefix, and at most one operator of each precedence. */
enum { MOST_PENDING = (MAX_DEPTH + 1) * (HIGHEST_PRECEDENCE + 1) };

/* The parser keeps a stack of operators, as recursion would overflow a small thread's stack. */
typedef struct {
    Span rest;
    const ExpressionScope *scope;
    Error *error;
    PendingOperator *pending;
    uint32_t count; /* the number of pending operators */
    uint32_t depth; /* the number of those that are prefixes or brackets */
} ExpressionParser;

Span expression_take_name(Span *text) {
    size_t length = 0;
    while (length < text->length &&
           (is_letter(text->start[length]) || is_digit(text->start[length]) ||
            text->start[length] == '_' || text->start[length] == '.' ||
            (length && text->start[length] == '$')))
        length++;
    const Span name = span_head(*text, length);
    *text = span_tail(*text, length);
    return name;
}

size_t quoted_length(Span text) {
    if (!text.length || (text.start[0] != '"' && text.start[0] != '\''))
        return 0;
    const char quote = text.start[0];
    if (span_is(span_head(text, 3), "'''") && !span_is(span_head(text, 4), "''''"))
        return 3;
    for (size_t i = 1; i < text.length; i++) {
        const bool is_doubled = quote == '\'' && i + 1 < text.length && text.start[i + 1] == quote;
        if (text.start[i] == quote && !is_doubled)
            return i + 1;
        i += text.start[i] == quote;
    }
    return 0;
}

size_t find_unquoted(Span text, char wanted) {
    for (size_t i = 0; i < text.length; i += MAX(quoted_length(span_tail(text, i)), 1U)) {
        const bool has_dots = (!i || is_blank(text.start[i - 1])) && i + 1 < text.length &&
                              text.start[i] == '.' && text.start[i + 1] == '.';
        if (text.start[i] == wanted || (wanted == ';' && has_dots))
            return i;
    }
    return text.length;
}

Span take_operand(Span *operands) {
    const size_t length = find_unquoted(*operands, ',');
    const Span operand = span_trim(span_head(*operands, length));
    *operands = span_trim(span_tail(*operands, length + 1));
    return operand;
}

static bool accept(ExpressionParser *parser, const char *text) {
    parser->rest = span_trim(parser->rest);
    return span_skip(&parser->rest, text);
}

static int32_t wrap(int64_t value) {
    const uint32_t low = (uint32_t)value;
    return (int32_t)(low > INT32_MAX ? (int64_t)low - 0x100000000 : (int64_t)low);
}

static int64_t power(int64_t base, int64_t exponent) {
    int64_t result = 1;
    for (; exponent > 0; exponent /= 2, base = wrap(base * base))
        result = exponent % 2 ? wrap(result * base) : result;
    return result;
}

static int32_t byte_of(int32_t value, bool high) {
    return (int32_t)((uint32_t)value >> (high ? 8 : 0) & 0xFF);
}

static int64_t apply(AsmOperation operation, int64_t a, int64_t b) {
    /* clang-format off */
    switch (operation) {
    case LOGICAL_OR:    return a || b;
    case LOGICAL_AND:      return a && b;
    case EQUAL:     return a == b;
    case NOT_EQUAL:   return a != b;
    case LESS_EQUAL:   return a <= b;
    case GREATER_EQUAL:  return a >= b;
    case LESS:      return a < b;
    case GREATER:      return a > b;
    case SHIFT_LEFT:      return b < 0 || b > 31 ? 0 : a * ((int64_t)1 << b);
    case SHIFT_RIGHT:     return b < 0 || b > 31 ? 0 : (uint32_t)a >> b;
    case OR:        return a | b;
    case XOR:       return a ^ b;
    case AND:       return a & b;
    case PLUS:      return a + b;
    case MINUS:     return a - b;
    case TIMES:     return a * b;
    case DIVIDE:  return a / b;
    case POWER:     return power(a, b);
    case MODULO: return a % b;
    case NEGATE:    return -b;
    case COMPLEMENT: return ~b;
    case LOGICAL_NOT: return !b;
    case HIGH_BYTE: return byte_of((int32_t)b, true);
    case LOW_BYTE:  return byte_of((int32_t)b, false);
    default:        return b;
    }
    /* clang-format on */
}

static uint32_t take_base(Span *digits) {
    if (span_skip_suffix(digits, "b") || span_skip(digits, "0b"))
        return 2;
    if (span_skip_suffix(digits, "o") || span_skip_suffix(digits, "q"))
        return 8;
    span_skip_suffix(digits, "d");
    return 10;
}

static bool parse_number(ExpressionParser *parser, Span word, uint32_t base, int32_t *value) {
    Phrase joined = {""}; /* SB-Assembler allows dots, as in %1010.0101 */
    const bool has_dots =
        parser->scope->notation == NOTATION_SB && base != 10 && word.length < sizeof joined.text;
    for (size_t i = 0; has_dots && i < word.length; i++)
        APPEND(joined.text, "%.*s", word.start[i] != '.', &word.start[i]);
    Span digits = has_dots ? span_of(joined.text) : word;
    if (span_skip(&digits, "0x") || span_skip_suffix(&digits, "h"))
        base = 16;
    else if (base == 10)
        base = take_base(&digits);
    uint64_t number = 0;
    if (!span_number(digits, base, INT32_MAX, &number))
        return FAIL(parser->error, "\"%.*s\" is not a number%s", SPAN_QUOTE(word),
                    word.length && is_digit(word.start[0]) && parser->scope->base == 10 &&
                            parser->scope->notation != NOTATION_CHIPPER
                        ? "; write hex as $FF, 0xFF or 0FFh"
                        : "");
    *value = (int32_t)number;
    return true;
}

/* CHIPPER's binary may have dots for zeros, so that it looks like the sprite. */
static bool parse_dotted_binary(ExpressionParser *parser, Span word, int32_t *value) {
    bool is_binary = word.length && word.length < 32;
    *value = 0;
    for (size_t i = 0; i < word.length && is_binary; i++) {
        is_binary = strchr(".01", word.start[i]) != NULL;
        *value = *value << 1 | (word.start[i] == '1');
    }
    return is_binary || FAIL(parser->error,
                             "\"$%.*s\" is not binary, which is what $ means in "
                             "CHIPPER's source; write hex as #FF",
                             SPAN_QUOTE(word));
}

static Span take_quoted(ExpressionParser *parser) {
    const size_t length = quoted_length(parser->rest);
    const Span inside = span_head(span_tail(parser->rest, 1), length - 2);
    parser->rest = span_tail(parser->rest, length);
    return inside;
}

static bool parse_characters(ExpressionParser *parser, int32_t *value) {
    const bool sets_top_bit =
        parser->scope->notation == NOTATION_SB && parser->rest.start[0] == '"';
    Span inside = take_quoted(parser);
    inside.length -= span_is(inside, "''");
    if (!inside.length || inside.length > 2)
        return FAIL(parser->error, "text in an expression must be one or two characters");
    *value = (uint8_t)inside.start[0] | (sets_top_bit ? 0x80 : 0);
    if (inside.length == 2)
        *value = *value << 8 | (uint8_t)inside.start[1];
    return true;
}

/* Parses RCA's X'FF', B'101', D'12' and T'A'. */
static bool parse_typed(ExpressionParser *parser, Span type, int32_t *value) {
    if (span_is(type, "t"))
        return parse_characters(parser, value);
    const uint32_t base = span_is(type, "x") ? 16 : span_is(type, "b") ? 2 : 10;
    return parse_number(parser, take_quoted(parser), base, value);
}

/* Starts a level of nesting. Always returns true. */
static bool push_prefix(ExpressionParser *parser, AsmOperation operation, uint8_t precedence,
                        char closer) {
    const bool allows_suffix = operation == IDENTITY || precedence < HIGHEST_PRECEDENCE;
    parser->pending[parser->count++] =
        (PendingOperator){0, (uint8_t)operation, precedence, closer, allows_suffix};
    parser->depth++;
    return true;
}

static bool starts_operand(ExpressionParser *parser) {
    parser->rest = span_trim(parser->rest);
    const char next = (char)(parser->rest.length ? parser->rest.start[0] : ',');
    return is_letter(next) || is_digit(next) || strchr("_$#'\"", next);
}

static bool parse_symbol(ExpressionParser *parser, Span name, int32_t *value) {
    const ExpressionScope *scope = parser->scope;
    Span base_name = name;
    if (scope->look_up(scope->context, name, value))
        return true;
    if ((span_skip_suffix(&base_name, ".0") || span_skip_suffix(&base_name, ".1")) &&
        base_name.length) {
        const bool found = scope->look_up(scope->context, base_name, value);
        *value = byte_of(*value, name.start[name.length - 1] == '1');
        if (found)
            return true;
    }
    if (scope->base == 16 && span_is_hex(name))
        return parse_number(parser, name, 16, value);
    return FAIL(parser->error, "\"%.*s\" is not defined; check its spelling", SPAN_QUOTE(name));
}

/* Without brackets, HIGH and LOW apply to the whole expression that follows them. */
static bool parse_name(ExpressionParser *parser, Span name, int32_t *value) {
    const bool high = span_is(name, "high") || span_is(name, "hi") || span_is(name, "a.1");
    const bool low = span_is(name, "low") || span_is(name, "lo") || span_is(name, "a.0");
    if (name.length == 1 && strchr("xbdt", to_lower(name.start[0])) && quoted_length(parser->rest))
        return parse_typed(parser, name, value);
    if (span_is(name, "a") && accept(parser, "("))
        return push_prefix(parser, IDENTITY, 0, ')');
    const bool has_bracket = (high || low) && accept(parser, "(");
    if (has_bracket || ((span_is(name, "high") || span_is(name, "low")) && starts_operand(parser)))
        return push_prefix(parser, high ? HIGH_BYTE : LOW_BYTE, 0, has_bracket ? ')' : 0);
    if (span_is(name, "not") &&
        (starts_operand(parser) || span_is(span_head(parser->rest, 1), "(")))
        return push_prefix(parser, COMPLEMENT, NOT_PRECEDENCE, 0);
    return parse_symbol(parser, name, value);
}

static bool parse_word(ExpressionParser *parser, int32_t *value) {
    const bool is_chipper = parser->scope->notation == NOTATION_CHIPPER;
    const bool dollar = accept(parser, "$");
    const uint32_t base = dollar || accept(parser, "#") ? 16
                          : accept(parser, "%")         ? 2
                          : accept(parser, "@")         ? 8
                                                        : 0;
    const bool is_here = dollar && !is_chipper && span_is(span_head(parser->rest, 1), ".");
    const Span word = is_here ? span_head(parser->rest, 0) : expression_take_name(&parser->rest);
    if (dollar && is_chipper)
        return parse_dotted_binary(parser, word, value);
    if (!word.length && (base == 16 || accept(parser, is_chipper ? "?" : "*")))
        return parse_symbol(parser, span_of("$"), value);
    if (!word.length && parser->rest.length)
        return FAIL(parser->error, "expected a number or a name at \"%.*s\"",
                    SPAN_QUOTE(parser->rest));
    if (!word.length)
        return FAIL(parser->error, "a number or a name is missing at the end");
    if (base || is_digit(word.start[0]))
        return parse_number(parser, word, base ? base : parser->scope->base, value);
    return parse_name(parser, word, value);
}

/* Reads a value, or pushes an opening bracket or a prefix that is a word, such as HIGH. */
static bool parse_atom(ExpressionParser *parser, int32_t *value) {
    const ExpressionScope *scope = parser->scope;
    if (accept(parser, "("))
        return push_prefix(parser, IDENTITY, 0, ')');
    if (scope->read && accept(parser, "["))
        return push_prefix(parser, READ_MEMORY, 0, ']');
    const Span name = span_head(
        parser->rest, scope->measure_name ? scope->measure_name(scope->context, parser->rest) : 0);
    parser->rest = span_tail(parser->rest, name.length);
    if (name.length)
        return parse_symbol(parser, name, value);
    if (quoted_length(parser->rest))
        return parse_characters(parser, value);
    if (scope->notation == NOTATION_CHIPPER && parser->rest.length > 1 && accept(parser, "\"")) {
        *value = (uint8_t)parser->rest.start[0];
        parser->rest = span_tail(parser->rest, 1);
        return true;
    }
    return parse_word(parser, value);
}

static bool take_prefix(ExpressionParser *parser) {
    const bool is_sb = parser->scope->notation == NOTATION_SB;
    if (accept(parser, "+"))
        return push_prefix(parser, IDENTITY, HIGHEST_PRECEDENCE, 0);
    if (accept(parser, "-"))
        return push_prefix(parser, NEGATE, HIGHEST_PRECEDENCE, 0);
    if (accept(parser, "~"))
        return push_prefix(parser, COMPLEMENT, HIGHEST_PRECEDENCE, 0);
    if (!is_sb)
        return accept(parser, "!") && push_prefix(parser, LOGICAL_NOT, HIGHEST_PRECEDENCE, 0);
    const bool is_high = accept(parser, "/");
    if (!is_high && !accept(parser, "#"))
        return false;
    push_prefix(parser, is_high ? HIGH_BYTE : LOW_BYTE, 0, 0);
    parser->pending[parser->count - 1].allows_suffix = false;
    return true;
}

static void take_suffix(ExpressionParser *parser, int32_t *value) {
    if (span_skip(&parser->rest, ".0"))
        *value = byte_of(*value, false);
    else if (span_skip(&parser->rest, ".1"))
        *value = byte_of(*value, true);
}

/* Pushes any prefixes and opening brackets, and reads the value that follows them. */
static bool parse_operand(ExpressionParser *parser, int32_t *value) {
    for (uint32_t depth = parser->depth; depth <= MAX_DEPTH; depth++) {
        if (!take_prefix(parser) && !parse_atom(parser, value))
            return false;
        if (parser->depth == depth) {
            take_suffix(parser, value);
            return true;
        }
    }
    return FAIL(parser->error, "the expression is nested more than %d deep; simplify it",
                MAX_DEPTH);
}

static const BinaryOperator *take_operator(ExpressionParser *parser, uint32_t above) {
    static const BinaryOperator *const tables[] = {[NOTATION_USUAL] = usual_operators,
                                                   [NOTATION_CHIPPER] = chipper_operators,
                                                   [NOTATION_SB] = sb_operators};
    const Span start = span_trim(parser->rest);
    for (const BinaryOperator *entry = tables[parser->scope->notation]; entry->text && start.length;
         entry++) {
        Span rest = start;
        if (is_letter(entry->text[0]) ? !span_is(expression_take_name(&rest), entry->text)
                                      : !span_skip(&rest, entry->text))
            continue;
        if (entry->precedence <= above)
            return NULL;
        parser->rest = rest;
        return entry;
    }
    return NULL;
}

/* Pops the last pending operator and applies it. `value` is its right operand. */
static bool apply_pending(ExpressionParser *parser, int32_t *value) {
    const PendingOperator top = parser->pending[--parser->count];
    const char closer[] = {top.closer, 0};
    if (top.closer && !accept(parser, closer))
        return FAIL(parser->error, "a \"%s\" is missing", closer);
    if ((top.operation == DIVIDE || top.operation == MODULO) && *value == 0)
        return FAIL(parser->error, "the expression divides by zero");
    parser->depth -= top.operation >= IDENTITY;
    *value = top.operation == READ_MEMORY
                 ? parser->scope->read(parser->scope->context, (uint16_t)*value)
                 : wrap(apply((AsmOperation)top.operation, top.left, *value));
    if (top.allows_suffix)
        take_suffix(parser, value);
    return true;
}

bool expression_evaluate(Span text, const ExpressionScope *scope, int32_t *value, Error *error) {
    PendingOperator pending[MOST_PENDING];
    ExpressionParser parser = {text, scope, error, pending, 0, 0};
    *value = 0;
    for (bool is_valid = parse_operand(&parser, value); is_valid;) {
        const BinaryOperator *next =
            take_operator(&parser, parser.count ? pending[parser.count - 1].precedence : 0);
        if (next) {
            pending[parser.count++] =
                (PendingOperator){*value, (uint8_t)next->operation, next->precedence, 0, false};
            is_valid = parse_operand(&parser, value);
        } else if (parser.count) {
            is_valid = apply_pending(&parser, value);
        } else {
            const Span rest = span_trim(parser.rest);
            return !rest.length || FAIL(error, "unexpected \"%.*s\"", SPAN_QUOTE(rest));
        }
    }
    return false;
}
