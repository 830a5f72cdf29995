/* Defines and expands Octo's macros and string modes. */
#include "octo/compiler.h"

#if defined(COSMAC_FUZZING) /* a fuzzer would spend all its time reaching the real limit */
enum { MOST_EXPANDED = 5000 };
#else
enum { MOST_EXPANDED = 2000000 /* tokens */ };
#endif

typedef struct {
    uint32_t first, count; /* the macro's tokens in the compiler's bodies */
    uint32_t parameters;
    uint32_t calls;
} Macro;

static Macro *macro_numbered(const Compiler *compiler, uint32_t number) {
    return &BUFFER_ITEMS(&compiler->macros, Macro)[number - 1];
}

static bool count_expanded(Compiler *compiler, size_t tokens) {
    compiler->expanded += tokens;
    if (compiler->expanded > MOST_EXPANDED) {
        octo_fail(compiler, (Token){.offset = compiler->statement_offset},
                  "macros have grown to more than %d tokens; does one use itself without end?",
                  MOST_EXPANDED);
        compiler->diagnostics.has_stopped = true;
    }
    return compiler->expanded <= MOST_EXPANDED;
}

static void mark_parameters(const Compiler *compiler, const Buffer *parameters, bool marks) {
    for (uint32_t i = 0; i < BUFFER_COUNT(parameters, Token); i++)
        name_of(compiler, BUFFER_ITEMS(parameters, Token)[i])->parameter = marks ? i + 1 : 0;
}

/* Returns the macro's number, or 0. */
static uint32_t read_body(Compiler *compiler, const Buffer *parameters) {
    Macro macro = {.first = (uint32_t)BUFFER_COUNT(&compiler->bodies, Token),
                   .parameters = (uint32_t)BUFFER_COUNT(parameters, Token)};
    const Token opening = token_take(compiler);
    if (!token_is(compiler, opening, "{")) {
        octo_expected(compiler, opening, "\"{\" and the macro's body");
        return 0;
    }
    mark_parameters(compiler, parameters, true);
    for (uint32_t depth = 1;; macro.count++) {
        Token token = token_take(compiler);
        const uint32_t parameter = name_of(compiler, token)->parameter;
        depth += token_is(compiler, token, "{");
        depth -= token_is(compiler, token, "}");
        if (token.kind == TOKEN_END) {
            octo_fail(compiler, opening, "this \"{\" has no \"}\"");
            compiler->diagnostics.has_stopped = true;
        }
        if (!depth || token.kind == TOKEN_END)
            break;
        if (parameter)
            token =
                (Token){.kind = TOKEN_PARAMETER, .value = parameter - 1, .offset = token.offset};
        buffer_append(&compiler->bodies, &token, sizeof token);
    }
    mark_parameters(compiler, parameters, false);
    buffer_append(&compiler->macros, &macro, sizeof macro);
    compiler->is_out_of_memory |=
        parameters->failed || compiler->bodies.failed || compiler->macros.failed;
    return compiler->is_out_of_memory ? 0 : (uint32_t)BUFFER_COUNT(&compiler->macros, Macro);
}

static void add_parameter(Compiler *compiler, Buffer *parameters, const char *name) {
    const Token token = token_named(compiler, span_of(name));
    buffer_append(parameters, &token, sizeof token);
}

void macro_define(Compiler *compiler, uint16_t unused) {
    (void)unused;
    Token name;
    Buffer parameters = {0};
    if (token_take_name(compiler, "macro", &name) && name_of(compiler, name)->macro)
        octo_fail(compiler, name, "there is a macro %s already; rename one",
                  token_describe(compiler, name).text);
    add_parameter(compiler, &parameters, "CALLS");
    for (Token next;
         (next = token_peek(compiler)).kind == TOKEN_NAME && !token_is(compiler, next, "{");) {
        token_take_name(compiler, "macro's argument", &next);
        buffer_append(&parameters, &next, sizeof next);
    }
    const uint32_t macro = read_body(compiler, &parameters);
    name_of(compiler, name)->macro = macro;
    buffer_free(&parameters);
}

static uint32_t take_character(Span *text) {
    uint32_t character = (uint8_t)text->start[0];
    if (!text_take_character(text, &character))
        *text = span_tail(*text, 1);
    return character;
}

/* Returns a string mode's entry for a character, which has a name that no source can contain. */
static OctoName *mode_entry(Compiler *compiler, Token mode, uint32_t character) {
    Phrase key;
    FORMAT(key.text, "\1%u %u", (uint32_t)mode.value, character);
    return name_intern(compiler, key.text);
}

/* Takes a string and returns a copy, because the names' text moves when a name is added. */
static Buffer take_text(Compiler *compiler, const char *wanted) {
    const Token token = token_take(compiler);
    const Span text = name_text(compiler, name_of(compiler, token));
    Buffer copy = {0};
    if (token.kind != TOKEN_NAME)
        octo_expected(compiler, token, wanted);
    else if (count_expanded(compiler, text.length))
        buffer_append(&copy, text.start, text.length);
    return copy;
}

void string_mode_define(Compiler *compiler, uint16_t unused) {
    static const char *const names[] = {"CHAR", "INDEX", "VALUE", "CALLS"};
    (void)unused;
    Token mode;
    Buffer parameters = {0};
    token_take_name(compiler, "string mode", &mode);
    Buffer alphabet = take_text(compiler, "an alphabet in quotes");
    const Token at = compiler->last;
    for (size_t i = 0; i < COUNT(names); i++)
        add_parameter(compiler, &parameters, names[i]);
    const uint32_t macro = read_body(compiler, &parameters);
    name_of(compiler, mode)->is_string_mode = true;
    Span rest = buffer_span(&alphabet);
    for (uint32_t value = 0; rest.length; value++) {
        OctoName *character = mode_entry(compiler, mode, take_character(&rest));
        if (character->macro && character->macro != macro)
            octo_fail(compiler, at,
                      "character %u of this alphabet is in an earlier one of the same mode; take "
                      "it out of one",
                      value + 1);
        character->macro = macro;
        character->value = value;
    }
    buffer_free(&parameters);
    buffer_free(&alphabet);
}

static void append_body(Compiler *compiler, const Macro *macro, const Token *arguments,
                        Buffer *out) {
    for (uint32_t i = 0; i < macro->count; i++) {
        Token token = BUFFER_ITEMS(&compiler->bodies, Token)[macro->first + i];
        token = token.kind == TOKEN_PARAMETER ? arguments[token.value] : token;
        token.is_expanded = true;
        buffer_append(out, &token, sizeof token);
    }
}

static Token number_at(Token place, int64_t value) {
    return (Token){.kind = TOKEN_NUMBER, .value = value, .offset = place.offset};
}

static void expand_macro(Compiler *compiler, Token name, Buffer *out) {
    Macro *macro = macro_numbered(compiler, name_of(compiler, name)->macro);
    Buffer storage = {0};
    Token *arguments = count_expanded(compiler, macro->count + macro->parameters)
                           ? buffer_extend(&storage, macro->parameters * sizeof(Token))
                           : NULL;
    for (uint32_t i = 0; arguments && i < macro->parameters; i++)
        arguments[i] = i ? token_take(compiler) : number_at(name, macro->calls++);
    if (compiler->last.kind == TOKEN_END)
        octo_fail(compiler, name, "the file ends before the arguments of %s",
                  token_describe(compiler, name).text);
    else if (arguments)
        append_body(compiler, macro, arguments, out);
    compiler->is_out_of_memory |= storage.failed;
    buffer_free(&storage);
}

static void expand_string(Compiler *compiler, Token mode, Buffer *out) {
    Buffer text = take_text(compiler, "a string");
    const Token at = compiler->last;
    Span rest = buffer_span(&text);
    for (uint32_t index = 0; rest.length; index++) {
        const uint32_t code = take_character(&rest);
        const OctoName character = *mode_entry(compiler, mode, code);
        if (!character.macro) {
            octo_fail(compiler, at,
                      "character %u of this string is not in the alphabet of %s; add it there",
                      index + 1, token_describe(compiler, mode).text);
            break;
        }
        Macro *macro = macro_numbered(compiler, character.macro);
        const Token arguments[] = {number_at(at, code), number_at(at, index),
                                   number_at(at, (int64_t)character.value),
                                   number_at(at, macro->calls++)};
        if (count_expanded(compiler, macro->count))
            append_body(compiler, macro, arguments, out);
    }
    buffer_free(&text);
}

void macro_expand(Compiler *compiler, Token token) {
    Buffer tokens = {0};
    if (name_of(compiler, token)->macro)
        expand_macro(compiler, token, &tokens);
    else
        expand_string(compiler, token, &tokens);
    for (size_t i = BUFFER_COUNT(&tokens, Token); i-- > 0;)
        buffer_append(&compiler->pending, &BUFFER_ITEMS(&tokens, Token)[i], sizeof(Token));
    compiler->is_out_of_memory |= tokens.failed;
    buffer_free(&tokens);
}
