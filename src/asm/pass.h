/* One pass of the assembler over the source: what its statement and instruction parts share. */
#ifndef ASM_PASS_H
#define ASM_PASS_H

#include "asm/assembler.h"

typedef enum { LANGUAGE_CHIP8, LANGUAGE_1802 } Language;

typedef struct {
    Assembly *assembly;
    Error *error;
    Symbols *deferred; /* constants that the first pass could not work out */
    Span missing;      /* the name for want of which the last expression failed, or empty */
    uint32_t number;   /* from 0 */
    bool final;        /* until then, bytes are only counted and values may be unknown */
    uint32_t line;
    uint32_t address, statement_address;
    Language language; /* of the last instruction; decides what a lone RET is */
    bool language_fixed, ended;
} Pass;

/* Gives `low` for a value that is not known before the final pass. */
bool pass_evaluate(Pass *pass, Span text, int32_t low, int32_t high, int32_t *value);
bool pass_evaluate_now(Pass *pass, Span text, int32_t *value);
bool pass_emit(Pass *pass, uint32_t value, uint32_t size);

/* Takes the text before the next comma that is outside quotes. */
Span take_operand(Span *operands);
/* The index of the first `wanted` outside quotes, or the length. */
size_t find_unquoted(Span text, char wanted);

bool encode_instruction(Pass *pass, Span mnemonic, Span operands);
bool is_mnemonic(Span word);
/* Whether `word` means something as a CHIP-8 operand, as V3 and DT do. */
bool is_operand_keyword(Span word);

#endif
