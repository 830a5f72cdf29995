/* Compiles Octo, the language of John Earnest's manual. compiler.h lists the compiler's parts. */
#ifndef OCTO_OCTO_H
#define OCTO_OCTO_H

#include "asm/assembly.h"

/* Reads the name in `assembly`, and fills its image, symbols, map and notes. */
bool octo_compile(Span source, Assembly *assembly, Error *error);

/* Returns whether the source defines main, as every Octo program must. */
bool octo_has_main(Span source);

#endif
