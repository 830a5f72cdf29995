/* Splits Octo's source into tokens, keeps one entry for each name, and reports errors. */
#include "octo/compiler.h"

#include <stdarg.h>
#include <stdio.h>

/* An error counts as this many expanded tokens, which stops a failing recursive macro sooner. */
enum { TOKENS_PER_ERROR = 20 };

void octo_fail(Compiler *compiler, Token at, const char *format, ...) {
    const SourceMap *map = compiler->assembly->map;
    compiler->expanded += at.is_expanded ? TOKENS_PER_ERROR : 0;
    char message[sizeof compiler->diagnostics.items[0].message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    const SourceOffset location = {0, at.offset};
    if (at.is_expanded && at.offset < compiler->statement_offset &&
        source_line_of(map, location) != compiler->statement_line)
        APPEND(message, " (in the macro that line %u uses)", compiler->statement_line);
    if (!compiler->diagnostics.has_stopped)
        diagnostics_add(&compiler->diagnostics, location, message);
}

enum { FIRST_SLOTS = 1024 };

static uint32_t hash_of(Span text) {
    uint32_t hash = 0x811C9DC5;
    for (size_t i = 0; i < text.length; i++)
        hash = (hash ^ (uint8_t)text.start[i]) * 0x01000193;
    return hash ^ hash >> 15;
}

OctoName *name_of(const Compiler *compiler, Token token) {
    OctoName *names = BUFFER_ITEMS(&compiler->names, OctoName);
    if (token.kind == TOKEN_NAME && token.value)
        return &names[token.value];
    names[0] = (OctoName){0};
    return names;
}

Span name_text(const Compiler *compiler, const OctoName *name) {
    return (Span){buffer_text(&compiler->name_texts) + name->start, name->length};
}

static uint32_t *slot_of(const Compiler *compiler, Span text) {
    uint32_t *hash_slots = BUFFER_ITEMS(&compiler->hash_slots, uint32_t);
    const size_t mask = BUFFER_COUNT(&compiler->hash_slots, uint32_t) - 1;
    size_t at = hash_of(text) & mask;
    for (; hash_slots[at]; at = (at + 1) & mask) {
        const Span other =
            name_text(compiler, &BUFFER_ITEMS(&compiler->names, OctoName)[hash_slots[at]]);
        if (other.length == text.length && memcmp(other.start, text.start, text.length) == 0)
            break;
    }
    return &hash_slots[at];
}

static bool grow_hash_table(Compiler *compiler) {
    const uint32_t count = (uint32_t)BUFFER_COUNT(&compiler->names, OctoName);
    Buffer wider = {0};
    if (2 * (size_t)count < BUFFER_COUNT(&compiler->hash_slots, uint32_t))
        return true;
    if (!buffer_extend(&wider, MAX(2 * compiler->hash_slots.size, FIRST_SLOTS * sizeof(uint32_t))))
        return false;
    buffer_free(&compiler->hash_slots);
    compiler->hash_slots = wider;
    for (uint32_t i = 1; i < count; i++)
        *slot_of(compiler, name_text(compiler, &BUFFER_ITEMS(&compiler->names, OctoName)[i])) = i;
    return true;
}

static uint32_t add_name(Compiler *compiler, Span text) {
    OctoName name = {.start = (uint32_t)compiler->name_texts.size, .length = (uint32_t)text.length};
    name.characters = (uint32_t)text_length(text);
    buffer_append(&compiler->name_texts, text.start, text.length);
    if (!compiler->name_texts.failed)
        buffer_append(&compiler->names, &name, sizeof name);
    return compiler->name_texts.failed || compiler->names.failed
               ? 0
               : (uint32_t)BUFFER_COUNT(&compiler->names, OctoName) - 1;
}

Token token_named(Compiler *compiler, Span text) {
    uint32_t *slot = grow_hash_table(compiler) ? slot_of(compiler, text) : NULL;
    if (slot && !*slot)
        *slot = add_name(compiler, text);
    compiler->is_out_of_memory |= !slot || !*slot;
    return (Token){.kind = TOKEN_NAME, .value = slot ? *slot : 0};
}

OctoName *name_intern(Compiler *compiler, const char *text) {
    return name_of(compiler, token_named(compiler, span_of(text)));
}

static bool read_number(Span word, int64_t *value) {
    const bool is_negative = span_skip(&word, "-");
    const uint32_t base = span_skip(&word, "0x") ? 16 : span_skip(&word, "0b") ? 2 : 10;
    uint64_t size = 0;
    if (!span_number(word, base, INT64_MAX, &size))
        return false;
    *value = is_negative ? -(int64_t)size : (int64_t)size;
    return true;
}

static Token read_string(Compiler *compiler, Span *rest) {
    static const char escapes[] = "tnrv0\\\"";
    static const char meanings[] = "\t\n\r\v\0\\\"";
    const Token opening = {.offset = (uint32_t)(rest->start - compiler->text.start)};
    Buffer text = {0};
    size_t at = 1;
    for (; at < rest->length && rest->start[at] != '"'; at++) {
        const bool escapes_next = rest->start[at] == '\\' && at + 1 < rest->length;
        const char *escape =
            escapes_next ? memchr(escapes, rest->start[++at], sizeof escapes - 1) : NULL;
        if (escapes_next && !escape)
            octo_fail(compiler, opening,
                      "a backslash in a string must come before one of t n r v 0 \\ \"");
        buffer_append_byte(&text, (uint8_t)(escape ? meanings[escape - escapes] : rest->start[at]));
    }
    if (at == rest->length) {
        octo_fail(compiler, opening, "this string has no closing quote");
        compiler->diagnostics.has_stopped = true;
    }
    *rest = span_tail(*rest, at + 1);
    const Token token = token_named(compiler, buffer_span(&text));
    buffer_free(&text);
    return token;
}

static Token read_token(Compiler *compiler) {
    Span rest = span_tail(compiler->text, compiler->cursor);
    while (rest.length && strchr(" \t\r\n#", rest.start[0])) {
        if (rest.start[0] == '#')
            span_take_until(&rest, "\n");
        else
            rest = span_tail(rest, 1);
    }
    const uint32_t offset = (uint32_t)(rest.start - compiler->text.start);
    Token token = {.kind = TOKEN_NUMBER};
    if (!rest.length)
        return (Token){.kind = TOKEN_END, .offset = compiler->last.offset};
    if (rest.start[0] == '"') {
        token = read_string(compiler, &rest);
    } else {
        Span after = rest;
        const Span word = span_take_until(&after, " \t\r\n#");
        rest = span_tail(rest, word.length);
        if (!read_number(word, &token.value))
            token = token_named(compiler, word);
    }
    compiler->cursor = (uint32_t)(rest.start - compiler->text.start);
    token.offset = offset;
    return token;
}

Token token_peek(Compiler *compiler) {
    Buffer *pending = &compiler->pending;
    if (!pending->size) {
        const Token token = read_token(compiler);
        buffer_append(pending, &token, sizeof token);
    }
    compiler->is_out_of_memory |= pending->failed;
    if (compiler->is_out_of_memory || compiler->diagnostics.has_stopped)
        return (Token){.kind = TOKEN_END, .offset = compiler->last.offset};
    return BUFFER_ITEMS(pending, Token)[BUFFER_COUNT(pending, Token) - 1];
}

Token token_take(Compiler *compiler) {
    compiler->last = token_peek(compiler);
    if (compiler->last.kind != TOKEN_END)
        buffer_truncate(&compiler->pending, compiler->pending.size - sizeof(Token));
    return compiler->last;
}

bool token_is(const Compiler *compiler, Token token, const char *text) {
    return token.kind == TOKEN_NAME &&
           span_is_exactly(name_text(compiler, name_of(compiler, token)), text);
}

bool token_accept(Compiler *compiler, const char *text) {
    const bool is_there = token_is(compiler, token_peek(compiler), text);
    if (is_there)
        token_take(compiler);
    return is_there;
}

Phrase token_describe(const Compiler *compiler, Token token) {
    Phrase phrase = {"the end of the file"};
    const Span text = name_text(compiler, name_of(compiler, token));
    if (token.kind == TOKEN_NUMBER)
        FORMAT(phrase.text, "%lld", (long long)token.value);
    else if (token.kind == TOKEN_NAME)
        FORMAT(phrase.text, "\"%.*s\"", SPAN_QUOTE(text));
    for (char *c = phrase.text; *c; c++)
        *c = (char)((uint8_t)*c < ' ' ? ' ' : *c);
    return phrase;
}

bool token_take_name(Compiler *compiler, const char *purpose, Token *token) {
    *token = token_take(compiler);
    if (token->kind != TOKEN_NAME)
        octo_fail(compiler, *token, "expected a name for the %s, but found %s", purpose,
                  token_describe(compiler, *token).text);
    else if (name_of(compiler, *token)->is_reserved)
        octo_fail(compiler, *token, "%s is a reserved word in Octo; give the %s another name",
                  token_describe(compiler, *token).text, purpose);
    else
        return true;
    return false;
}

bool tokens_start(Compiler *compiler, Span text) {
    compiler->text = text;
    return buffer_extend(&compiler->names, sizeof(OctoName));
}

void octo_expected(Compiler *compiler, Token found, const char *wanted) {
    octo_fail(compiler, found, "expected %s, but found %s", wanted,
              token_describe(compiler, found).text);
}

static const char *hint_for(const Compiler *compiler, Token token) {
    const OctoName *name = name_of(compiler, token);
    Span before = span_head(compiler->text, token.offset);
    Span text = span_head(name_text(compiler, name), sizeof(Phrase));
    if (name->kind || name->macro || name->variable)
        return "is used before it is defined, which only a label may be; move its definition up";
    if (span_skip(&text, "//") || span_skip(&text, ";") || span_skip_suffix(&before, "; "))
        return "is not defined; a comment starts with #";
    if (span_contains(text, "=") || span_contains(text, "+") || span_contains(text, "*") ||
        span_contains(text, ",") || span_contains(text, "{") || span_contains(text, "(") ||
        span_contains(text, ")") || span_contains(text, "}"))
        return "is not defined; put spaces, and no commas, between the parts of a statement";
    if (span_skip(&text, ":"))
        return "is an unknown directive; check its spelling, or put a space after the colon for a "
               "label";
    if (span_skip_suffix(&text, ":"))
        return "is not defined; a label's colon comes first, as in \": main\"";
    return span_skip(&text, "$") || span_skip(&text, "%")
               ? "is not defined; write hex as 0xFF, and binary as 0b101"
               : NULL;
}

void octo_undefined(Compiler *compiler, Token token, const char *default_hint) {
    const char *hint = hint_for(compiler, token);
    octo_fail(compiler, token, "%s %s", token_describe(compiler, token).text,
              hint ? hint : default_hint);
}
