/* Programs for later interpreters. Most are also too large, which hides the real reason that they
 * cannot run, so the window asks this first. */
#ifndef DESKTOP_STRANGER_H
#define DESKTOP_STRANGER_H

#include "host/options.h"

/* "Super-CHIP" or "XO-CHIP" if the program shows itself one in its first seconds; else NULL. */
const char *stranger_dialect(const Options *options);

#endif
