/* Assembles CHIP-8 and 1802 code from one source. docs/assembly.md has the language. */
#ifndef ASM_ASSEMBLER_H
#define ASM_ASSEMBLER_H

#include "asm/assembly.h"

bool assemble(Span source, Assembly *assembly, Error *error);

/* Returns whether `word` is a mnemonic, or a directive that is rare in English prose. */
bool is_assembler_keyword(Span word);

#endif
