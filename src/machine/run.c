/* Passing time. The CPU runs in bursts, each as long as nothing on its pins can change. */
#include "machine/machine.h"

_Static_assert((int)VIDEO_SLOTS == (int)CDP1802_DMA_BYTES &&
                   VIDEO_LINE == CDP1802_DMA_BYTES + CDP1802_DMA_GAP,
               "the CPU's rhythm of DMA is one line");

/* One call's worth of running. Input comes only between calls. */
typedef struct {
    CosmacMachine *machine;
    Board *board;
    const BoardType *type;
    Traps *traps; /* NULL if nobody is watching */
    uint64_t first_cycle;
    Cdp1802Pins pins;
    uint8_t board_flags; /* the EF lines that the board drives */
    bool trapped;
} Run;

static ALWAYS_INLINE void drive_pins(Run *run) {
    run->type->drive_pins(run->board, &run->pins);
    run->board_flags = run->pins.flags;
}

static ALWAYS_INLINE Run start_run(CosmacMachine *machine, Traps *traps) {
    Run run = {.machine = machine,
               .board = &machine->board,
               .type = machine->board.type,
               .traps = traps,
               .first_cycle = machine->cycle};
    drive_pins(&run);
    return run;
}

static ALWAYS_INLINE CosmacEvents pass(CosmacMachine *machine, uint32_t cycles) {
    machine->cycle += cycles;
    if (!video_advance(&machine->board.video, cycles))
        return 0;
    if (machine_board(machine)->on_frame)
        machine_board(machine)->on_frame(&machine->board);
    machine->frame++;
    machine->frame_cycle = machine->cycle;
    machine->frame_inputs = 0;
    return COSMAC_EVENT_FRAME;
}

static ALWAYS_INLINE CosmacEvents steal(Run *run, uint32_t cycles) {
    if (run->traps)
        run->traps->stolen += cycles;
    return pass(run->machine, cycles);
}

static ALWAYS_INLINE CosmacEvents answer(Run *run, Cdp1802Stop stop) {
    CosmacEvents events = stop == CDP1802_Q_CHANGED ? COSMAC_EVENT_Q : 0;
    if (run->pins.device) {
        run->type->on_device_write(run->board, run->pins.device, run->pins.data);
        run->pins.device = 0;
    }
    if (stop == CDP1802_OUTPUT)
        events = run->type->on_output(run->board, run->pins.port, run->pins.data);
    else if (stop == CDP1802_INPUT)
        run->type->on_input(run->board, run->pins.port);
    if (stop == CDP1802_OUTPUT || stop == CDP1802_INPUT)
        drive_pins(run);
    run->trapped = stop == CDP1802_TRAPPED;
    return events;
}

/* Sets the flags as the coming instruction will sample them, and lowers `*steady` to how long the
 * tape leaves them so. */
static ALWAYS_INLINE void sample_flags(Run *run, uint32_t *steady) {
    CosmacMachine *machine = run->machine;
    run->pins.flags = run->board_flags | (video_status(&run->board->video) ? CDP1802_EF1 : 0);
    if (machine->deck.tape && run->type->cassette &&
        deck_signal(&machine->deck, machine->cycle + 1, steady))
        run->pins.flags |= CDP1802_EF2;
}

/* Most of the picture is one rhythm, eight cycles of DMA and six of the CPU, with no pin changing.
 * The CPU follows it by itself for as many whole lines as fit in `steady`, unless each byte
 * needs its colour. */
static ALWAYS_INLINE void plan_dma(Run *run, uint32_t first_gap, uint32_t steady) {
    Video *video = &run->board->video;
    const uint32_t first = video->position + first_gap;
    run->pins.dma_target = run->pins.dma_end = video->scanning.bits;
    if (steady - first_gap < VIDEO_LINE || first_gap % 2 ||
        first % VIDEO_LINE != VIDEO_FIRST_SLOT || video->scanning.screen.has_colour)
        return;
    run->pins.dma_target += (first - video->start) / VIDEO_LINE * VIDEO_SLOTS;
    run->pins.dma_end = run->pins.dma_target + (steady - first_gap) / VIDEO_LINE * VIDEO_SLOTS;
}

static ALWAYS_INLINE CosmacEvents execute(Run *run, uint32_t allowed) {
    Board *board = run->board;
    Video *video = &board->video;
    const uint32_t position = video->position;
    video_lock_phase(video);
    uint32_t steady = MIN(allowed, video_steady_cycles(video));
    sample_flags(run, &steady);
    const uint32_t budget = MIN(steady, video_free_cycles(video, true));
    plan_dma(run, budget, steady);

    const uint8_t *first_byte = run->pins.dma_target;
    int32_t left = (int32_t)budget;
    const Cdp1802Stop stop =
        run->traps ? cdp1802_execute_watched(&board->cpu, &board->bus, &run->pins, &left,
                                             run->traps, run->machine->cycle == run->first_cycle)
                   : cdp1802_execute(&board->cpu, &board->bus, &run->pins, &left);
    const uint32_t stolen = (uint32_t)(run->pins.dma_target - first_byte);
    const uint32_t spent = (uint32_t)((int32_t)budget - left) + stolen / VIDEO_SLOTS * VIDEO_LINE;
    if (run->traps)
        run->traps->stolen += stolen;
    if (!spent)
        video->position = position; /* a trap came before the fetch that would shorten the line */
    return answer(run, stop) | pass(run->machine, spent);
}

/* Colour RAM is read alongside memory, by the same address. */
static void colour_in(Board *board, const uint8_t *slot, uint32_t count) {
    Picture *picture = &board->video.scanning;
    for (uint32_t i = 0; i < count; i++)
        picture->inks[(size_t)(slot - picture->bits) + i] =
            (uint8_t)board->type->colour_at(board, (uint16_t)(board->cpu.r[0] + i));
}

static ALWAYS_INLINE CosmacEvents transfer(Run *run, uint32_t allowed) {
    Board *board = run->board;
    uint32_t remaining = 0;
    uint8_t *slot = video_slot(&board->video, &remaining);
    const uint32_t count = MIN(remaining, allowed);
    if (board->video.scanning.screen.has_colour)
        colour_in(board, slot, count);
    if (count == VIDEO_SLOTS)
        cdp1802_dma_out(&board->cpu, &board->bus, slot, VIDEO_SLOTS);
    else
        cdp1802_dma_out(&board->cpu, &board->bus, slot, count);
    return steal(run, count);
}

static ALWAYS_INLINE CosmacEvents idle(Run *run, uint32_t allowed) {
    const uint32_t cycles = MIN(allowed, video_quiet_cycles(&run->board->video, false));
    if (run->traps)
        run->traps->idled += cycles;
    return pass(run->machine, cycles);
}

static ALWAYS_INLINE CosmacEvents advance(Run *run, Cdp1802Cycle next, uint32_t allowed) {
    Board *board = run->board;
    switch (next) {
    case CDP1802_FETCH:
        return execute(run, allowed);
    case CDP1802_DMA:
        return transfer(run, allowed);
    case CDP1802_INTERRUPT:
        video_lock_phase(&board->video);
        cdp1802_interrupt(&board->cpu);
        return steal(run, 1);
    case CDP1802_INITIALISE:
        cdp1802_initialise(&board->cpu);
        break;
    case CDP1802_IDLE:
        return idle(run, allowed);
    case CDP1802_HELD: /* the beam stands in for a clock, so that frames still count */
        break;
    }
    const uint32_t cycles =
        next == CDP1802_HELD ? MIN(allowed, board->video.frame - board->video.position) : 1;
    if (run->traps)
        run->traps->idled += cycles;
    return pass(run->machine, cycles);
}

static ALWAYS_INLINE CosmacEvents run_until(CosmacMachine *machine, Traps *traps, uint64_t until,
                                            bool once) {
    Run run = start_run(machine, traps);
    CosmacEvents events = 0;
    while (!events && !run.trapped && machine->cycle < until) {
        const Cdp1802Cycle next = machine_next_cycle(machine);
        if (traps && next == CDP1802_IDLE && !machine->board.video.on &&
            machine->cycle != run.first_cycle)
            break;
        const uint32_t allowed = (uint32_t)MIN(until - machine->cycle, (uint64_t)INT32_MAX);
        events = advance(&run, next, allowed);
        if (once)
            break;
    }
    return events;
}

CosmacEvents cosmac_run(CosmacMachine *machine, uint64_t until) {
    return run_until(machine, NULL, until, false);
}

CosmacEvents machine_run_watched(CosmacMachine *machine, Traps *traps, uint64_t until) {
    return run_until(machine, traps, until, false);
}

CosmacEvents machine_step_watched(CosmacMachine *machine, Traps *traps) {
    const bool fetching = machine_next_cycle(machine) == CDP1802_FETCH;
    return run_until(machine, traps, fetching ? machine->cycle + 1 : UINT64_MAX, true);
}

CosmacEvents cosmac_step(CosmacMachine *machine) {
    return machine_step_watched(machine, NULL);
}
