/* The turbo board. It never existed: it is the 1802 computer that later CHIP-8 would have needed.
 *
 *   0000-FFFF  RAM                  OUT 1 / INP 1  picture and interrupt off / on
 *   F800-FBFF  the picture          OUT 2          keypad latch
 *   Q          tone                 OUT 4          ends the overlay
 *   EF3        the latched key
 *
 * The picture is read from memory as each frame ends, and costs the CPU no cycles. */
#include "boards/board.h"

enum { LINES = 100000, INTERRUPT_LINE = 4, WIDTH = 128, HEIGHT = 64 };
enum { PORT_DISPLAY = 1, PORT_KEYPAD = 2, PORT_OVERLAY = 4 };

typedef struct {
    uint8_t key_latch; /* the key that EF3 reports on */
    bool overlay;      /* from a reset until OUT 4, page 00 reads as TURBO_START */
} TurboLatches;
_Static_assert(sizeof(TurboLatches) <= LATCHES_SIZE, "a Board must have room for the latches");

static TurboLatches *latches(const Board *board) {
    return (TurboLatches *)board->latches;
}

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

/* An 1802 starts at 0000, where CHIP-8 programs expect the font. So after a reset, page 00 reads as
 * the page at TURBO_START. */
static void map_memory(Board *board) {
    for (int32_t page = 0; page < PAGE_COUNT; page++)
        bus_map(&board->bus, page, page * PAGE_SIZE, page * PAGE_SIZE);
    if (latches(board)->overlay)
        bus_map(&board->bus, 0, TURBO_START, 0);
}

static void drive_pins(const Board *board, Cdp1802Pins *pins) {
    pins->flags = board->controls.keys >> latches(board)->key_latch & 1 ? CDP1802_EF3 : 0;
    memset(pins->inputs, OPEN_BUS, sizeof pins->inputs);
}

static void on_input(Board *board, uint8_t port) {
    board->video.on |= port == PORT_DISPLAY;
}

static CosmacEvents on_output(Board *board, uint8_t port, uint8_t data) {
    if (port == PORT_DISPLAY) {
        board->video.on = false;
    } else if (port == PORT_KEYPAD) {
        latches(board)->key_latch = data & 15;
    } else if (port == PORT_OVERLAY) {
        latches(board)->overlay = false;
        map_memory(board);
    }
    return 0;
}

static CosmacEvents on_control(Board *board, CosmacControl control, uint8_t value) {
    if (control == COSMAC_KEY_DOWN || control == COSMAC_KEY_UP)
        board_set_key(&board->controls.keys, value, control == COSMAC_KEY_DOWN);
    if (control != COSMAC_RUN_SWITCH)
        return 0;
    board->controls.run = value;
    latches(board)->overlay |= !board->controls.run;
    map_memory(board);
    return board_apply_switches(board);
}

static void on_frame(Board *board) {
    Picture *picture = &board->video.shown;
    if (board->video.on)
        memcpy(picture->bits, &board->bus.cells[TURBO_PICTURE], picture_size(picture));
}

static void serialize(Board *board, Serializer *file) {
    SERIALIZE_BYTE(file, latches(board)->key_latch, 15);
    SERIALIZE_FLAG(file, latches(board)->overlay);
}

static void scramble(Board *board, uint64_t *seed) {
    latches(board)->key_latch = next_random(seed) & 15;
}

static void prepare_bare(Board *board) {
    /* LBR F003, OUT 4 to end the overlay, and LBR 0000. */
    static const uint8_t code[] = {0xC0, TURBO_START >> 8, 0x03, 0x64, 0x00, 0xC0, 0x00, 0x00};
    memcpy(&board->bus.cells[TURBO_START], code, sizeof code);
}

const BoardType turbo_board = {
    .name = "turbo board",
    .is_historical = false,
    .state_id = 2,
    .state_version = 2,

    .ram_sizes = "only 64K",
    .address_mask = 0xFFFF,
    .keypad_rows = 4,
    .key_wait_flag = CDP1802_EF3,

    .power_on = power_on,
    .takes_ram = takes_ram,
    .ram_cell = ram_cell,
    .map_memory = map_memory,
    .drive_pins = drive_pins,
    .on_input = on_input,
    .on_output = on_output,
    .on_control = on_control,
    .on_frame = on_frame,
    .serialize = serialize,
    .scramble = scramble,
    .prepare_bare = prepare_bare,
};
