/* Detects plain 1802 code and its board. Any bytes decode as 1802 instructions, so they are run on
 * a bare machine. Real code sets its registers before using them, and stays in its own bytes. */
#ifndef RECOGNISE_MACHINE_CODE_H
#define RECOGNISE_MACHINE_CODE_H

#include "recognise/detection.h"

typedef enum { CODE_UNLIKELY, CODE_POSSIBLE, CODE_CERTAIN } CodeLikelihood;

/* Always fills in `detection`, on the assumption that the program is machine code. */
CodeLikelihood detect_machine_code(const Program *program, Detection *detection);

#endif
