/* A board: chips, memory, some latches and switches, and the wiring between them. */
#ifndef BOARDS_BOARD_H
#define BOARDS_BOARD_H

#include "boards/expansions.h"
#include "chips/cdp1802.h"
#include "chips/cdp1862.h"
#include "chips/cdp1863.h"
#include "chips/mc6821.h"
#include "chips/video.h"

typedef enum { BOARD_VIP, BOARD_ELF, BOARD_TURBO, BOARD_ETI, BOARD_KINDS } BoardKind;

enum { KILOBYTE = 1024, ELF_SMALL_RAM = 256, ELF_MEDIUM_RAM = 1280, NO_CELL = -1 };

typedef struct {
    BoardKind kind;
    uint32_t ram_size;
    uint32_t hertz;
    Cdp1802 cpu;
    Video video;

    bool run, load, protect, in; /* switches, and the button on EF4 */
    uint8_t switches;            /* the Elf's toggles; the VIP's input port */
    uint8_t output;              /* the Elf's hex display; the VIP's output port */
    uint16_t keys;               /* a bit for each hex key that is down */
    uint8_t key_latch;           /* the key that EF3 reports on */
    bool overlay;                /* after a reset, 0000 reads as the start-up code */

    /* The ETI 660, and a VIP's expansion boards. */
    Expansions fitted;
    Cdp1862 colour;
    Cdp1863 tone;
    Mc6821 pia;
    uint8_t colour_ram[256];
    bool fine_colour;        /* VP-590: a zone is one row, not four */
    uint16_t second_keys;    /* VP-580 */
    uint8_t held_row[16];    /* CHIP-10: recorded, and not yet played */
    uint8_t frames_to_start; /* ETI: until the hand that starts a program has pressed 8 and gone */

    Bus bus;
} Board;

/* How one kind of board is wired. */
typedef struct {
    const char *name;
    const char *ram_sizes; /* in words, for messages */
    bool has_cassette, has_keypad, has_monitor;
    bool has_front_panel; /* LOAD, MP and IN, the toggles, and the hex display */
    bool has_step_key;    /* which works as IN does */
    /* Fits the crystal and the video chip. */
    void (*power_on)(Board *board);
    bool (*takes_ram)(uint32_t size);
    /* The RAM cell that a read of `address` selects, or NO_CELL. */
    int32_t (*ram_cell)(uint32_t ram_size, uint16_t address);
    /* Brings the bus's page tables into line with the latches and switches. */
    void (*map_memory)(Board *board);
    /* Sets the flag lines and port inputs that the board drives. */
    void (*drive_pins)(const Board *board, Cdp1802Pins *pins);
    void (*on_input)(Board *board, uint8_t port);
    CosmacEvents (*on_output)(Board *board, uint8_t port, uint8_t data);
    CosmacEvents (*on_control)(Board *board, CosmacControl control, uint8_t value);

    /* The rest may be NULL. */
    void (*on_device_write)(Board *board, uint16_t address, uint8_t data);
    /* Finishes the picture that has just been shown. */
    void (*on_frame)(Board *board);
    /* The cell of colour RAM that DMA from `address` selects. */
    uint8_t (*colour_cell)(const Board *board, uint16_t address);
    /* Of the tone, or 0 where the board leaves that to the listener. */
    double (*pitch)(const Board *board);
} Wiring;

extern const Wiring vip_wiring, elf_wiring, turbo_wiring, eti_wiring;

static inline const Wiring *wiring_of(BoardKind kind) {
    static const Wiring *const wirings[BOARD_KINDS] = {[BOARD_VIP] = &vip_wiring,
                                                       [BOARD_ELF] = &elf_wiring,
                                                       [BOARD_TURBO] = &turbo_wiring,
                                                       [BOARD_ETI] = &eti_wiring};
    return wirings[kind];
}

/* The sound that a board is making. */
typedef struct {
    bool on;
    double pitch;
} Tone;

static inline Tone board_tone(const Board *board) {
    const Wiring *wiring = wiring_of(board->kind);
    return (Tone){board->cpu.q, wiring->pitch ? wiring->pitch(board) : 0};
}

static inline int32_t board_ram_cell(const Board *board, uint16_t address) {
    return wiring_of(board->kind)->ram_cell(board->ram_size, address);
}

/* With RUN up, and RAM and registers zero. `ram_size` must be one that the board takes. */
void board_power_on(Board *board, BoardKind kind, uint32_t ram_size, Expansions fitted);

/* One past the highest address of RAM that is not only a mirror. */
uint32_t board_ram_end(uint32_t ram_size);

/* For the wirings: drives CLEAR and WAIT from the RUN and LOAD switches. */
CosmacEvents board_apply_switches(Board *board);
void board_set_key(uint16_t *keys, uint8_t key, bool down);

#endif
