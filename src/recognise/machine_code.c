#include "recognise/machine_code.h"

#include "asm/flow.h"
#include "machine/script.h"

#include <stdlib.h>

enum { STEPS = 40000, VIP_ROM = 0x8000 };
/* The trial is short, so keys come about ten times as fast as they do in play. */
enum { STEPS_TO_A_KEY_FRAME = 160, FIRST_KEY_FRAME = 16, STEPS_TO_A_KEY = 5000 };
enum { COLOUR_RAM = 0xC000, COLOUR_RAM_END = 0xE000, USUAL_RAM = 4 * KILOBYTE };
enum { INC = 0x1, DEC = 0x2, GLO = 0x8, GHI = 0x9, PLO = 0xA, PHI = 0xB, SEP = 0xD };
enum { IDL = 0x00, OUT_2 = 0x62, OUT_4 = 0x64, NO_INSTRUCTION = 0x68, INP_4 = 0x6C };

/* The hardware that the code uses. */
typedef struct {
    bool latches_key, uses_port_4, reads_top_page, calls_rom, writes_colour;
    uint8_t flags;
} IoUse;

typedef struct {
    const Image *image;
    bool executed[ADDRESS_SPACE], written[ADDRESS_SPACE];
    uint16_t set;                             /* a bit for each register that has been set */
    uint32_t instructions, loads, unset_uses; /* each counted once per address */
    uint32_t highest_written;
    uint16_t last; /* the address of the latest instruction */
    bool crashed, is_idle;
    IoUse io;
} CodeTrial;

static void note_io(IoUse *io, uint8_t opcode) {
    io->latches_key |= opcode == OUT_2;
    io->uses_port_4 |= opcode == OUT_4 || opcode == INP_4;
    io->flags |= cdp1802_tested_flag(opcode);
}

/* Counts uses of registers that were never set. R0 is valid at reset, and so is R1's high byte, in
 * which the VIP's monitor leaves the top page of RAM. */
static void note_registers(CodeTrial *trial, Access access, bool is_new) {
    const uint32_t group = access.opcode >> 4;
    const uint32_t n = access.kind == ACCESS_NONE ? access.opcode & 15U : access.via;
    const bool uses = access.kind != ACCESS_NONE || group == INC || group == DEC || group == GLO ||
                      group == GHI || group == SEP;
    if (group == PLO || group == PHI) {
        trial->set |= (uint16_t)(1U << n);
        trial->loads += is_new;
    } else if (uses && !(trial->set >> n & 1)) {
        trial->io.reads_top_page |= group == GHI && n == 1 && trial->instructions < 16;
        trial->unset_uses += is_new && !(group == GHI && n == 1);
    }
}

static void note_write(CodeTrial *trial, uint16_t address, const Board *board) {
    trial->written[address] = true;
    if (board_ram_cell(board, address) != NO_CELL)
        trial->highest_written = MAX(trial->highest_written, address);
    else
        trial->io.writes_colour |= address >= COLOUR_RAM && address < COLOUR_RAM_END;
}

static void note_instruction(CodeTrial *trial, const CosmacMachine *machine) {
    const uint16_t pc = machine_pc(machine);
    const Access access = machine_next_access(machine);
    if (bus_read_cell(&machine->board.bus, pc) >= CELLS_ROM) {
        trial->io.calls_rom |= trial->instructions && machine_board(machine)->monitor;
        return;
    }
    const bool is_new = !trial->executed[pc];
    trial->executed[pc] = true;
    trial->instructions += is_new;
    trial->last = pc;
    trial->is_idle = access.opcode == IDL && !machine->board.video.on;
    trial->crashed =
        (!trial->image->present[pc] && !trial->written[pc]) || access.opcode == NO_INSTRUCTION;
    if (!trial->written[pc])
        note_io(&trial->io, access.opcode);
    note_registers(trial, access, is_new);
    if (access.kind == ACCESS_WRITE)
        note_write(trial, access.address, &machine->board);
}

/* Many programs wait for a key, or for IN, before they do anything. Menus count from 1. */
static void press_keys(RandomKeys *keys, uint32_t step, CosmacMachine *machine) {
    InputEvent event;
    if (random_keys_next(keys, step / STEPS_TO_A_KEY_FRAME, (uint16_t)(2U << step / STEPS_TO_A_KEY),
                         &event)) {
        cosmac_input(machine, event.control, event.value);
        cosmac_input(machine, COSMAC_IN_BUTTON, keys->is_down);
    }
}

static void run_on(const Variant *variant, uint32_t ram_size, CodeTrial *trial) {
    Error ignored;
    CosmacMachine *machine = load_empty(
        &(MachineConfig){.variant = variant, .ram_size = ram_size, .bare = true}, &ignored);
    RandomKeys keys = {.next_frame = FIRST_KEY_FRAME};
    const Image *image = trial->image;
    memset(trial, 0, sizeof *trial);
    trial->image = image;
    trial->set = 1;
    trial->crashed = !machine || image->end > ram_size;
    for (uint32_t address = 0; !trial->crashed && address < image->end; address++)
        cosmac_write(machine, (uint16_t)address, image->bytes[address]);
    for (uint32_t step = 1; step < STEPS && !trial->crashed && !trial->is_idle;
         step++, cosmac_step(machine)) {
        if (trial->instructions)
            press_keys(&keys, step, machine);
        if (machine_next_cycle(machine) == CDP1802_FETCH)
            note_instruction(trial, machine);
    }
    cosmac_free(machine);
}

/* Adds the hardware used by code that did not run. Returns whether most of the bytes are code. */
static bool scan_rest(const CodeTrial *trial, IoUse *io) {
    const Image *image = trial->image;
    Flow *flow = flow_new(image, 0);
    uint32_t code = 0;
    uint32_t size = 0;
    for (uint32_t address = 0; flow && address < image->end; address++)
        if (trial->executed[address])
            flow_follow(flow, address, BYTE_1802);
    for (uint32_t address = 0; flow && address < image->end; address++) {
        if (flow->kinds[address] == BYTE_1802)
            note_io(io, image->bytes[address]);
        code += image->bytes[address] && flow->kinds[address] != BYTE_DATA;
        size += image->bytes[address] != 0;
    }
    free(flow);
    return code && code * 4 >= size * 3;
}

static CodeLikelihood likelihood(const CodeTrial *trial, bool is_mostly_code) {
    enum { SHORTEST_OPENING = 8, LONG_RUN = 24, FEW_BYTES = 16 };
    const bool sets_registers =
        trial->loads >= 2 && 6 * trial->unset_uses <= trial->instructions &&
        trial->instructions >= (trial->crashed ? LONG_RUN : SHORTEST_OPENING);
    if (sets_registers)
        return CODE_CERTAIN;
    const bool is_plausible =
        trial->image->count <= FEW_BYTES ||
        (trial->instructions >= 4 && 12 * trial->unset_uses <= trial->instructions);
    /* Most CHIP-8 soon has a 00, which is IDL. Real code uses IDL to stop only at its very end. */
    const bool stops_early =
        trial->is_idle && (trial->last + 1U < trial->image->end || trial->unset_uses);
    return !trial->crashed && !stops_early && trial->instructions > 1 && is_mostly_code &&
                   is_plausible
               ? CODE_POSSIBLE
               : CODE_UNLIKELY;
}

static const char *sign_of_vip(const IoUse *io) {
    if (io->latches_key && io->flags & CDP1802_EF3)
        return "it reads the VIP's keypad";
    if (io->calls_rom)
        return "it calls the VIP's monitor";
    return io->reads_top_page ? "it takes the size of RAM from the VIP's monitor" : NULL;
}

static const char *sign_of_elf(const IoUse *io) {
    if (io->uses_port_4)
        return "it uses the Elf's switches or hex display";
    return io->flags & CDP1802_EF4 && !io->latches_key ? "it reads the Elf's IN button" : NULL;
}

static uint32_t ram_needed(const CodeTrial *trial) {
    const uint32_t highest =
        MAX(trial->image->end - 1, trial->io.reads_top_page ? 0 : trial->highest_written);
    uint32_t size = USUAL_RAM;
    while (size <= highest)
        size *= 2;
    return size == USUAL_RAM ? 0 : size;
}

static CodeLikelihood choose_board(CodeTrial *trial, Detection *detection) {
    run_on(variant_default(), VIP_ROM, trial);
    IoUse all = trial->io;
    const bool is_mostly_code = scan_rest(trial, &all);
    const CodeLikelihood on_vip = likelihood(trial, is_mostly_code);
    /* Bytes that were scanned but not run may be data, unless most of the file is code. */
    const bool trusts_scan = is_mostly_code || (all.uses_port_4 && all.flags & CDP1802_EF4);
    const bool has_keypad =
        sign_of_vip(&trial->io) || (sign_of_vip(&all) && !(trial->io.flags & CDP1802_EF4));
    const char *elf = has_keypad ? NULL : sign_of_elf(&trial->io);
    const char *vip = elf ? NULL : sign_of_vip(&all);
    if (!elf && !vip && trusts_scan)
        elf = sign_of_elf(&all);
    if (!elf && trial->image->end > VIP_ROM)
        elf = "it is too large for a VIP";
    const bool has_colour = trial->io.writes_colour;
    if (elf)
        run_on(variant_with(INSTRUCTIONS_ELF), ADDRESS_SPACE, trial);
    *detection =
        detection_of(KIND_MACHINE_CODE, elf ? variant_with(INSTRUCTIONS_ELF) : variant_default(),
                     "The program is 1802 machine code and not CHIP-8, and %s",
                     elf   ? elf
                     : vip ? vip
                           : "nothing in it needs an Elf rather than a VIP");
    detection->ram_size = ram_needed(trial);
    detection->expansions.added = !elf && has_colour ? EXPANSION_COLOUR : 0;
    return elf ? MAX(on_vip, likelihood(trial, scan_rest(trial, &all))) : on_vip;
}

CodeLikelihood detect_machine_code(const Program *program, Detection *detection) {
    CodeTrial *trial = malloc(sizeof *trial);
    *detection = detection_of(KIND_MACHINE_CODE, variant_default(),
                              "The program is 1802 machine code and not CHIP-8");
    CodeLikelihood found = CODE_UNLIKELY;
    if (trial && program->image->present[0]) {
        trial->image = program->image;
        found = choose_board(trial, detection);
    }
    free(trial);
    return found;
}
