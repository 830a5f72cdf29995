/* What a program shows of itself when it is played. */
#ifndef RECOGNISE_TRIAL_H
#define RECOGNISE_TRIAL_H

#include "check/check.h"

/* check_program(), on the machine that the program is for. */
bool recognise_and_check(const Setup *wanted, Program *program, const Trial *trial,
                         Verdict *verdict, Error *error);

/* DIALECT_SUPER or DIALECT_XO if the program shows itself one in its first seconds; else 0. Most
 * are also too large, which hides the real reason that they cannot run. */
Dialect recognise_later_dialect(const Setup *wanted, Program *program);

#endif
