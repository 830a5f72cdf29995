#include "recognise/address.h"

enum { ETI_660_PROGRAM = 0x600, LONGEST_WALK = 256 };

/* Follows the opening instructions to the first that names an address. */
static bool first_target(const Image *image, uint32_t entry, uint32_t *from, uint32_t *target) {
    for (*from = entry; image_has(image, *from + 1) && *from < entry + LONGEST_WALK; *from += 2) {
        const uint16_t opcode = image_word(image, *from);
        const Chip8Form *form = chip8_decode(opcode, DIALECT_CORE);
        *target = chip8_address(opcode);
        if (form && (form->role == ROLE_JUMP || form->role == ROLE_CALL))
            return true;
    }
    return false;
}

/* From 0200 up, a longer interpreter has nothing for a program to jump to. */
static bool is_interpreters(const Layout *layout, uint32_t address) {
    return layout_region_at(layout, address) &&
           !(layout->variant->source && address >= variants[0].program);
}

static bool written_for(const Variant *variant, const Layout *layout, const char *evidence,
                        Error *error) {
    return FAIL_AS(error, PROBLEM_NEEDS_VARIANT, variant->name,
                   "written for %04X (%s), but %s loads programs at %04X", variant->program,
                   evidence, layout->variant->name, layout->program);
}

bool recognise_address(const Program *program, const Layout *layout, Error *error) {
    if (!layout->has_interpreter || program->has_interpreter)
        return true;
    const Image *image = program->image;
    const bool starts = image_has(image, layout->variant->entry);
    uint32_t from = 0;
    uint32_t target = 0;
    const bool strays = starts && first_target(image, layout->variant->entry, &from, &target) &&
                        !image_has(image, target) && !is_interpreters(layout, target);
    Phrase evidence = {"its bytes are there"};
    if (strays)
        FORMAT(evidence.text, "%04X at %04X goes there", image_word(image, from), from);

    for (const Variant *other = variants; other < variants + VARIANT_COUNT; other++) {
        const bool jumps_there = target >= other->entry && target < other->program + image->count;
        if (other->program && !other->source && other->program != layout->program &&
            (strays ? jumps_there : !starts && image->start == other->program))
            return written_for(other, layout, evidence.text, error);
    }
    const bool eti_jump = target >= ETI_660_PROGRAM && target < ETI_660_PROGRAM + image->count;
    if (layout->program != ETI_660_PROGRAM &&
        (strays ? eti_jump : !starts && image->start == ETI_660_PROGRAM))
        return FAIL_AS(
            error, PROBLEM_NEEDS_VARIANT, "eti-660",
            "written for 0600 (%s) with nothing at %04X that leads on, so it is for the ETI 660",
            evidence.text, layout->program);
    if (!starts && image->start == 0)
        return FAIL_AS(error, PROBLEM_MACHINE_CODE, "",
                       "lies on top of the interpreter, at 0000, with no CHIP-8 program at "
                       "%04X",
                       layout->program);
    return true;
}
