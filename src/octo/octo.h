/* Compiles Octo, the language of John Earnest's manual.
 *
 *     words.c       the text as tokens, each name kept once
 *     macros.c      tokens for tokens
 *     calc.c        sums in braces
 *     operands.c    variables, numbers and addresses
 *     emit.c        bytes, labels, and addresses that come later
 *     statements.c  instructions and control
 *     directives.c  the words that start with a colon */
#ifndef OCTO_OCTO_H
#define OCTO_OCTO_H

#include "asm/assembly.h"

/* Of `assembly`, it reads the name, and fills the image, symbols, map and notes. */
bool octo_compile(Span source, Assembly *assembly, Error *error);

/* Whether it has the label that every Octo program must. */
bool octo_has_main(Span source);

#endif
