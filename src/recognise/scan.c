#include "recognise/scan.h"

#include "asm/flow.h"
#include "chip8/layout.h"

#include <stdlib.h>

enum { FAULT_COST = 4, SUBROUTINE_WORTH = 2, OWN_WORTH = 2 };

typedef struct {
    const Flow *flow;
    const Image *image;
    Layout layout;
    Survey *found;
    uint32_t address; /* of the instruction in hand */
} Reader;

static uint16_t word_at(const Reader *reader, int32_t offset) {
    return image_word(reader->image, (uint32_t)((int32_t)reader->address + offset));
}

static void see(const Reader *reader, Seen what) {
    Occurrence *occurrence = &reader->found->seen[what];
    if (!occurrence->count++)
        *occurrence = (Occurrence){1, (uint16_t)reader->address, word_at(reader, 0)};
}

static bool is_instruction(const Reader *reader, uint32_t address) {
    return address < ADDRESS_SPACE && reader->flow->kinds[address] == BYTE_CHIP8;
}

/* Zeros are room for code that the program writes, or the ETI 660's way to end. */
static void read_way_on(const Reader *reader, uint32_t address) {
    const bool is_zero = image_has(reader->image, address) && !image_word(reader->image, address);
    if (!is_instruction(reader, address) && !(is_zero && reader->found->instructions > 1))
        see(reader, SEEN_DEAD_END);
}

/* A subroutine nearly always starts where another ends. At a wrong address it does not. */
static void read_lead(const Reader *reader, uint32_t target, Role role) {
    const uint16_t before = image_word(reader->image, target - 2);
    if (!image_has(reader->image, target)) {
        see(reader, SEEN_STRAY);
    } else if (!is_instruction(reader, target)) {
        see(reader, SEEN_DEAD_END);
    } else {
        see(reader, SEEN_LEAD);
        if (role == ROLE_CALL && ((before & 0xFBFF) == 0x00EE || before >> 12 == 1))
            reader->found->score += SUBROUTINE_WORTH;
    }
}

static void read_control(const Reader *reader, const Chip8Form *form) {
    const uint32_t target = chip8_address(word_at(reader, 0));
    const uint32_t next = reader->address + chip8_length(form);
    switch (form->role) {
    case ROLE_JUMP:
    case ROLE_CALL:
        read_lead(reader, target, form->role);
        break;
    case ROLE_JUMP_INDEXED: /* V0 may take it further in */
        if (target + UINT8_MAX < reader->image->start || target >= reader->image->end)
            see(reader, SEEN_STRAY);
        break;
    case ROLE_MACHINE_CALL:
        see(reader, image_has(reader->image, target) ||
                            layout_is(&reader->layout, target, REGION_INTERPRETER)
                        ? SEEN_MACHINE_CALL
                        : SEEN_STRAY);
        break;
    case ROLE_POINT:
        if (image_has(reader->image, target))
            reader->found->score += reader->flow->kinds[target] == BYTE_DATA;
        else
            reader->found->score -= target >= PAGE_SIZE && target < reader->image->start;
        read_way_on(reader, next);
        break;
    case ROLE_RETURN:
    case ROLE_EXIT:
    case ROLE_JUMP_FIELD:
        break;
    default:
        read_way_on(reader, next);
    }
}

/* 5XY2 and 5XY3 are skips to Moews, and move memory in XO-CHIP, which has just set I for that. */
static bool follows_setting_of_i(const Reader *reader) {
    bool follows = false;
    for (int32_t offset = -2; offset >= -6; offset -= 2)
        follows |= word_at(reader, offset) >> 12 == 0xA ||
                   (word_at(reader, offset) & 0xF0FF) == 0xF01E ||
                   word_at(reader, offset - 2) == 0xF000;
    return follows;
}

static void read_dialect(const Reader *reader, const Chip8Form *form) {
    const uint16_t opcode = word_at(reader, 0);
    if (form->instruction_set &
        (INSTRUCTIONS_8X | INSTRUCTIONS_ETI | INSTRUCTIONS_PAGE_4 | INSTRUCTIONS_DEMO))
        see(reader, SEEN_OWN);
    else if ((opcode & 0xF0FF) == 0xF075)
        see(reader, SEEN_HEX_DISPLAY);
    else if (form->instruction_set & INSTRUCTIONS_SUPER &&
             form->role != ROLE_EXIT) /* it has run by then */
        see(reader, SEEN_SUPER_CHIP);
    else if (chip8_decode(opcode, INSTRUCTIONS_XO) &&
             (opcode >> 12 != 5 || follows_setting_of_i(reader)))
        see(reader, SEEN_XO_CHIP);
    else if (form->instruction_set & INSTRUCTIONS_EXTENDED)
        see(reader, SEEN_MOEWS);
    else if (form->instruction_set & INSTRUCTIONS_FIELDS)
        see(reader, SEEN_FIELD);
}

/* Octo compares by subtracting in VF, its authors use VF for scratch, and every shift names VY. */
static void read_style(const Reader *reader, const Chip8Form *form) {
    const uint16_t opcode = word_at(reader, 0);
    const bool compares = ((opcode & 0xFF0F) == 0x8F05 || (opcode & 0xFF0F) == 0x8F07) &&
                          (word_at(reader, 2) & 0x8FFE) == 0x0F00;
    const bool shifts = form->role == ROLE_SHIFT;
    if (shifts && chip8_x(opcode) != chip8_y(opcode))
        see(reader, SEEN_LOOSE_SHIFT);
    else if (compares || (shifts && chip8_x(opcode)) || opcode == 0xFF07 || opcode == 0xFF15 ||
             opcode == 0xFF18 || opcode == 0xEF9E || opcode == 0xEFA1)
        see(reader, SEEN_OCTO_IDIOM);
}

static void read_all(Reader *reader) {
    const Image *image = reader->image;
    Survey *found = reader->found;
    for (reader->address = image->start; reader->address < image->end; reader->address++) {
        found->content += image->bytes[reader->address] != 0;
        if (!is_instruction(reader, reader->address))
            continue;
        const Chip8Form *form = chip8_decode_any(word_at(reader, 0), reader->flow->instruction_set);
        found->instructions++;
        read_control(reader, form);
        read_dialect(reader, form);
        read_style(reader, form);
    }
    found->score +=
        (int32_t)(found->seen[SEEN_LEAD].count + OWN_WORTH * found->seen[SEEN_OWN].count) -
        FAULT_COST * (int32_t)survey_faults(found);
}

Survey survey(const Program *program, const Variant *variant) {
    Survey found = {.variant = variant};
    Program placed = program_copy(program);
    const InstructionSet fields =
        variant->instruction_set & INSTRUCTIONS_PAGE_0 ? INSTRUCTIONS_FIELDS : 0;
    Flow *flow = placed.image ? flow_new(placed.image, variant->instruction_set | fields) : NULL;
    if (flow) {
        program_place(&placed, variant->program);
        flow_follow(flow, variant->entry, BYTE_CHIP8);
        read_all(&(Reader){flow, placed.image, layout_default(variant), &found, 0});
    }
    free(flow);
    program_free(&placed);
    return found;
}

enum { LONGEST_WALK = 256, DEMO_OPENING = 0x3071 /* a branch to its interpreter */ };

static bool could_hold(const Program *program, const Variant *variant) {
    const Image *image = program->image;
    const Layout layout = layout_default(variant);
    const uint32_t start = program->placed ? image->start : variant->program;
    if (!variant->program && image_word(image, image->start) != DEMO_OPENING)
        return false;
    return variant->ram_size >= CHIP8_ADDRESSES || start + image->count <= layout.program_end;
}

Survey address_survey(const Program *program) {
    /* These load programs elsewhere than at 0200. The first to score best wins. */
    static const InstructionSet others[] = {INSTRUCTIONS_ETI, INSTRUCTIONS_8X, INSTRUCTIONS_PAGE_4,
                                            INSTRUCTIONS_DEMO};
    Survey best = survey(program, variant_default());
    for (size_t i = 0; i < COUNT(others); i++) {
        const Variant *variant = variant_with(others[i]);
        if (!could_hold(program, variant))
            continue;
        const Survey other = survey(program, variant);
        const bool lies_there = program->placed && program->image->start == variant->program &&
                                other.instructions && !best.instructions &&
                                (other.score >= 0 || board_has_interpreter_in_rom(variant->board));
        const bool is_far_better = other.score > 8 && other.score > 2 * best.score + 8;
        if (lies_there ||
            (other.score > best.score && (survey_is_convincing(&other) || is_far_better)))
            best = other;
    }
    return best;
}

bool address_prefers(const Program *program, const Variant *own, const Variant *other) {
    if (own->program == other->program)
        return false;
    const Survey there = survey(program, own);
    const Survey here = survey(program, other);
    return there.instructions &&
           (!here.instructions || (there.seen[SEEN_LEAD].count && there.score > here.score));
}

Phrase address_evidence(const Program *program, const Survey *best) {
    Phrase evidence;
    if (program->placed)
        FORMAT(evidence.text, "it lies at %04X, with nothing at 0200", best->variant->program);
    else
        FORMAT(evidence.text, "its jumps only make sense if it loads at %04X",
               best->variant->program);
    return evidence;
}

/* Follows the opening instructions to the first that names an address. */
static bool first_target(const Image *image, uint32_t entry, uint32_t *target) {
    for (uint32_t at = entry; image_has(image, at + 1) && at < entry + LONGEST_WALK; at += 2) {
        const uint16_t opcode = image_word(image, at);
        const Chip8Form *form = chip8_decode(opcode, INSTRUCTIONS_CORE);
        *target = chip8_address(opcode);
        if (form && (form->role == ROLE_JUMP || form->role == ROLE_CALL))
            return true;
    }
    return false;
}

/* From 0200 up, a longer interpreter has nothing for a program to jump to. */
static bool is_interpreters(const Layout *layout, uint32_t address) {
    return layout_region_at(layout, address) &&
           !(layout->variant->source && address >= variant_default()->program);
}

static bool leads_to_another(const Image *image, const Layout *layout, uint32_t target) {
    for (const Variant *other = variants; other < variants + VARIANT_COUNT; other++)
        if (other->program && other->program != layout->program && !other->base &&
            target >= other->entry && target < other->program + image->count)
            return true;
    return false;
}

/* CHIP-8X's programs lie so near the VIP's that they are let in, with a note. */
bool address_is_hopeless(const Program *program, const Layout *layout) {
    const Image *image = program->image;
    uint32_t target = 0;
    if (!layout->has_interpreter || program->has_interpreter)
        return false;
    if (!image_has(image, layout->variant->entry))
        return !image->start || leads_to_another(image, layout, image->start);
    return first_target(image, layout->variant->entry, &target) && !image_has(image, target) &&
           !is_interpreters(layout, target) && leads_to_another(image, layout, target);
}
