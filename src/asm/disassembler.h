/* Writes source that assembles back to exactly the same bytes. */
#ifndef ASM_DISASSEMBLER_H
#define ASM_DISASSEMBLER_H

#include "base/buffer.h"
#include "base/image.h"
#include "chip8/variant.h"

/* Appends the source. A `bare` image is all 1802 code. Sets `out->failed` if memory is short. */
void disassemble(const Image *image, const Variant *variant, bool bare, Buffer *out);

#endif
