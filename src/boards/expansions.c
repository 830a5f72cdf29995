#include "boards/expansions.h"

static const NamedBit expansions[] = {{FIT_COLOUR, "vp590", "colour", 0},
                                      {FIT_SOUND, "vp595", "sound board", 0},
                                      {FIT_KEYPAD, "vp580", "two keypads", 0},
                                      {FIT_CHIP10, "chip10", "CHIP-10", 0}};
const BitNames expansion_names = {"board", expansions, COUNT(expansions)};
