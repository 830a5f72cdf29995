#include "load/fit.h"

enum { ETI_660_PROGRAM = 0x600, LONGEST_WALK = 256 };

size_t fit_size(const Program *program, const Layout *layout) {
    const Image *image = program->image;
    if (program->has_interpreter || image->start != layout->program ||
        image->count != image->end - image->start)
        return 0;
    return MAX(program->size, (size_t)image->count);
}

/* "; use --ram 8K", if more memory would make room for `size` bytes. */
static Phrase offer_ram(const Layout *layout, size_t size) {
    const Wiring *wiring = wiring_of(layout->variant->board);
    const bool room_grows =
        !layout->has_interpreter || layout->variant->origin_kind == ORIGIN_TOP_PAGE;
    const size_t needed = size + layout->ram_end - (layout->program_end - layout->program);
    Phrase phrase = {"; shorten it, or see `cosmac variants` for more room"};
    for (uint32_t ram = 64 * KILOBYTE; ram >= MAX(needed, (size_t)KILOBYTE); ram /= 2)
        if (room_grows && wiring->takes_ram(ram))
            FORMAT(phrase.text, "; use --ram %s", describe_ram_size(ram).text);
    return phrase;
}

static const Region *first_overlap(const Image *image, const Layout *layout, bool interpreter,
                                   uint32_t *address) {
    for (*address = image->start; *address < image->end; ++*address) {
        const Region *region = layout_region_at(layout, *address);
        if (image->present[*address] && region &&
            (region->kind == REGION_INTERPRETER) == interpreter)
            return region;
    }
    return NULL;
}

static bool check_size(const Program *program, const Layout *layout, Buffer *notes,
                       CosmacError *error) {
    const size_t size = fit_size(program, layout);
    const uint32_t room = layout->program_end - layout->program;
    if (size <= room)
        return true;
    uint32_t address = 0;
    const Region *code = first_overlap(program->image, layout, true, &address);
    if (code)
        return FAIL(error,
                    "too large: %zu bytes, and %u fit on %s. It would lie on top of the %s "
                    "at %04X; shorten it, or try another --%s",
                    size, room, layout->variant->name, code->name, address,
                    code->start == layout->code && layout->variant->origin_kind == ORIGIN_CHOSEN
                        ? "origin"
                        : "variant");
    const uint32_t most = layout->ram_end - layout->program;
    if (size > most) {
        Phrase spill = {""};
        if (most > room)
            FORMAT(spill.text, " (%u at the very most)", most);
        return FAIL(error, "too large: %zu bytes, and %u fit on %s with %s%s%s", size, room,
                    layout->variant->name, describe_ram_size(layout->ram_size).text, spill.text,
                    offer_ram(layout, size).text);
    }
    buffer_printf(notes,
                  "warning: %zu bytes, and %u fit, so its end lies where the interpreter "
                  "keeps its stack and may be overwritten%s\n",
                  size, room, offer_ram(layout, size).text);
    return true;
}

bool fit_check_ram(const Image *image, const Layout *layout, CosmacError *error) {
    const Wiring *wiring = wiring_of(layout->variant->board);
    for (uint32_t address = image->start; address < image->end; address++)
        if (image->present[address] &&
            wiring->ram_cell(layout->ram_size, (uint16_t)address) != (int32_t)address &&
            address >= layout->ram_end)
            return FAIL(error, "%04X lies outside RAM, which ends at %04X; raise --ram", address,
                        layout->ram_end - 1);
    return true;
}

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

static bool written_for(const Variant *variant, const Layout *layout, const char *evidence,
                        CosmacError *error) {
    return FAIL(error, "written for %04X (%s), but %s loads programs at %04X; use --variant %s",
                variant->program, evidence, layout->variant->name, layout->program, variant->name);
}

static bool check_address(const Image *image, const Layout *layout, CosmacError *error) {
    const bool starts = image_has(image, layout->variant->entry);
    uint32_t from = 0;
    uint32_t target = 0;
    const bool strays = starts && first_target(image, layout->variant->entry, &from, &target) &&
                        !image_has(image, target) && !layout_region_at(layout, target);
    Phrase evidence = {"its bytes are there"};
    if (strays)
        FORMAT(evidence.text, "%04X at %04X goes there", image_word(image, from), from);

    for (const Variant *other = variants; other < variants + VARIANT_COUNT; other++) {
        const bool jumps_there = target >= other->entry && target < other->program + image->count;
        if (other->program && other->program != layout->program &&
            (strays ? jumps_there : !starts && image->start == other->program))
            return written_for(other, layout, evidence.text, error);
    }
    const bool eti_jump = target >= ETI_660_PROGRAM && target < ETI_660_PROGRAM + image->count;
    if (strays ? eti_jump : !starts && image->start == ETI_660_PROGRAM)
        return FAIL(error,
                    "written for 0600 (%s) with nothing at %04X that leads on, so it is for "
                    "the ETI 660, which cosmac does not emulate; find a VIP version",
                    evidence.text, layout->program);
    if (!starts && image->start == 0)
        return FAIL(error,
                    "lies on top of the interpreter, at 0000, with no CHIP-8 program at "
                    "%04X; if it is machine code, use --interpreter none",
                    layout->program);
    return true;
}

/* A few bytes inside the interpreter, beside a whole program, are a patch of the kind that
 * magazines printed. Anything more is an accident. */
static bool check_overlap(const Image *image, const Layout *layout, Buffer *notes,
                          CosmacError *error) {
    uint32_t address = 0;
    const Region *code = first_overlap(image, layout, true, &address);
    if (code && (layout->variant->board != BOARD_VIP || !image_has(image, layout->program)))
        return FAIL(error,
                    "its bytes at %04X lie on top of the %s of %s (%04X-%04X); move them, "
                    "or try another --variant",
                    address, code->name, layout->variant->name, code->start, code->end - 1);
    if (code)
        buffer_printf(notes, "patches the interpreter, from %04X\n", address);
    else if (!image_has(image, layout->variant->entry))
        buffer_printf(notes, "warning: has nothing at %04X, where a program starts\n",
                      layout->variant->entry);
    return true;
}

static bool check_all(const Program *program, const Layout *layout, Buffer *notes,
                      CosmacError *error) {
    const Image *image = program->image;
    const bool plain = layout->has_interpreter && !program->has_interpreter;
    return (!plain || check_address(image, layout, error)) &&
           check_size(program, layout, notes, error) && fit_check_ram(image, layout, error) &&
           (!plain || check_overlap(image, layout, notes, error));
}

bool fit_check(const Program *program, const Layout *layout, bool force, Buffer *notes,
               CosmacError *error) {
    if (check_all(program, layout, notes, error))
        return true;
    const CosmacError cause = *error;
    if (!force)
        return FAIL(error, "%s (--force loads it anyway)", cause.message);
    buffer_printf(notes, "warning: %s\n", cause.message);
    image_crop(program->image, 0, layout->ram_end); /* never wrap onto the interpreter */
    return true;
}
