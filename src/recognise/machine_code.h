/* Is this plain 1802 code, and for which board? Any bytes are 1802 instructions, so it is run on a
 * bare machine. Real code sets its registers before it uses them, and stays in its own bytes. */
#ifndef RECOGNISE_MACHINE_CODE_H
#define RECOGNISE_MACHINE_CODE_H

#include "recognise/detection.h"

typedef enum { CODE_UNLIKELY, CODE_POSSIBLE, CODE_CERTAIN } CodeLikelihood;

/* Fills in `detection` as if it were, whatever it returns. */
CodeLikelihood detect_machine_code(const Program *program, Detection *detection);

#endif
