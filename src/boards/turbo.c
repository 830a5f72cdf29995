/* The turbo board. It never existed: it is the 1802 computer that later CHIP-8 would have needed.
 *
 *   0000-FFFF  RAM                  OUT 1 / INP 1  picture and interrupt off / on
 *   F800-FBFF  the picture          OUT 2          keypad latch
 *   Q          tone                 OUT 4          ends the overlay
 *   EF3        the latched key
 *
 * The picture is read from memory as each frame ends, and costs the CPU no cycles. */
#include "boards/turbo.h"

enum { LINES = 100000, INTERRUPT_LINE = 4, WIDTH = 128, HEIGHT = 64 };
enum { PORT_DISPLAY = 1, PORT_KEYPAD = 2, PORT_OVERLAY = 4 };

static void power_on(Board *board) {
    video_power_on(&board->video, (Raster){.lines = LINES, .first_line = INTERRUPT_LINE});
    board->video.shown.screen = board->video.scanning.screen =
        (CosmacScreen){.width = WIDTH, .lines = HEIGHT, .rows = HEIGHT};
    board->hertz = 8 * COSMAC_FRAMES_PER_SECOND * board->video.frame;
}

static bool takes_ram(uint32_t size) {
    return size == 64 * KILOBYTE;
}

static int32_t ram_cell(uint32_t ram_size, uint16_t address) {
    (void)ram_size;
    return address;
}

/* An 1802 starts at 0000, where programs want digits. So after a reset page 00 reads as another. */
static void map_memory(Board *board) {
    for (int32_t page = 0; page < PAGE_COUNT; page++)
        bus_map(&board->bus, page, page * PAGE_SIZE, page * PAGE_SIZE);
    if (board->overlay)
        bus_map(&board->bus, 0, TURBO_START, 0);
}

static void drive_pins(const Board *board, Cdp1802Pins *pins) {
    pins->flags = board->keys >> board->key_latch & 1 ? CDP1802_EF3 : 0;
    memset(pins->inputs, OPEN_BUS, sizeof pins->inputs);
}

static void on_input(Board *board, uint8_t port) {
    board->video.on |= port == PORT_DISPLAY;
}

static CosmacEvents on_output(Board *board, uint8_t port, uint8_t data) {
    if (port == PORT_DISPLAY) {
        board->video.on = false;
    } else if (port == PORT_KEYPAD) {
        board->key_latch = data & 15;
    } else if (port == PORT_OVERLAY) {
        board->overlay = false;
        map_memory(board);
    }
    return 0;
}

static CosmacEvents on_control(Board *board, CosmacControl control, uint8_t value) {
    if (control == COSMAC_KEY_DOWN || control == COSMAC_KEY_UP)
        board_set_key(&board->keys, value, control == COSMAC_KEY_DOWN);
    if (control != COSMAC_RUN_SWITCH)
        return 0;
    board->run = value;
    board->overlay |= !board->run;
    map_memory(board);
    return board_apply_switches(board);
}

static void on_frame(Board *board) {
    Picture *picture = &board->video.shown;
    if (board->video.on)
        memcpy(picture->bits, &board->bus.cells[TURBO_PICTURE], picture_size(picture));
}

const Wiring turbo_wiring = {
    .name = "turbo board",
    .ram_sizes = "only 64K",
    .has_keypad = true,
    .power_on = power_on,
    .takes_ram = takes_ram,
    .ram_cell = ram_cell,
    .map_memory = map_memory,
    .drive_pins = drive_pins,
    .on_input = on_input,
    .on_output = on_output,
    .on_control = on_control,
    .on_frame = on_frame,
};
