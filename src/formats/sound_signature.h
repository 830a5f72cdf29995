/* A sound file is recognised by the way that it starts. */
#ifndef FORMATS_SOUND_SIGNATURE_H
#define FORMATS_SOUND_SIGNATURE_H

#include "base/common.h"

enum { SOUND_SIGNATURE_SIZE = 8192 }; /* this many bytes are enough to tell */

bool has_sound_signature(const uint8_t *bytes, size_t size);

#endif
