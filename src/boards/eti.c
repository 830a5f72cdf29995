/* The ETI 660 of Electronics Today International, 1981.
 *
 *   0000-03FF  ROM     INP 1, INP 4  display on, off     EF1  1864
 *   0400-0FFF  RAM     OUT 1         next background     EF2  cassette
 *   and so on, as      OUT 2, INP 2  the 6821            EF4  true unless STEP is down
 *   A12-A15 are        OUT 3         colour RAM
 *   not decoded        OUT 4         pitch               Q    tone, lamp, cassette
 *
 * The 6821 and the colour RAM take their address from R(X), which the 1802 puts out for any port.
 */
#include "boards/eti.h"

#include "chips/cdp1864.h"

enum { HERTZ = 1773448, BLOCK = 4 * KILOBYTE };
enum { PORT_DISPLAY = 1, PORT_PIA = 2, PORT_COLOUR = 3, PORT_TONE = 4 };
enum { PIA_SELECT = 3, PIA_READ = 4, KEY_RUN = 8, FRAMES_HELD = 2 };

static void power_on(Board *board) {
    board->hertz = HERTZ;
    cdp1864_power_on(&board->video);
}

static bool takes_ram(uint32_t size) {
    return size == BLOCK;
}

/* The ROM counts as the first of these cells, which only the loader can write. */
static int32_t ram_cell(uint32_t ram_size, uint16_t address) {
    return (int32_t)(address % ram_size);
}

static void map_memory(Board *board) {
    for (int32_t page = 0; page < PAGE_COUNT; page++) {
        const int32_t cell = page * PAGE_SIZE % BLOCK;
        bus_map(&board->bus, page, cell, cell < ETI_ROM_SIZE ? CELLS_NOWHERE : cell);
    }
}

static void drive_pins(const Board *board, Cdp1802Pins *pins) {
    pins->flags = board->in && !board->frames_to_start ? 0 : CDP1802_EF4;
    memset(pins->inputs, OPEN_BUS, sizeof pins->inputs);
}

/* The 6821's data lines are wired the other way round. */
static uint8_t reversed(uint8_t byte) {
    uint32_t bits = 0;
    for (uint32_t i = 0; i < 8; i++)
        bits = bits << 1 | ((uint32_t)byte >> i & 1U);
    return (uint8_t)bits;
}

/* As the CPU sees them, bits 0-3 drive the keypad's rows and bits 4-7 read its columns. */
static uint8_t columns_pulled_low(const Board *board) {
    /* Any other key would spoil the starting of a program, so it waits until that is done. */
    const uint32_t starter = board->frames_to_start <= FRAMES_HELD ? 1U << KEY_RUN : 0;
    const uint32_t keys = board->frames_to_start ? starter : board->keys;
    const uint8_t rows = reversed(mc6821_lines(&board->pia));
    uint32_t columns = 0;
    for (uint32_t row = 0; row < 4; row++)
        columns |= rows >> row & 1 ? 0 : keys >> 4 * row & 15;
    return reversed((uint8_t)(columns << 4));
}

/* Bit 3 is left out, so a zone is two rows high. */
static uint8_t colour_cell(const Board *board, uint16_t address) {
    (void)board;
    return (uint8_t)((address & 0x07) | (address >> 1 & 0xF8));
}

static void on_input(Board *board, uint8_t port) {
    const uint16_t address = (uint16_t)board->cpu.r[board->cpu.x];
    if (port == PORT_DISPLAY || port == PORT_TONE) {
        board->video.on = port == PORT_DISPLAY;
    } else if (port == PORT_PIA && address & PIA_READ) {
        board->cpu.d =
            reversed(mc6821_read(&board->pia, address & PIA_SELECT, columns_pulled_low(board)));
        bus_write(&board->bus, address, board->cpu.d);
    }
}

static CosmacEvents on_output(Board *board, uint8_t port, uint8_t data) {
    const uint16_t address = (uint16_t)(board->cpu.r[board->cpu.x] - 1);
    if (port == PORT_DISPLAY) {
        board->video.on = true;
        cdp1862_step(&board->colour);
    } else if (port == PORT_PIA && !(address & PIA_READ)) {
        mc6821_write(&board->pia, address & PIA_SELECT, reversed(data));
        board->colour.colour_on |= mc6821_ca2_is_low(&board->pia);
    } else if (port == PORT_COLOUR) {
        board->colour_ram[colour_cell(board, address)] = data & COSMAC_WHITE;
    } else if (port == PORT_TONE) {
        board->tone.latch = board->output = data;
    }
    return port == PORT_TONE ? COSMAC_EVENT_OUTPUT : 0;
}

static CosmacEvents on_control(Board *board, CosmacControl control, uint8_t value) {
    if (control == COSMAC_KEY_DOWN || control == COSMAC_KEY_UP)
        board_set_key(&board->keys, value, control == COSMAC_KEY_DOWN);
    else if (control == COSMAC_IN_BUTTON)
        board->in = value;
    if (control != COSMAC_RUN_SWITCH)
        return 0;
    board->run = value;
    if (!board->run) {
        board->pia = (Mc6821){0};
        cdp1862_reset(&board->colour);
        cdp1863_reset(&board->tone);
    }
    return board_apply_switches(board);
}

static void on_frame(Board *board) {
    board->video.shown.background = (uint8_t)cdp1862_background(&board->colour);
    if (board->frames_to_start)
        board->frames_to_start--;
}

static double pitch(const Board *board) {
    return cdp1864_pitch(&board->tone, board->hertz);
}

const Wiring eti_wiring = {
    .name = "ETI 660",
    .ram_sizes = "only 4K, of which 1K is ROM",
    .has_cassette = true,
    .has_keypad = true,
    .has_monitor = true,
    .has_step_key = true,
    .power_on = power_on,
    .takes_ram = takes_ram,
    .ram_cell = ram_cell,
    .map_memory = map_memory,
    .drive_pins = drive_pins,
    .on_input = on_input,
    .on_output = on_output,
    .on_control = on_control,
    .on_frame = on_frame,
    .colour_cell = colour_cell,
    .pitch = pitch,
};
