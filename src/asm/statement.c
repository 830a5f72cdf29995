/* Splits a line into label, operation and operands, and detects which assembler a source was
 * written for. */
#include "asm/pass.h"

bool defines_variable(Span operation) {
    return span_is(operation, "set") || span_is(operation, ".se") || span_is(operation, ".set");
}

bool defines_constant(Span operation) {
    return span_is(operation, "=") || span_is(operation, "equ") || span_is(operation, ".equ") ||
           span_is(operation, ".eq") || defines_variable(operation);
}

/* Takes a name, "=" or ",". RCA's assembler starts a line of data with a comma. */
static Span take_word(Span *rest) {
    *rest = span_trim(*rest);
    const Span sign = span_head(*rest, 1);
    return span_skip(rest, "=") || span_skip(rest, ",") ? sign : expression_take_name(rest);
}

static bool is_operation(Span word) {
    return directive_named(word) || is_mnemonic(word);
}

/* These CHIP-8 mnemonics cannot be followed by a name, and 1802 code often uses them as labels. */
static bool takes_no_name(Span word) {
    static const char *const words[] = {"exit", "sub", "load", "save", "show", "mul",
                                        "div",  "cls", "rnd",  "high", "low",  "monitor"};
    for (size_t i = 0; i < COUNT(words); i++)
        if (span_is(word, words[i]))
            return true;
    return false;
}

/* Returns whether `word` is a label although it has no colon. `rest` is the text after it. */
static bool is_bare_label(Span word, Span rest, bool is_at_margin, AsmDialect dialect) {
    const Span next = take_word(&rest);
    rest = span_trim(rest);
    if (span_is(next, "=") || span_is(next, "equ") ||
        (defines_constant(next) && !is_operation(word)))
        return true;
    if (!is_at_margin || (word.start[0] == '.' && directive_named(word)))
        return false;
    if (!is_operation(word))
        return is_operation(next) || (dialect.is_indented && (next.length || !rest.length)) ||
               (next.length && next.start[0] == '.');
    if (takes_no_name(word) && is_operation(next) && !span_is(next, ","))
        return true;
    /* LOAD LDI 5 has a label, but JP load and LDI HIGH top have none. */
    const bool has_operand = rest.length && (is_letter(rest.start[0]) || is_digit(rest.start[0]) ||
                                             strchr("$#'\"", rest.start[0]));
    return is_operation(next) && !span_is(next, "high") && !span_is(next, "low") &&
           !span_is(next, ",") && has_operand;
}

/* Removes a comment from the operands. SB-Assembler's comments need no semicolon. */
static Span without_comment(Span operation, Span operands) {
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

Statement parse_statement(Span line, AsmDialect dialect) {
    Span rest = span_trim(span_head(line, find_unquoted(line, ';')));
    if (rest.length && rest.start[0] == '*')
        rest.length = 0;
    Statement statement = {.label = span_head(rest, 0), .operation = take_word(&rest)};
    const Span word = statement.operation;
    Span after = rest;
    Span first_word = span_take_until(&after, " \t");
    statement.has_colon = word.length && span_skip(&rest, ":");
    if (statement.has_colon ||
        (word.length && is_bare_label(word, rest, word.start == line.start, dialect))) {
        statement.label = word;
        statement.operation = take_word(&rest);
    } else if (dialect.notation == NOTATION_CHIPPER && span_skip_suffix(&first_word, ":")) {
        rest = after; /* CHIPPER allows a label such as START+1:, which nothing can refer to */
        statement.operation = take_word(&rest);
    }
    statement.operands = span_trim(rest);
    if (dialect.notation == NOTATION_SB)
        statement.operands = without_comment(statement.operation, statement.operands);
    return statement;
}

static bool is_chipper(Statement statement) {
    static const char *const directives[] = {"option", "xref", "used", "da", "ifund"};
    for (size_t i = 0; i < COUNT(directives); i++)
        if (span_is(statement.operation, directives[i]))
            return true;
    Span rest = span_tail(statement.operands, find_unquoted(statement.operands, '$') + 1);
    const Span digits = expression_take_name(&rest);
    bool is_dotted_binary = digits.length > 2 && span_contains(digits, ".");
    for (size_t i = 0; i < digits.length; i++)
        is_dotted_binary &= strchr(".01", digits.start[i]) != NULL;
    return is_dotted_binary ||
           (span_is(statement.operation, "align") &&
            (span_is(statement.operands, "on") || span_is(statement.operands, "off")));
}

static bool is_a18(Statement statement) {
    Span rest = statement.operands;
    const Span first = span_take_until(&rest, " \t");
    return (statement.label.length && !statement.has_colon &&
            !defines_constant(statement.operation)) ||
           ((span_is(first, "high") || span_is(first, "low")) && rest.length &&
            is_letter(rest.start[0]));
}

typedef struct {
    AsmDialect dialect;
    bool has_1802, has_chip8, has_margin_code;
} DialectEvidence;

static void add_evidence(Statement statement, Span line, DialectEvidence *evidence) {
    const Span operation = statement.operation;
    Span operands = statement.operands;
    const A18Macro macro = a18_macro_of(operation, operands);
    /* CALL, and a LOAD of a name such as I or B, might be CHIP-8, so they do not show A18. */
    const bool is_a18_only =
        macro == A18_RETN || (macro == A18_LOAD && !is_operand_keyword(take_operand(&operands)));
    const bool is_1802 = is_a18_only || opcode_named(operation);
    const bool is_chip8 = !is_a18_only && is_chip8_mnemonic(operation);
    const bool is_shared = macro == A18_CALL || (is_1802 && !statement.operands.length);
    AsmDialect *dialect = &evidence->dialect;
    evidence->has_1802 |= is_1802 && !is_chip8;
    evidence->has_chip8 |= is_chip8 && !is_shared;
    evidence->has_margin_code |= (is_1802 || is_chip8) && operation.start == line.start;
    dialect->uses_scrt |= is_a18_only || is_a18(statement);
    dialect->has_options |= span_is(operation, "option");
    if (span_is(operation, ".cr") || span_is(operation, ".or"))
        dialect->notation = NOTATION_SB;
    else if (dialect->notation == NOTATION_USUAL && is_chipper(statement))
        dialect->notation = NOTATION_CHIPPER;
}

AsmDialect detect_dialect(const SourceMap *map) {
    DialectEvidence evidence = {0};
    for (uint32_t file = 0; file < source_file_count(map); file++) {
        Lines lines = {buffer_span(&source_file(map, file)->text), 0};
        for (Span line; lines_next(&lines, &line);) {
            const Statement statement = parse_statement(line, (AsmDialect){0});
            if (span_is(statement.operation, "end") && !statement.label.length)
                break;
            evidence.dialect.has_include |= directive_includes(statement.operation);
            add_evidence(statement, line, &evidence);
        }
    }
    AsmDialect dialect = evidence.dialect;
    dialect.is_1802 = evidence.has_1802 && !evidence.has_chip8;
    dialect.uses_scrt &= dialect.is_1802;
    dialect.is_indented = !evidence.has_margin_code && (evidence.has_1802 || evidence.has_chip8);
    if (dialect.is_1802 && dialect.notation == NOTATION_CHIPPER)
        dialect.notation = NOTATION_USUAL;
    return dialect;
}
