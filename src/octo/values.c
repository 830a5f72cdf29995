/* Reads the operands of Octo's statements, and evaluates its expressions in braces. */
#include "octo/compiler.h"

#include <float.h>
#include <math.h>

enum { MAX_DEPTH = 1000, LONGEST_FRACTION = 40 };

uint32_t calc_bits(double value) {
    return fabs(value) <= DBL_MAX ? (uint32_t)(int64_t)fmod(value, 4294967296.0) : 0;
}

static double signed_of(uint32_t bits) {
    return bits > INT32_MAX ? (double)bits - 4294967296.0 : (double)bits;
}

static double negate(double x) {
    return -x;
}

static double complement(double x) {
    return signed_of(~calc_bits(x));
}

static double logical_not(double x) {
    return !(x < 0 || x > 0);
}

static double sign(double x) {
    return (x > 0) - (x < 0);
}

static const struct {
    const char *name;
    double (*apply)(double);
} functions[] = {{"-", negate},   {"~", complement}, {"!", logical_not}, {"sin", sin},
                 {"cos", cos},    {"tan", tan},      {"exp", exp},       {"log", log},
                 {"abs", fabs},   {"sqrt", sqrt},    {"sign", sign},     {"ceil", ceil},
                 {"floor", floor}};

typedef enum {
    MINUS,
    PLUS,
    TIMES,
    DIVIDE,
    MODULO,
    AND,
    OR,
    XOR,
    SHIFT_LEFT,
    SHIFT_RIGHT,
    POWER,
    MINIMUM,
    MAXIMUM,
    LESS,
    LESS_EQUAL,
    EQUAL,
    NOT_EQUAL,
    GREATER_EQUAL,
    GREATER,
    OPERATOR_COUNT,
} CalcOperation;

static const char *const operator_names[OPERATOR_COUNT] = {
    "-",   "+",   "*",   "/", "%",  "&",  "|",  "^",  "<<", ">>",
    "pow", "min", "max", "<", "<=", "==", "!=", ">=", ">"};

static double apply(CalcOperation operation, double a, double b) {
    /* clang-format off */
    switch (operation) {
    case MINUS:    return a - b;
    case PLUS:     return a + b;
    case TIMES:    return a * b;
    case DIVIDE:     return a / b;
    case MODULO:   return fmod(a, b);
    case AND:      return signed_of(calc_bits(a) & calc_bits(b));
    case OR:       return signed_of(calc_bits(a) | calc_bits(b));
    case XOR:      return signed_of(calc_bits(a) ^ calc_bits(b));
    case SHIFT_LEFT:     return signed_of(calc_bits(a) << calc_bits(b) % 32);
    case SHIFT_RIGHT:    return floor(ldexp(signed_of(calc_bits(a)), -(int)(calc_bits(b) % 32)));
    case POWER:    return pow(a, b);
    case MINIMUM:    return MIN(a, b);
    case MAXIMUM:     return MAX(a, b);
    case LESS:     return a < b;
    case LESS_EQUAL:  return a <= b;
    case EQUAL:    return a == b;
    case NOT_EQUAL:  return a != b;
    case GREATER_EQUAL: return a >= b;
    default:       return a > b;
    }
    /* clang-format on */
}

/* Parses a decimal fraction. strtod() is avoided because its decimal point depends on the
 * locale. */
static bool read_fraction(Span text, double *value) {
    const bool is_negative = span_skip(&text, "-");
    bool has_point = false;
    double digits = 0;
    double scale = 1;
    for (size_t i = 0; i < text.length; i++) {
        const bool is_point = text.start[i] == '.' && !has_point;
        if (i == LONGEST_FRACTION || !(is_point || is_digit(text.start[i])))
            return false;
        digits = is_point ? digits : digits * 10 + (text.start[i] - '0');
        scale *= has_point ? 10 : 1;
        has_point |= is_point;
    }
    *value = (is_negative ? -digits : digits) / scale;
    return has_point && text.length > 1;
}

static double fail_without_value(Compiler *compiler, Token token, const char *wanted) {
    const OctoName *name = name_of(compiler, token);
    if (token.kind == TOKEN_END || name->is_reserved || name->variable)
        octo_expected(compiler, token, wanted);
    else
        octo_undefined(compiler, token,
                       "has no value yet; check its spelling, or define it above this line");
    return NAN;
}

static double value_of(Compiler *compiler, Token token) {
    const OctoName *name = name_of(compiler, token);
    double value = 0;
    if (token.kind == TOKEN_NUMBER)
        return (double)token.value;
    if (name->variable)
        return name->variable - 1;
    if (token_is(compiler, token, "HERE"))
        return compiler->here;
    if (token_is(compiler, token, "PI"))
        return 3.141592653589793;
    if (token_is(compiler, token, "E"))
        return 2.718281828459045;
    if (name->kind)
        return name->value;
    if (read_fraction(name_text(compiler, name), &value))
        return value;
    return fail_without_value(compiler, token, "a number or a name");
}

typedef enum { CALC_FUNCTION, CALC_READ, CALC_BRACKET, CALC_OPERATOR } CalcStepKind;

/* A step that waits for the value of the expression on its right. */
typedef struct {
    CalcStepKind kind;
    uint8_t number; /* the function's or operator's index, from 1 */
    double left;
} CalcStep;

static bool take_prefix(Compiler *compiler, CalcStep *step) {
    *step = (CalcStep){CALC_FUNCTION, name_of(compiler, token_peek(compiler))->function, 0};
    if (step->number)
        token_take(compiler);
    else if (token_accept(compiler, "@"))
        step->kind = CALC_READ;
    else if (token_accept(compiler, "("))
        step->kind = CALC_BRACKET;
    else
        return false;
    return true;
}

static double take_term(Compiler *compiler) {
    if (token_is(compiler, token_peek(compiler), "}"))
        return value_of(compiler, token_peek(compiler));
    if (!token_accept(compiler, "strlen"))
        return value_of(compiler, token_take(compiler));
    if (token_take(compiler).kind == TOKEN_NAME)
        return name_of(compiler, compiler->last)->characters;
    octo_expected(compiler, compiler->last, "a string");
    return 0;
}

static bool take_operator(Compiler *compiler, double left, CalcStep *step) {
    *step = (CalcStep){CALC_OPERATOR, name_of(compiler, token_peek(compiler))->operation, left};
    if (step->number)
        token_take(compiler);
    return step->number;
}

static double finish_step(Compiler *compiler, CalcStep step, double right) {
    if (step.kind == CALC_FUNCTION)
        return functions[step.number - 1].apply(right);
    if (step.kind == CALC_OPERATOR)
        return apply((CalcOperation)(step.number - 1), step.left, right);
    if (step.kind == CALC_READ)
        return calc_bits(right) < ADDRESS_SPACE ? compiler->assembly->image->bytes[calc_bits(right)]
                                                : 0;
    if (!token_accept(compiler, ")"))
        octo_expected(compiler, token_peek(compiler), "an operator or \")\"");
    return right;
}

/* The waiting steps are on the heap, as recursion would overflow a small thread's stack. */
static double evaluate(Compiler *compiler) {
    CalcStep *steps = BUFFER_ITEMS(&compiler->calc_steps, CalcStep);
    for (uint32_t depth = 0;; depth++) {
        while (depth <= MAX_DEPTH && take_prefix(compiler, &steps[depth]))
            depth++;
        bool allows_operator = depth <= MAX_DEPTH;
        if (!allows_operator)
            octo_fail(compiler, compiler->last,
                      "this expression is more than %d operators deep; split it", MAX_DEPTH);
        double value = allows_operator ? take_term(compiler) : (double)NAN;
        while (!(allows_operator && take_operator(compiler, value, &steps[depth]))) {
            if (!depth)
                return value;
            value = finish_step(compiler, steps[--depth], value);
            allows_operator = steps[depth].kind == CALC_BRACKET;
        }
    }
}

void calc_start(Compiler *compiler) {
    compiler->is_out_of_memory |=
        !buffer_extend(&compiler->calc_steps, (MAX_DEPTH + 1) * sizeof(CalcStep));
    for (size_t i = 0; i < COUNT(functions); i++)
        name_intern(compiler, functions[i].name)->function = (uint8_t)(i + 1);
    for (size_t i = 0; i < COUNT(operator_names); i++)
        name_intern(compiler, operator_names[i])->operation = (uint8_t)(i + 1);
}

double calc_braces(Compiler *compiler) {
    if (!token_accept(compiler, "{")) {
        octo_expected(compiler, token_peek(compiler), "\"{\" and an expression");
        return NAN;
    }
    const double value = evaluate(compiler);
    if (token_accept(compiler, "}"))
        return value;
    octo_expected(compiler, token_peek(compiler), "an operator or \"}\"");
    while (token_take(compiler).kind != TOKEN_END && !token_is(compiler, compiler->last, "}"))
        continue;
    return NAN;
}

bool operand_is_variable(Compiler *compiler) {
    return name_of(compiler, token_peek(compiler))->variable;
}

uint32_t operand_variable(Compiler *compiler) {
    const Token token = token_take(compiler);
    const uint8_t variable = name_of(compiler, token)->variable;
    if (!variable)
        octo_expected(compiler, token, "a variable, v0 to vF or an alias");
    return variable ? variable - 1U : 0;
}

double operand_value(Compiler *compiler) {
    const Token token = token_take(compiler);
    const OctoName *name = name_of(compiler, token);
    if (token.kind == TOKEN_NUMBER || name->kind)
        return name->kind ? name->value : (double)token.value;
    return fail_without_value(compiler, token, "a number or a constant");
}

/* A NaN counts as 0 and is not reported, as it usually comes from an earlier error. */
uint32_t operand_within(Compiler *compiler, Token at, double value, int32_t low, int32_t high) {
    if (!(trunc(value) < low || trunc(value) > high))
        return calc_bits(value);
    Phrase what;
    FORMAT(what.text, high > UINT8_MAX && value > 0 && value <= UINT16_MAX ? "0x%X" : "%d",
           calc_bits(value));
    if (fabs(value) > INT32_MAX)
        FORMAT(what.text, "too large");
    octo_fail(compiler, at,
              high > UINT8_MAX ? "this is %s, and must be from %d to 0x%X%s"
                               : "this is %s, and must be from %d to %d%s",
              what.text, low, high,
              high == HIGHEST_ADDRESS && value > high ? "; only i := long reaches further" : "");
    return 0;
}

uint32_t operand_number(Compiler *compiler, int32_t low, int32_t high) {
    const double value = operand_value(compiler);
    return operand_within(compiler, compiler->last, value, low, high);
}

uint32_t operand_byte(Compiler *compiler) {
    return operand_number(compiler, INT8_MIN, UINT8_MAX) & UINT8_MAX;
}
