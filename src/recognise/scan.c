#include "recognise/scan.h"

#include "asm/flow.h"

#include <stdlib.h>

enum { FAULT_PENALTY = 4, SUBROUTINE_SCORE = 2, SPECIFIC_SCORE = 2 };

typedef struct {
    const Flow *flow;
    const Image *image;
    Layout layout;
    Scan *scan;
    uint32_t address; /* the current instruction's address */
} Scanner;

static uint16_t word_at(const Scanner *scanner, int32_t offset) {
    return image_word(scanner->image, (uint32_t)((int32_t)scanner->address + offset));
}

static void count(const Scanner *scanner, Seen what) {
    Occurrence *occurrence = &scanner->scan->seen[what];
    if (!occurrence->count++)
        *occurrence = (Occurrence){1, (uint16_t)scanner->address, word_at(scanner, 0)};
}

static bool is_instruction(const Scanner *scanner, uint32_t address) {
    return address < ADDRESS_SPACE && scanner->flow->kinds[address] == BYTE_CHIP8;
}

/* Zeros are allowed: they are room for generated code, or the end of an ETI 660 program. */
static void scan_next(const Scanner *scanner, uint32_t address) {
    const bool is_zero = image_has(scanner->image, address) && !image_word(scanner->image, address);
    if (!is_instruction(scanner, address) && !(is_zero && scanner->scan->instructions > 1))
        count(scanner, SEEN_DEAD_END);
}

/* At the right load address, a subroutine nearly always starts where other code ends. */
static void scan_jump(const Scanner *scanner, uint32_t target, Role role) {
    const uint16_t before = image_word(scanner->image, target - 2);
    if (!image_has(scanner->image, target)) {
        count(scanner, SEEN_BAD_JUMP);
    } else if (!is_instruction(scanner, target)) {
        count(scanner, SEEN_DEAD_END);
    } else {
        count(scanner, SEEN_JUMP);
        if (role == ROLE_CALL && ((before & 0xFBFF) == 0x00EE || before >> 12 == 1))
            scanner->scan->score += SUBROUTINE_SCORE;
    }
}

static void scan_control(const Scanner *scanner, const Chip8Form *form) {
    const uint32_t target = chip8_address(word_at(scanner, 0));
    const uint32_t next = scanner->address + chip8_length(form);
    switch (form->role) {
    case ROLE_JUMP:
    case ROLE_CALL:
        scan_jump(scanner, target, form->role);
        break;
    case ROLE_JUMP_INDEXED: /* V0 is added to the target. */
        if (target + UINT8_MAX < scanner->image->start || target >= scanner->image->end)
            count(scanner, SEEN_BAD_JUMP);
        break;
    case ROLE_MACHINE_CALL:
        count(scanner, image_has(scanner->image, target) ||
                               layout_is(&scanner->layout, target, REGION_INTERPRETER)
                           ? SEEN_MACHINE_CALL
                           : SEEN_BAD_JUMP);
        break;
    case ROLE_SET_I:
        if (image_has(scanner->image, target))
            scanner->scan->score += scanner->flow->kinds[target] == BYTE_DATA;
        else
            scanner->scan->score -= target >= PAGE_SIZE && target < scanner->image->start;
        scan_next(scanner, next);
        break;
    case ROLE_RETURN:
    case ROLE_EXIT:
    case ROLE_JUMP_FIELD:
        break;
    default:
        scan_next(scanner, next);
    }
}

/* 5XY2 and 5XY3 are skips in Moews's dialect. In XO-CHIP they move memory, so I is set first. */
static bool follows_setting_of_i(const Scanner *scanner) {
    bool follows = false;
    for (int32_t offset = -2; offset >= -6; offset -= 2)
        follows |= word_at(scanner, offset) >> 12 == 0xA ||
                   (word_at(scanner, offset) & 0xF0FF) == 0xF01E ||
                   word_at(scanner, offset - 2) == 0xF000;
    return follows;
}

static void scan_dialect(const Scanner *scanner, const Chip8Form *form) {
    const uint16_t opcode = word_at(scanner, 0);
    if (form->instruction_set &
        (INSTRUCTIONS_8X | INSTRUCTIONS_ETI | INSTRUCTIONS_PAGE_4 | INSTRUCTIONS_DEMO))
        count(scanner, SEEN_SPECIFIC);
    else if ((opcode & 0xF0FF) == 0xF075)
        count(scanner, SEEN_HEX_DISPLAY);
    else if (form->instruction_set & INSTRUCTIONS_SUPER &&
             form->role != ROLE_EXIT) /* 00FD only ends a program, so it is no evidence. */
        count(scanner, SEEN_SUPER_CHIP);
    else if (chip8_decode(opcode, INSTRUCTIONS_XO) &&
             (opcode >> 12 != 5 || follows_setting_of_i(scanner)))
        count(scanner, SEEN_XO_CHIP);
    else if (form->instruction_set & INSTRUCTIONS_EXTENDED)
        count(scanner, SEEN_MOEWS);
    else if (form->instruction_set & INSTRUCTIONS_FIELDS)
        count(scanner, SEEN_FIELD);
}

/* Octo compares by subtracting in VF and always names VY in a shift, and its authors use VF as a
 * temporary. */
static void scan_style(const Scanner *scanner, const Chip8Form *form) {
    const uint16_t opcode = word_at(scanner, 0);
    const bool compares = ((opcode & 0xFF0F) == 0x8F05 || (opcode & 0xFF0F) == 0x8F07) &&
                          (word_at(scanner, 2) & 0x8FFE) == 0x0F00;
    const bool shifts = form->role == ROLE_SHIFT;
    if (shifts && chip8_x(opcode) != chip8_y(opcode))
        count(scanner, SEEN_XY_SHIFT);
    else if (compares || (shifts && chip8_x(opcode)) || opcode == 0xFF07 || opcode == 0xFF15 ||
             opcode == 0xFF18 || opcode == 0xEF9E || opcode == 0xEFA1)
        count(scanner, SEEN_OCTO_IDIOM);
}

static void scan_all(Scanner *scanner) {
    const Image *image = scanner->image;
    Scan *scan = scanner->scan;
    for (scanner->address = image->start; scanner->address < image->end; scanner->address++) {
        scan->nonzero_bytes += image->bytes[scanner->address] != 0;
        if (!is_instruction(scanner, scanner->address))
            continue;
        const Chip8Form *form =
            chip8_decode_any(word_at(scanner, 0), scanner->flow->instruction_set);
        scan->instructions++;
        scan_control(scanner, form);
        scan_dialect(scanner, form);
        scan_style(scanner, form);
    }
    scan->score +=
        (int32_t)(scan->seen[SEEN_JUMP].count + SPECIFIC_SCORE * scan->seen[SEEN_SPECIFIC].count) -
        FAULT_PENALTY * (int32_t)scan_faults(scan);
}

Scan scan_program(const Program *program, const Variant *variant) {
    Scan scan = {.variant = variant};
    Program placed = program_copy(program);
    const InstructionSet fields =
        variant->instruction_set & INSTRUCTIONS_PAGE_0 ? INSTRUCTIONS_FIELDS : 0;
    Flow *flow = placed.image ? flow_new(placed.image, variant->instruction_set | fields) : NULL;
    if (flow) {
        program_place(&placed, variant->program);
        flow_follow(flow, variant->entry, BYTE_CHIP8);
        scan_all(&(Scanner){flow, placed.image, layout_default(variant), &scan, 0});
    }
    free(flow);
    program_free(&placed);
    return scan;
}

enum { LONGEST_OPENING = 256, DEMO_OPENING = 0x3071 /* a branch to its interpreter */ };

static bool could_hold(const Program *program, const Variant *variant) {
    const Image *image = program->image;
    const Layout layout = layout_default(variant);
    const uint32_t start = program->placed ? image->start : variant->program;
    if (!variant->program && image_word(image, image->start) != DEMO_OPENING)
        return false;
    return variant->ram_size >= CHIP8_ADDRESSES || start + image->count <= layout.program_end;
}

Scan scan_best_address(const Program *program) {
    /* These variants do not load programs at 0200. The earlier one wins a tie. */
    static const InstructionSet others[] = {INSTRUCTIONS_ETI, INSTRUCTIONS_8X, INSTRUCTIONS_PAGE_4,
                                            INSTRUCTIONS_DEMO};
    Scan best = scan_program(program, variant_default());
    for (size_t i = 0; i < COUNT(others); i++) {
        const Variant *variant = variant_with(others[i]);
        if (!could_hold(program, variant))
            continue;
        const Scan other = scan_program(program, variant);
        const bool starts_there =
            program->placed && program->image->start == variant->program && other.instructions &&
            !best.instructions &&
            (other.score >= 0 || board_has_interpreter_in_rom(variant->board));
        const bool is_far_better = other.score > 8 && other.score > 2 * best.score + 8;
        if (starts_there ||
            (other.score > best.score && (scan_is_convincing(&other) || is_far_better)))
            best = other;
    }
    return best;
}

bool scan_prefers(const Program *program, const Variant *own, const Variant *other) {
    if (own->program == other->program)
        return false;
    const Scan there = scan_program(program, own);
    const Scan here = scan_program(program, other);
    return there.instructions &&
           (!here.instructions || (there.seen[SEEN_JUMP].count && there.score > here.score));
}

/* Follows the opening instructions to the first that names an address. */
static bool first_target(const Image *image, uint32_t entry, uint32_t *target) {
    for (uint32_t at = entry; image_has(image, at + 1) && at < entry + LONGEST_OPENING; at += 2) {
        const uint16_t opcode = image_word(image, at);
        const Chip8Form *form = chip8_decode(opcode, INSTRUCTIONS_CORE);
        *target = chip8_address(opcode);
        if (form && (form->role == ROLE_JUMP || form->role == ROLE_CALL))
            return true;
    }
    return false;
}

/* Our own interpreters may extend past 0200, but a program never jumps into that part. */
static bool is_in_interpreter(const Layout *layout, uint32_t address) {
    return layout_region_at(layout, address) &&
           !(layout->variant->source && address >= variant_default()->program);
}

static bool is_in_other_variant(const Image *image, const Layout *layout, uint32_t target) {
    for (const Variant *other = variants; other < variants + VARIANT_COUNT; other++)
        if (other->program && other->program != layout->program && !other->base &&
            target >= other->entry && target < other->program + image->count)
            return true;
    return false;
}

/* CHIP-8X's load address is so near the VIP's that its programs pass, and only get a note. */
bool scan_is_wrong_address(const Program *program, const Layout *layout) {
    const Image *image = program->image;
    uint32_t target = 0;
    if (!layout->has_interpreter || program->has_interpreter)
        return false;
    if (!image_has(image, layout->variant->entry))
        return !image->start || is_in_other_variant(image, layout, image->start);
    return first_target(image, layout->variant->entry, &target) && !image_has(image, target) &&
           !is_in_interpreter(layout, target) && is_in_other_variant(image, layout, target);
}
