#include "asm/pass.h"

bool is_assignment(Span operation) {
    return span_is(operation, "set") || span_is(operation, ".se") || span_is(operation, ".set");
}

bool is_equation(Span operation) {
    return span_is(operation, "=") || span_is(operation, "equ") || span_is(operation, ".equ") ||
           span_is(operation, ".eq") || is_assignment(operation);
}

/* RCA starts a line of data with a comma. */
static Span take_word(Span *rest) {
    *rest = span_trim(*rest);
    const Span sign = span_head(*rest, 1);
    return span_skip(rest, "=") || span_skip(rest, ",") ? sign : expression_take_name(rest);
}

static bool is_operation(Span word) {
    return directive_named(word) || is_mnemonic(word);
}

/* Good names for 1802 routines, which as CHIP-8 could not be followed by a name. */
static bool takes_no_name(Span word) {
    static const char *const words[] = {"exit", "sub", "load", "save", "show", "mul",
                                        "div",  "cls", "rnd",  "high", "low",  "monitor"};
    for (size_t i = 0; i < COUNT(words); i++)
        if (span_is(word, words[i]))
            return true;
    return false;
}

/* `rest` is what follows a word that has no colon. */
static bool is_bare_label(Span word, Span rest, bool is_at_margin, Manner manner) {
    const Span next = take_word(&rest);
    rest = span_trim(rest);
    if (span_is(next, "=") || span_is(next, "equ") || (is_equation(next) && !is_operation(word)))
        return true;
    if (!is_at_margin || (word.start[0] == '.' && directive_named(word)))
        return false;
    if (!is_operation(word))
        return is_operation(next) || (manner.is_columnar && (next.length || !rest.length)) ||
               (next.length && next.start[0] == '.');
    if (takes_no_name(word) && is_operation(next) && !span_is(next, ","))
        return true;
    /* LOAD LDI 5 has a label, but JP load and LDI HIGH top have none. */
    const bool has_operand = rest.length && (is_letter(rest.start[0]) || is_digit(rest.start[0]) ||
                                             strchr("$#'\"", rest.start[0]));
    return is_operation(next) && !span_is(next, "high") && !span_is(next, "low") &&
           !span_is(next, ",") && has_operand;
}

/* SB-Assembler's remarks need no semicolon. */
static Span without_remark(Span operation, Span operands) {
    const Opcode *opcode = opcode_named(operation);
    if (opcode && opcode->operand == OPERAND_NONE)
        return span_head(operands, 0);
    if (directive_takes_text(operation))
        return operands;
    for (size_t i = 1; i < operands.length; i += MAX(quoted_length(span_tail(operands, i)), 1U))
        if (is_blank(operands.start[i]) && operands.start[i - 1] != ',' &&
            !is_blank(operands.start[i - 1]))
            return span_head(operands, i);
    return operands;
}

Statement statement_of(Span line, Manner manner) {
    Span rest = span_trim(span_head(line, find_unquoted(line, ';')));
    if (rest.length && rest.start[0] == '*')
        rest.length = 0;
    Statement statement = {.label = span_head(rest, 0), .operation = take_word(&rest)};
    const Span word = statement.operation;
    Span after = rest;
    Span oddity = span_take_until(&after, " \t");
    statement.has_colon = word.length && span_skip(&rest, ":");
    if (statement.has_colon ||
        (word.length && is_bare_label(word, rest, word.start == line.start, manner))) {
        statement.label = word;
        statement.operation = take_word(&rest);
    } else if (manner.notation == NOTATION_CHIPPER && span_skip_suffix(&oddity, ":")) {
        rest = after; /* START+1: is a label that nothing can name */
        statement.operation = take_word(&rest);
    }
    statement.operands = span_trim(rest);
    if (manner.notation == NOTATION_SB)
        statement.operands = without_remark(statement.operation, statement.operands);
    return statement;
}

static bool is_chipper(Statement statement) {
    static const char *const marks[] = {"option", "xref", "used", "da", "ifund"};
    for (size_t i = 0; i < COUNT(marks); i++)
        if (span_is(statement.operation, marks[i]))
            return true;
    Span rest = span_tail(statement.operands, find_unquoted(statement.operands, '$') + 1);
    const Span digits = expression_take_name(&rest);
    bool is_picture = digits.length > 2 && span_contains(digits, ".");
    for (size_t i = 0; i < digits.length; i++)
        is_picture &= strchr(".01", digits.start[i]) != NULL;
    return is_picture ||
           (span_is(statement.operation, "align") &&
            (span_is(statement.operands, "on") || span_is(statement.operands, "off")));
}

static bool is_a18(Statement statement) {
    Span rest = statement.operands;
    const Span first = span_take_until(&rest, " \t");
    return (statement.label.length && !statement.has_colon && !is_equation(statement.operation)) ||
           ((span_is(first, "high") || span_is(first, "low")) && rest.length &&
            is_letter(rest.start[0]));
}

typedef struct {
    Manner manner;
    bool has_1802, has_chip8, has_margin_code;
} Signs;

static void note_signs(Statement statement, Span line, Signs *signs) {
    const Span operation = statement.operation;
    Span operands = statement.operands;
    const A18Macro macro = a18_macro_of(operation, operands);
    /* CALL, and a LOAD of a name such as I or B, might be CHIP-8, so they do not show A18. */
    const bool is_a18_only =
        macro == A18_RETN || (macro == A18_LOAD && !is_operand_keyword(take_operand(&operands)));
    const bool is_1802 = is_a18_only || opcode_named(operation);
    const bool is_chip8 = !is_a18_only && is_chip8_mnemonic(operation);
    const bool is_shared = macro == A18_CALL || (is_1802 && !statement.operands.length);
    Manner *manner = &signs->manner;
    signs->has_1802 |= is_1802 && !is_chip8;
    signs->has_chip8 |= is_chip8 && !is_shared;
    signs->has_margin_code |= (is_1802 || is_chip8) && operation.start == line.start;
    manner->uses_scrt |= is_a18_only || is_a18(statement);
    manner->has_options |= span_is(operation, "option");
    if (span_is(operation, ".cr") || span_is(operation, ".or"))
        manner->notation = NOTATION_SB;
    else if (manner->notation == NOTATION_USUAL && is_chipper(statement))
        manner->notation = NOTATION_CHIPPER;
}

Manner manner_of(const SourceMap *map) {
    Signs signs = {0};
    for (uint32_t file = 0; file < source_file_count(map); file++) {
        Lines lines = {buffer_span(&source_file(map, file)->text), 0};
        for (Span line; lines_next(&lines, &line);) {
            const Statement statement = statement_of(line, (Manner){0});
            if (span_is(statement.operation, "end") && !statement.label.length)
                break;
            signs.manner.has_include |= directive_includes(statement.operation);
            note_signs(statement, line, &signs);
        }
    }
    Manner manner = signs.manner;
    manner.is_1802 = signs.has_1802 && !signs.has_chip8;
    manner.uses_scrt &= manner.is_1802;
    manner.is_columnar = !signs.has_margin_code && (signs.has_1802 || signs.has_chip8);
    if (manner.is_1802 && manner.notation == NOTATION_CHIPPER)
        manner.notation = NOTATION_USUAL;
    return manner;
}
