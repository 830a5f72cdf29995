/* The two addresses that the turbo board's wiring fixes. */
#ifndef BOARDS_TURBO_H
#define BOARDS_TURBO_H

#include "boards/board.h"

enum { TURBO_START = 0xF000, TURBO_PICTURE = 0xF800 };

#endif
