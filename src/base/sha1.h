/* SHA-1, which the CHIP-8 community's database uses to identify a program. It is not for security.
 */
#ifndef BASE_SHA1_H
#define BASE_SHA1_H

#include "base/common.h"

typedef struct {
    uint8_t bytes[20];
} Digest;

Digest sha1(const uint8_t *bytes, size_t size);

#endif
