#include "recognise/peripherals.h"

#include "recognise/serial_program.h"

#include <stdlib.h>

enum {
    STEPS = 150000,
    STEPS_AFTER_KEY = 5000,
    START_FRAMES = 200,
    OPENING = 16 /* instructions */
};
enum { OUT = 0x60, PREFIX_1804 = 0x68, INP = 0x68, SEP_R4 = 0xD4 };
enum { UPPER_HALF = 0x8000, VIP_MONITOR_END = 0x8200, VP550_END = 0x8040, VIDEO_RAM = 0xC000 };

/* What a program did with the world outside its own bytes. */
typedef struct {
    uint32_t instructions;
    uint8_t last_output[8];   /* on each port */
    uint8_t vdp_registers[8]; /* on each port, a bit for each of 80 to 87 that was sent */
    uint32_t reads_after_key[8];
    uint32_t disk_polls, uart_polls;
    uint32_t sound_writes, other_high_writes;
    uint32_t fill_start, fill_size, screen; /* runs of spaces that were written to high memory */
    bool has_1804_code, has_picture;
    uint32_t missing_code; /* the address outside the program that it ran into, or 0 */
} Observation;

static void note_port(Observation *seen, const CosmacMachine *machine, Access access) {
    enum { DISK_SELECT = 2, DISK_DATA = 3, DISK_STATUS = 7, UART_CONTROL = 3 };
    const uint32_t port = access.opcode & 7U;
    if (access.opcode > INP) {
        const bool has_uart = seen->last_output[UART_CONTROL]; /* It is set up before any poll. */
        seen->reads_after_key[port] += machine->board.key_strobe;
        seen->disk_polls +=
            port == DISK_DATA && !has_uart && seen->last_output[DISK_SELECT] == DISK_STATUS;
        seen->uart_polls += port == UART_CONTROL && has_uart;
        return;
    }
    /* A TMS9918 takes a value, and then 80 plus the number of a register. */
    const uint8_t byte = cosmac_read(machine, access.address);
    if ((byte & 0xF8) == 0x80 && (seen->last_output[port] & 0xF8) != 0x80 && port != 4)
        seen->vdp_registers[port] |= (uint8_t)(1U << (byte & 7));
    seen->last_output[port] = byte;
}

static void note_write(Observation *seen, uint32_t address, uint8_t byte) {
    enum { SMALLEST_SCREEN = 512 };
    if (address < UPPER_HALF)
        return;
    *(address < VP550_END ? &seen->sound_writes : &seen->other_high_writes) += 1;
    if (byte != ' ' || address < VIDEO_RAM)
        return;
    if (address + 1 == seen->fill_start)
        seen->fill_start = address;
    else if (address != seen->fill_start + seen->fill_size)
        seen->fill_size = 0;
    if (!seen->fill_size)
        seen->fill_start = address;
    if (++seen->fill_size >= SMALLEST_SCREEN)
        seen->screen = seen->fill_start;
}

static bool is_1804_operation(uint8_t second_byte) {
    return is_one_of((char)(second_byte & 0xF0), "\x20\x60\x80\x90\xA0\xC0");
}

/* Returns false when there is nothing more to learn. `own` has the program's bytes. */
static bool note_instruction(Observation *seen, const CosmacMachine *machine, Image *own) {
    const uint16_t pc = machine_pc(machine);
    const Access access = machine_next_access(machine);
    const bool is_monitor =
        bus_read_cell(&machine->board.bus, pc) / ROM_SIZE == CELLS_ROM / ROM_SIZE;
    if (is_monitor)
        return true;
    if (!own->present[pc] && !machine_typing_flag(machine)) {
        seen->missing_code = pc >= VIP_MONITOR_END && !own->present[pc - 1] ? pc : 0;
        return false;
    }
    seen->instructions++;
    seen->has_picture |= machine_video(machine)->on;
    if (access.opcode == PREFIX_1804) {
        seen->has_1804_code = is_1804_operation(cosmac_read(machine, (uint16_t)(pc + 1)));
        return false;
    }
    if ((access.opcode & 0xF0) == OUT && access.opcode != OUT)
        note_port(seen, machine, access);
    if (access.kind == ACCESS_WRITE) {
        own->present[access.address] = true;
        note_write(seen, access.address, machine->board.cpu.d);
    }
    return true;
}

/* `key` is held at the start, unless it is NO_KEY. */
static Observation observe(const Program *program, const MachineConfig *config, int key) {
    Observation seen = {0};
    Program placed = program_copy(program);
    CosmacMachine *machine = placed.image ? place_program(program, config) : NULL;
    Script script = {0};
    if (machine) {
        program_place(&placed, config_starts_outside_ram(config) ? config->wiring.start : 0);
        detection_hold_key(key, &script);
        cosmac_input(machine, COSMAC_TYPE, 'K');
    }
    /* A BASIC takes long to start, and only what it does with the key matters. */
    const bool has_keyboard = machine && machine_typing_flag(machine);
    while (has_keyboard && machine->type_ahead.count && machine->frame < START_FRAMES &&
           !machine_is_asleep(machine))
        script_run(&script, machine, machine->cycle + 2);
    for (uint32_t step = 0;
         machine && step < (has_keyboard ? STEPS_AFTER_KEY : STEPS) && !machine_is_asleep(machine);
         step++) {
        if (machine_next_cycle(machine) == CDP1802_FETCH &&
            !note_instruction(&seen, machine, placed.image))
            break;
        script_step(&script, machine);
    }
    script_free(&script);
    cosmac_free(machine);
    program_free(&placed);
    return seen;
}

static bool has_opcode(const Image *image, uint8_t opcode) {
    return memchr(image->bytes, opcode, image->end);
}

/* Some programs choose their keyboard by a key that is held at the start. */
static bool try_keyboard(const Program *program, const Variant *variant, uint8_t port, int keys,
                         Detection *detection) {
    MachineConfig config = {0};
    detection_apply(detection, &config);
    config.expansions.added =
        EXPANSION_KEYBOARD | (variant == detection->variant ? detection->expansions.added : 0);
    config.variant = variant;
    config.ram_size = variant->board->takes_ram(config.ram_size) ? config.ram_size : 0;
    for (int key = NO_KEY; key < keys && has_opcode(program->image, INP | port); key++) {
        const Observation seen = observe(program, &config, key);
        if (!seen.reads_after_key[port] || !seen.has_picture)
            continue;
        FORMAT(detection->why,
               "The program is 1802 machine code, and it reads the %s's ASCII keyboard",
               variant->board->name);
        if (key != NO_KEY)
            APPEND(detection->why, " if key %X is held at the start", key);
        detection->variant = variant;
        detection->ram_size = config.ram_size;
        detection->expansions = config.expansions;
        detection->held_key = (uint8_t)(key + 1);
        return true;
    }
    return false;
}

void detect_peripherals(const Program *program, Detection *detection) {
    enum { VIP_KEYBOARD = 3, MENU_KEYS = 4, SMALLEST_BASIC = 4 * KILOBYTE };
    const Variant *vip = variant_default();
    MachineConfig config = {0};
    detection_apply(detection, &config);
    config.expansions.added |= EXPANSION_SUPER_SOUND;
    const Observation seen =
        detection->variant == vip ? observe(program, &config, NO_KEY) : (Observation){0};
    if (seen.sound_writes > 1 && !seen.other_high_writes) {
        FORMAT(detection->why,
               "The program is 1802 machine code, and it plays the VIP's VP-550 sound board");
        detection->expansions.added |= EXPANSION_SUPER_SOUND;
    } else if (!try_keyboard(program, vip, VIP_KEYBOARD,
                             program->image->end < SMALLEST_BASIC ? 0 : MENU_KEYS, detection)) {
        try_keyboard(program, variant_with(INSTRUCTIONS_ELF), 7, 0, detection);
    }
}

/* Any bytes may run into a 68, so most of the others must look like the 1804's instructions too. */
static bool is_for_1804(const Image *image, const Observation *seen, bool is_code) {
    uint32_t prefixes = 0;
    uint32_t valid = 0;
    for (uint32_t at = image->start; at + 1 < image->end; at++) {
        prefixes += image->bytes[at] == PREFIX_1804;
        valid += image->bytes[at] == PREFIX_1804 && is_1804_operation(image->bytes[at + 1]);
    }
    return seen->has_1804_code && (is_code || seen->instructions <= OPENING) &&
           3 * valid >= 2 * prefixes;
}

/* Returns what completes "The program needs", or an empty phrase. */
static Phrase describe_need(const Image *image, const Observation *seen, bool is_code) {
    enum { ENOUGH_REGISTERS = 5, ENOUGH_POLLS = 100, VIS_PAGE_MEMORY = 0xF800 };
    Phrase need = {""};
    bool has_vdp = false;
    for (size_t port = 0; port < COUNT(seen->vdp_registers); port++)
        has_vdp |= count_bits(seen->vdp_registers[port]) >= ENOUGH_REGISTERS;
    if (is_for_1804(image, seen, is_code))
        FORMAT(need.text, "the added instructions of an 1804, 1805 or 1806");
    else if (has_vdp)
        FORMAT(need.text, "a TMS9918 video chip");
    else if (seen->screen >= VIS_PAGE_MEMORY)
        FORMAT(need.text, "the CDP1869 and CDP1870 video chips");
    else if (seen->screen)
        FORMAT(need.text, "a 6845 or 6847 video board");
    else if (seen->disk_polls)
        FORMAT(need.text, "an IDE disk");
    else if (seen->uart_polls >= ENOUGH_POLLS)
        FORMAT(need.text, "a CDP1854 UART");
    return need;
}

/* An Elf/OS program starts with its address, its length and its entry point. */
bool is_for_elf_os(const Program *program) {
    enum { HEADER = 6, USUAL_ADDRESS = 0x2000, PADDING = 128 };
    const Image *image = program->image;
    const uint32_t length = image_word(image, 2);
    return !program->placed && image_word(image, 0) == USUAL_ADDRESS &&
           image_word(image, 4) - (uint32_t)USUAL_ADDRESS < length && length <= image->end &&
           image->end - length <= HEADER + PADDING;
}

/* Returns an address in a ROM that the program calls again and again, by RCA's SEP R4, or 0. */
static uint32_t called_rom(const Program *program) {
    enum { ENOUGH_CALLS = 3 };
    const Image *image = program->image;
    for (uint32_t at = image->start; at + 2 < image->end; at++) {
        const uint32_t target = image_word(image, at + 1);
        if (image->bytes[at] != SEP_R4 || target < VIP_MONITOR_END || image_has(image, target))
            continue;
        uint32_t calls = 0;
        for (uint32_t next = at; next + 2 < image->end; next++)
            calls += image->bytes[next] == SEP_R4 && image_word(image, next + 1) == target;
        if (calls >= ENOUGH_CALLS)
            return target;
    }
    return 0;
}

void detect_missing_hardware(const Program *program, Detection *detection) {
    MachineConfig configs[MOST_PLACEMENTS];
    const bool is_code = detection->kind == KIND_MACHINE_CODE;
    const size_t count = list_placements(program, configs);
    Phrase need = {""};
    uint32_t missing_code = 0;
    if (is_for_elf_os(program))
        FORMAT(need.text, "Elf/OS on a disk");
    for (size_t i = 0; i < count && !need.text[0]; i++) {
        const Observation seen = observe(program, &configs[i], NO_KEY);
        need = describe_need(program->image, &seen, is_code);
        missing_code = i ? missing_code : seen.missing_code;
    }
    /* Raw bytes may themselves be the ROM that they call. */
    const uint32_t rom =
        program->placed || (count && !configs[0].wiring.start) ? called_rom(program) : 0;
    if (need.text[0])
        *detection = detection_of(
            KIND_MACHINE_CODE, NULL,
            "The program is 1802 machine code that needs %s, which cosmac does not have",
            need.text);
    else if (rom && detection->kind != KIND_CHIP8 && (program->placed || missing_code))
        *detection = detection_of(KIND_MACHINE_CODE, NULL,
                                  "The program is 1802 machine code that calls a monitor or a BIOS "
                                  "at %04X, so it needs that ROM beside it",
                                  rom);
}
