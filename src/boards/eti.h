/* What the loader needs to know of the ETI 660. */
#ifndef BOARDS_ETI_H
#define BOARDS_ETI_H

#include "boards/board.h"

enum {
    ETI_ROM_SIZE = 0x400,
    ETI_STARTING_FRAMES = 12, /* by when a monitor is listening for the key that runs a program */
};

#endif
