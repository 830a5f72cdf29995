#include "recognise/machine_code.h"

#include "asm/flow.h"
#include "machine/machine.h"
#include "machine/script.h"

#include <stdlib.h>

enum { STEPS = 40000, VIP_ROM = 0x8000 };
/* The trial is short, so keys come about ten times as fast as they do in play. */
enum { STEPS_TO_A_KEY_FRAME = 160, FIRST_KEY_FRAME = 16, STEPS_TO_A_KEY = 5000 };
enum { COLOUR_RAM = 0xC000, COLOUR_RAM_END = 0xE000, USUAL_RAM = 4 * KILOBYTE };
enum { INC = 0x1, DEC = 0x2, GLO = 0x8, GHI = 0x9, PLO = 0xA, PHI = 0xB, SEP = 0xD };
enum { IDL = 0x00, OUT_2 = 0x62, OUT_4 = 0x64, NO_INSTRUCTION = 0x68, INP_4 = 0x6C };

/* What it does with the world. */
typedef struct {
    bool latches_key, uses_port_4, asks_top_page, calls_rom, writes_colour;
    uint8_t flags;
} Ports;

typedef struct {
    const Image *image;
    bool executed[ADDRESS_SPACE], written[ADDRESS_SPACE];
    uint16_t set;                                /* a bit for each register */
    uint32_t instructions, settings, blind_uses; /* each counted once for its address */
    uint32_t highest_written;
    uint16_t last; /* address */
    bool lost, is_asleep;
    Ports ports;
} Run;

static void note_ports(Ports *ports, uint8_t opcode) {
    ports->latches_key |= opcode == OUT_2;
    ports->uses_port_4 |= opcode == OUT_4 || opcode == INP_4;
    ports->flags |= cdp1802_tested_flag(opcode);
}

/* Clearing a register's top half from R0, or taking the VIP's top page from R1, is not blind. */
static void note_registers(Run *run, Access access, bool is_new) {
    const uint32_t group = access.opcode >> 4;
    const uint32_t n = access.kind == ACCESS_NONE ? access.opcode & 15U : access.via;
    const bool uses = access.kind != ACCESS_NONE || group == INC || group == DEC || group == GLO ||
                      group == GHI || group == SEP;
    if (group == PLO || group == PHI) {
        run->set |= (uint16_t)(1U << n);
        run->settings += is_new;
    } else if (uses && !(run->set >> n & 1)) {
        run->ports.asks_top_page |= group == GHI && n == 1 && run->instructions < 16;
        run->blind_uses += is_new && !(group == GHI && n == 1);
    }
}

static void note_write(Run *run, uint16_t address, const Board *board) {
    run->written[address] = true;
    if (board_ram_cell(board, address) != NO_CELL)
        run->highest_written = MAX(run->highest_written, address);
    else
        run->ports.writes_colour |= address >= COLOUR_RAM && address < COLOUR_RAM_END;
}

static void note_instruction(Run *run, const CosmacMachine *machine) {
    const uint16_t pc = machine_pc(machine);
    const Access access = machine_next_access(machine);
    if (bus_read_cell(&machine->board.bus, pc) >= CELLS_ROM) {
        run->ports.calls_rom |= run->instructions && machine_board(machine)->monitor;
        return;
    }
    const bool is_new = !run->executed[pc];
    run->executed[pc] = true;
    run->instructions += is_new;
    run->last = pc;
    run->is_asleep = access.opcode == IDL && !machine->board.video.on;
    run->lost = (!run->image->present[pc] && !run->written[pc]) || access.opcode == NO_INSTRUCTION;
    if (!run->written[pc])
        note_ports(&run->ports, access.opcode);
    note_registers(run, access, is_new);
    if (access.kind == ACCESS_WRITE)
        note_write(run, access.address, &machine->board);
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

static void try_on(const Variant *variant, uint32_t ram_size, Run *run) {
    Error ignored;
    CosmacMachine *machine = load_empty(
        &(MachineConfig){.variant = variant, .ram_size = ram_size, .bare = true}, &ignored);
    RandomKeys keys = {.next_frame = FIRST_KEY_FRAME};
    const Image *image = run->image;
    memset(run, 0, sizeof *run);
    run->image = image;
    run->set = 1;
    run->lost = !machine || image->end > ram_size;
    for (uint32_t address = 0; !run->lost && address < image->end; address++)
        cosmac_write(machine, (uint16_t)address, image->bytes[address]);
    for (uint32_t step = 1; step < STEPS && !run->lost && !run->is_asleep;
         step++, cosmac_step(machine)) {
        if (run->instructions)
            press_keys(&keys, step, machine);
        if (machine_next_cycle(machine) == CDP1802_FETCH)
            note_instruction(run, machine);
    }
    cosmac_free(machine);
}

/* Adds the ports of the code that was not run, and returns whether code is most of the bytes. */
static bool read_the_rest(const Run *run, Ports *ports) {
    const Image *image = run->image;
    Flow *flow = flow_new(image, 0);
    uint32_t code = 0;
    uint32_t size = 0;
    for (uint32_t address = 0; flow && address < image->end; address++)
        if (run->executed[address])
            flow_follow(flow, address, BYTE_1802);
    for (uint32_t address = 0; flow && address < image->end; address++) {
        if (flow->kinds[address] == BYTE_1802)
            note_ports(ports, image->bytes[address]);
        code += image->bytes[address] && flow->kinds[address] != BYTE_DATA;
        size += image->bytes[address] != 0;
    }
    free(flow);
    return code && code * 4 >= size * 3;
}

static CodeLikelihood likelihood(const Run *run, bool is_mostly_code) {
    enum { SHORTEST_OPENING = 8, LONG_RUN = 24, FEW_BYTES = 16 };
    const bool is_careful = run->settings >= 2 && 6 * run->blind_uses <= run->instructions &&
                            run->instructions >= (run->lost ? LONG_RUN : SHORTEST_OPENING);
    if (is_careful)
        return CODE_CERTAIN;
    const bool is_tidy = run->image->count <= FEW_BYTES ||
                         (run->instructions >= 4 && 12 * run->blind_uses <= run->instructions);
    /* Most CHIP-8 soon has a 00, which is IDL. Only at the very end is that a way to stop. */
    const bool stops_early =
        run->is_asleep && (run->last + 1U < run->image->end || run->blind_uses);
    return !run->lost && !stops_early && run->instructions > 1 && is_mostly_code && is_tidy
               ? CODE_POSSIBLE
               : CODE_UNLIKELY;
}

static const char *sign_of_vip(const Ports *ports) {
    if (ports->latches_key && ports->flags & CDP1802_EF3)
        return "it reads the VIP's keypad";
    if (ports->calls_rom)
        return "it calls the VIP's monitor";
    return ports->asks_top_page ? "it takes the size of RAM from the VIP's monitor" : NULL;
}

static const char *sign_of_elf(const Ports *ports) {
    if (ports->uses_port_4)
        return "it uses the Elf's switches or hex display";
    return ports->flags & CDP1802_EF4 && !ports->latches_key ? "it reads the Elf's IN button"
                                                             : NULL;
}

static uint32_t ram_needed(const Run *run) {
    const uint32_t highest =
        MAX(run->image->end - 1, run->ports.asks_top_page ? 0 : run->highest_written);
    uint32_t size = USUAL_RAM;
    while (size <= highest)
        size *= 2;
    return size == USUAL_RAM ? 0 : size;
}

static CodeLikelihood judge(Run *run, Detection *detection) {
    try_on(variant_default(), VIP_ROM, run);
    Ports all = run->ports;
    const bool is_mostly_code = read_the_rest(run, &all);
    const CodeLikelihood on_vip = likelihood(run, is_mostly_code);
    /* What was only read may be data, unless there is little of that. */
    const bool trusts_reading = is_mostly_code || (all.uses_port_4 && all.flags & CDP1802_EF4);
    const bool has_keypad =
        sign_of_vip(&run->ports) || (sign_of_vip(&all) && !(run->ports.flags & CDP1802_EF4));
    const char *elf = has_keypad ? NULL : sign_of_elf(&run->ports);
    const char *vip = elf ? NULL : sign_of_vip(&all);
    if (!elf && !vip && trusts_reading)
        elf = sign_of_elf(&all);
    if (!elf && run->image->end > VIP_ROM)
        elf = "it is too large for a VIP";
    const bool has_colour = run->ports.writes_colour;
    if (elf)
        try_on(variant_with(INSTRUCTIONS_ELF), ADDRESS_SPACE, run);
    *detection =
        detection_of(KIND_MACHINE_CODE, elf ? variant_with(INSTRUCTIONS_ELF) : variant_default(),
                     "It is 1802 machine code and not CHIP-8, and %s",
                     elf   ? elf
                     : vip ? vip
                           : "nothing in it needs an Elf rather than a VIP");
    detection->ram_size = ram_needed(run);
    detection->expansions.added = !elf && has_colour ? FIT_COLOUR : 0;
    return elf ? MAX(on_vip, likelihood(run, read_the_rest(run, &all))) : on_vip;
}

CodeLikelihood recognise_machine_code(const Program *program, Detection *detection) {
    Run *run = malloc(sizeof *run);
    *detection = detection_of(KIND_MACHINE_CODE, variant_default(),
                              "It is 1802 machine code and not CHIP-8");
    if (!run || !program->image->present[0]) {
        free(run);
        return CODE_UNLIKELY;
    }
    run->image = program->image;
    const CodeLikelihood found = judge(run, detection);
    free(run);
    return found;
}
