/* The COSMAC Elf with a CDP1861, after Weisbecker's articles in Popular Electronics.
 *
 *   OUT 1 / INP 1  display off / on         EF1  1861       RUN   drives CLEAR
 *   OUT 4 / INP 4  hex display / toggles    EF4  IN button  LOAD  drives WAIT
 *   Q              lamp and tone                            MP    blocks writes to RAM
 *
 * Few Elfs were built just so. The board's Wiring gives the ports, flags, memory and crystal, and
 * may leave out the 1861. The Elf II's ASCII keyboard is on INP 7, and holds EF3 true until then.
 */
#include "boards/board.h"
#include "chips/cdp1861.h"

enum { A10 = 0x400 };

typedef struct {
    uint8_t typed; /* the keyboard's latch */
} ElfLatches;

static ElfLatches *latches(const Board *board) {
    return (ElfLatches *)board->latches;
}

static bool is_on_port(const Board *board, Wire wire, uint8_t port) {
    return wiring_has_port(&board->wiring, wire, port);
}

static void power_on(Board *board) {
    const Wiring *wiring = &board->wiring;
    board->hertz = wiring_hertz(wiring);
    cdp1861_power_on(&board->video);
    if (!wiring_wire(wiring, WIRE_VIDEO))
        video_remove_chip(&board->video);
    if (board->fitted & EXPANSION_KEYBOARD)
        board->keyboard_flag = wiring_wire(wiring, WIRE_KEYBOARD_FLAG);
}

static bool takes_ram(uint32_t size) {
    return size == ELF_SMALL_RAM || size == ELF_MEDIUM_RAM ||
           (size >= 4 * KILOBYTE && size <= 64 * KILOBYTE && size % KILOBYTE == 0);
}

static int32_t ram_cell(uint32_t ram_size, uint16_t address) {
    /* The basic Elf has no latch for the high address byte: every page is the same page. */
    if (ram_size == ELF_SMALL_RAM)
        return address % PAGE_SIZE;
    /* The 1 1/4K Elf latches A8-A10, and A10 chooses between that page and the added 1K. */
    if (ram_size == ELF_MEDIUM_RAM)
        return address & A10 ? A10 + address % KILOBYTE : address % PAGE_SIZE;
    return address < ram_size ? address : NO_CELL;
}

static void map_memory(Board *board) {
    for (int32_t page = 0; page < PAGE_COUNT; page++) {
        const int32_t ram = board_ram_cell(board, (uint16_t)(page * PAGE_SIZE));
        bus_map(&board->bus, page, ram == NO_CELL ? CELLS_OPEN : ram,
                ram == NO_CELL || board->controls.protect ? CELLS_DISCARD : ram);
    }
    board_map_roms(board);
}

static void drive_pins(const Board *board, Cdp1802Pins *pins) {
    const uint32_t switches = wiring_wire(&board->wiring, WIRE_SWITCHES);
    const uint32_t keyboard = board->keyboard_flag ? wiring_wire(&board->wiring, WIRE_KEYBOARD) : 0;
    pins->flags = (board->controls.in ? wiring_wire(&board->wiring, WIRE_IN) : 0) |
                  (board->key_strobe ? board->keyboard_flag : 0);
    for (size_t port = 0; port < COUNT(pins->inputs); port++)
        pins->inputs[port] = keyboard >> port & 1   ? latches(board)->typed
                             : switches >> port & 1 ? board->controls.switches
                                                    : OPEN_BUS;
}

static void on_input(Board *board, uint8_t port) {
    if (is_on_port(board, WIRE_VIDEO_ON, port) && video_uses_dma(&board->video))
        board->video.on = true;
    if (is_on_port(board, WIRE_KEYBOARD, port))
        board->key_strobe = false;
}

static void on_ascii_key(Board *board, uint8_t character, bool down) {
    if (down) {
        latches(board)->typed = character;
        board->key_strobe = true;
    }
}

static CosmacEvents on_output(Board *board, uint8_t port, uint8_t data) {
    if (is_on_port(board, WIRE_VIDEO_OFF, port))
        board->video.on = false;
    if (!is_on_port(board, WIRE_DIGITS, port))
        return 0;
    board->output = data;
    return COSMAC_EVENT_OUTPUT;
}

/* In LOAD mode, releasing IN requests one DMA cycle, which replaces an idle cycle. The CPU then
 * keeps reading that address, so under MP the display shows what memory already held. */
static CosmacEvents set_in(Board *board, bool down) {
    const bool released = board->controls.in && !down;
    board->controls.in = down;
    if (!released || board->cpu.mode != CDP1802_LOAD)
        return 0;
    if (board->cpu.initialising)
        cdp1802_initialise(&board->cpu);
    const uint16_t address = (uint16_t)board->cpu.r[0];
    cdp1802_dma_in(&board->cpu, &board->bus, board->controls.switches);
    board->output = bus_read(&board->bus, address);
    return COSMAC_EVENT_OUTPUT;
}

/* Like the hex keypads sold for the Elf, a key shifts its digit in from the right. */
static CosmacEvents set_key(Board *board, uint8_t key, bool down) {
    board_set_key(&board->controls.keys, key, down);
    if (down)
        board->controls.switches = (uint8_t)(board->controls.switches << 4 | (key & 15));
    return set_in(board, down);
}

static CosmacEvents on_control(Board *board, CosmacControl control, uint8_t value) {
    switch (control) {
    case COSMAC_KEY_DOWN:
    case COSMAC_KEY_UP:
        return set_key(board, value, control == COSMAC_KEY_DOWN);
    case COSMAC_SWITCH_BYTE:
        board->controls.switches = value;
        return 0;
    case COSMAC_IN_BUTTON:
        return set_in(board, value);
    case COSMAC_RUN_SWITCH:
        board->controls.run = value;
        return board_apply_switches(board);
    case COSMAC_LOAD_SWITCH:
        board->controls.load = value;
        return board_apply_switches(board);
    case COSMAC_PROTECT_SWITCH:
        board->controls.protect = value;
        map_memory(board);
        return 0;
    default:
        return 0;
    }
}

static void serialize(Board *board, Serializer *file) {
    SERIALIZE_BYTE(file, latches(board)->typed, UINT8_MAX);
}

const BoardType elf_board = {
    .name = "Elf",
    .is_historical = true,
    .state_id = 1,
    .state_version = 1,

    .ram_sizes = "256, 1.25K, or whole kilobytes from 4K to 64K",
    .address_mask = 0xFFFF,
    .expansions = EXPANSION_KEYBOARD,
    .keypad_rows = 4,
    .in_button = "IN",
    .has_front_panel = true,
    .takes_roms = true,
    .is_rewirable = true,

    .power_on = power_on,
    .takes_ram = takes_ram,
    .ram_cell = ram_cell,
    .map_memory = map_memory,
    .drive_pins = drive_pins,
    .on_input = on_input,
    .on_output = on_output,
    .on_control = on_control,
    .on_ascii_key = on_ascii_key,
    .serialize = serialize,
};
