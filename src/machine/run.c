/* Passing time. The CPU runs in bursts, each as long as nothing on its pins can change. */
#include "machine/machine.h"

enum { CPU_CYCLES_PER_LINE = SCANNER_LINE - SCANNER_SLOTS };

static CosmacEvents pass(CosmacMachine *machine, uint32_t cycles) {
    machine->cycle += cycles;
    if (!scanner_advance(&machine->board.video, cycles))
        return 0;
    machine->frame++;
    machine->frame_cycle = machine->cycle;
    machine->frame_inputs = 0;
    return COSMAC_EVENT_FRAME;
}

static CosmacEvents answer(Board *board, Cdp1802Stop stop, const Cdp1802Pins *pins) {
    if (stop == CDP1802_OUTPUT)
        return wiring_of(board->kind)->on_output(board, pins->port, pins->data);
    if (stop == CDP1802_INPUT)
        wiring_of(board->kind)->on_input(board, pins->port);
    return stop == CDP1802_Q_CHANGED ? COSMAC_EVENT_Q : 0;
}

/* Sets the pins as the coming instruction will sample them, and lowers `*quiet` to how long the
 * tape leaves them so. */
static void sample_pins(CosmacMachine *machine, Cdp1802Pins *pins, uint32_t *quiet) {
    const Wiring *wiring = wiring_of(machine->board.kind);
    wiring->drive_pins(&machine->board, pins);
    if (scanner_status(&machine->board.video))
        pins->flags |= CDP1802_EF1;
    if (machine->deck.tape && wiring->has_cassette &&
        deck_signal(&machine->deck, machine->cycle + 1, quiet))
        pins->flags |= CDP1802_EF2;
}

static CosmacEvents execute(CosmacMachine *machine, uint32_t allowed) {
    Board *board = &machine->board;
    scanner_lock_phase(&board->video);
    uint32_t quiet = scanner_quiet_cycles(&board->video, true);
    Cdp1802Pins pins;
    sample_pins(machine, &pins, &quiet);
    const int32_t budget = (int32_t)MIN(quiet, allowed);
    int32_t left = budget;
    const Cdp1802Stop stop = cdp1802_execute(&board->cpu, &board->bus, &pins, &left);
    return answer(board, stop, &pins) | pass(machine, (uint32_t)(budget - left));
}

static CosmacEvents transfer(CosmacMachine *machine, uint32_t allowed) {
    Board *board = &machine->board;
    uint32_t remaining = 0;
    uint8_t *slot = scanner_slot(&board->video, &remaining);
    const uint32_t count = MIN(remaining, allowed);
    cdp1802_dma_out(&board->cpu, &board->bus, slot, count);
    return pass(machine, count);
}

/* Most of the picture is one rhythm, eight cycles of DMA and six of the CPU, with no pin changing.
 * Following it here spares two trips through advance() a line. */
static CosmacEvents scan_lines(CosmacMachine *machine, uint32_t allowed) {
    Board *board = &machine->board;
    const uint32_t position = board->video.position;
    if (position % SCANNER_LINE != SCANNER_FIRST_SLOT || position >= SCANNER_BOTTOM_WARNING)
        return transfer(machine, allowed);
    uint32_t quiet = MIN(allowed, SCANNER_BOTTOM_WARNING - 1 - position);
    Cdp1802Pins pins;
    sample_pins(machine, &pins, &quiet);
    if (quiet < SCANNER_LINE)
        return transfer(machine, allowed);

    const uint32_t first = position / SCANNER_LINE - SCANNER_FIRST_LINE;
    const uint32_t end = first + quiet / SCANNER_LINE;
    uint32_t line = first;
    Cdp1802Stop stop = CDP1802_TIME_UP;
    int32_t left = 0;
    while (line < end && stop == CDP1802_TIME_UP) {
        cdp1802_dma_out(&board->cpu, &board->bus, board->video.scanning.lines[line++],
                        SCANNER_SLOTS);
        left = CPU_CYCLES_PER_LINE;
        stop = cdp1802_execute(&board->cpu, &board->bus, &pins, &left);
    }
    const int32_t spent = (int32_t)(line - first) * SCANNER_LINE - left;
    return answer(board, stop, &pins) | pass(machine, (uint32_t)spent);
}

static CosmacEvents advance(CosmacMachine *machine, Cdp1802Cycle next, uint32_t allowed) {
    Board *board = &machine->board;
    switch (next) {
    case CDP1802_FETCH:
        return execute(machine, allowed);
    case CDP1802_DMA:
        return scan_lines(machine, allowed);
    case CDP1802_INTERRUPT:
        scanner_lock_phase(&board->video);
        cdp1802_interrupt(&board->cpu);
        return pass(machine, 1);
    case CDP1802_INITIALISE:
        cdp1802_initialise(&board->cpu);
        return pass(machine, 1);
    case CDP1802_IDLE:
        return pass(machine, MIN(allowed, scanner_quiet_cycles(&board->video, false)));
    case CDP1802_HELD: /* the beam stands in for a clock, so that frames still count */
        break;
    }
    return pass(machine, MIN(allowed, COSMAC_CYCLES_PER_FRAME - board->video.position));
}

CosmacEvents cosmac_run(CosmacMachine *machine, uint64_t until) {
    CosmacEvents events = 0;
    while (!events && machine->cycle < until) {
        const uint64_t allowed = MIN(until - machine->cycle, (uint64_t)COSMAC_CYCLES_PER_FRAME);
        events = advance(machine, machine_next_cycle(machine), (uint32_t)allowed);
    }
    return events;
}

CosmacEvents cosmac_step(CosmacMachine *machine) {
    const Cdp1802Cycle next = machine_next_cycle(machine);
    if (next == CDP1802_DMA)
        return transfer(machine, SCANNER_SLOTS);
    return advance(machine, next, next == CDP1802_FETCH ? 1 : COSMAC_CYCLES_PER_FRAME);
}
