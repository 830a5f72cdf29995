/* Knows a sound recording by how its file starts. */
#ifndef FORMATS_SOUND_SIGNATURE_H
#define FORMATS_SOUND_SIGNATURE_H

#include "base/common.h"

enum { SOUND_SIGNATURE_SIZE = 8192 }; /* bytes that are enough to tell */

bool has_sound_signature(const uint8_t *bytes, size_t size);

#endif
