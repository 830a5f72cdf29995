/* The main loop of the emulator. Each turn asks what kind of cycle comes next, performs as many of
 * those cycles as it safely can, and advances the video beam by the same number. The CPU runs in
 * bursts, each as long as none of its input pins can change. */
#include "machine/machine.h"

_Static_assert((int)VIDEO_SLOTS == (int)CDP1802_DMA_BYTES &&
                   VIDEO_LINE == CDP1802_DMA_BYTES + CDP1802_DMA_GAP,
               "the CPU's DMA pattern must be one video line");

/* The state of one call of run_until(). Input arrives only between calls. */
typedef struct {
    CosmacMachine *machine;
    Board *board;
    const BoardType *type;
    Traps *traps; /* NULL if no traps are set */
    uint64_t first_cycle;
    Cdp1802Pins pins;
    uint8_t board_flags; /* the EF lines that the board drives */
    bool trapped;
} Runner;

static ALWAYS_INLINE void drive_pins(Runner *runner) {
    runner->type->drive_pins(runner->board, &runner->pins);
    runner->board_flags = runner->pins.flags;
}

static ALWAYS_INLINE Runner start_runner(CosmacMachine *machine, Traps *traps) {
    Runner runner = {.machine = machine,
                     .board = &machine->board,
                     .type = machine->board.type,
                     .traps = traps,
                     .first_cycle = machine->cycle};
    drive_pins(&runner);
    return runner;
}

static ALWAYS_INLINE CosmacEvents pass_cycles(CosmacMachine *machine, uint32_t cycles) {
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

static ALWAYS_INLINE CosmacEvents pass_stolen_cycles(Runner *runner, uint32_t cycles) {
    if (runner->traps)
        runner->traps->stolen += cycles;
    return pass_cycles(runner->machine, cycles);
}

static ALWAYS_INLINE CosmacEvents handle_stop(Runner *runner, Cdp1802Stop stop) {
    CosmacEvents events = stop == CDP1802_Q_CHANGED ? COSMAC_EVENT_Q : 0;
    if (runner->pins.device) {
        runner->type->on_device_write(runner->board, runner->pins.device, runner->pins.data);
        runner->pins.device = 0;
    }
    if (stop == CDP1802_OUTPUT)
        events = runner->type->on_output(runner->board, runner->pins.port, runner->pins.data);
    else if (stop == CDP1802_INPUT)
        runner->type->on_input(runner->board, runner->pins.port);
    if (stop == CDP1802_OUTPUT || stop == CDP1802_INPUT)
        drive_pins(runner);
    runner->trapped = stop == CDP1802_TRAPPED;
    return events;
}

/* Sets the flags as the next instruction will sample them. Lowers `*steady` to the number of cycles
 * until the tape's signal changes. */
static ALWAYS_INLINE void sample_flags(Runner *runner, uint32_t *steady) {
    CosmacMachine *machine = runner->machine;
    runner->pins.flags =
        runner->board_flags | (video_status(&runner->board->video) ? CDP1802_EF1 : 0);
    if (machine->deck.tape && runner->type->cassette &&
        deck_signal(&machine->deck, machine->cycle + 1, steady))
        runner->pins.flags |= CDP1802_EF2;
}

/* On most lines of the picture, DMA takes eight cycles, the CPU gets six, and no flag changes. This
 * function lets the CPU do that DMA itself, for as many whole lines as fit in `steady`. A colour
 * picture cannot take this short cut, because each byte needs its colour. */
static ALWAYS_INLINE void plan_dma(Runner *runner, uint32_t first_gap, uint32_t steady) {
    Video *video = &runner->board->video;
    const uint32_t first = video->position + first_gap;
    runner->pins.dma_target = runner->pins.dma_end = video->scanning.bits;
    if (steady - first_gap < VIDEO_LINE || first_gap % 2 ||
        first % VIDEO_LINE != VIDEO_FIRST_SLOT || video->scanning.screen.has_colour)
        return;
    runner->pins.dma_target += (first - video->start) / VIDEO_LINE * VIDEO_SLOTS;
    runner->pins.dma_end =
        runner->pins.dma_target + (steady - first_gap) / VIDEO_LINE * VIDEO_SLOTS;
}

static ALWAYS_INLINE CosmacEvents run_burst(Runner *runner, uint32_t allowed) {
    Board *board = runner->board;
    Video *video = &board->video;
    const uint32_t position = video->position;
    video_lock_phase(video);
    uint32_t steady = MIN(allowed, video_steady_cycles(video));
    sample_flags(runner, &steady);
    const uint32_t budget = MIN(steady, video_free_cycles(video, true));
    plan_dma(runner, budget, steady);

    const uint8_t *first_byte = runner->pins.dma_target;
    int32_t left = (int32_t)budget;
    const Cdp1802Stop stop =
        runner->traps ? cdp1802_execute_with_traps(&board->cpu, &board->bus, &runner->pins, &left,
                                                   runner->traps,
                                                   runner->machine->cycle == runner->first_cycle)
                      : cdp1802_execute(&board->cpu, &board->bus, &runner->pins, &left);
    const uint32_t stolen = (uint32_t)(runner->pins.dma_target - first_byte);
    const uint32_t spent = (uint32_t)((int32_t)budget - left) + stolen / VIDEO_SLOTS * VIDEO_LINE;
    if (runner->traps)
        runner->traps->stolen += stolen;
    if (!spent)
        video->position = position; /* a trap came before the fetch that would shorten the line */
    return handle_stop(runner, stop) | pass_cycles(runner->machine, spent);
}

/* Colour RAM is read alongside memory, by the same address. */
static void read_colours(Board *board, const uint8_t *slot, uint32_t count) {
    Picture *picture = &board->video.scanning;
    for (uint32_t i = 0; i < count; i++)
        picture->foreground[(size_t)(slot - picture->bits) + i] =
            (uint8_t)board->type->colour_at(board, (uint16_t)(board->cpu.r[0] + i));
}

static ALWAYS_INLINE CosmacEvents run_dma(Runner *runner, uint32_t allowed) {
    Board *board = runner->board;
    uint32_t remaining = 0;
    uint8_t *slot = video_slot(&board->video, &remaining);
    const uint32_t count = MIN(remaining, allowed);
    if (board->video.scanning.screen.has_colour)
        read_colours(board, slot, count);
    if (count == VIDEO_SLOTS) /* A constant count lets the compiler copy the line in one move. */
        cdp1802_dma_out(&board->cpu, &board->bus, slot, VIDEO_SLOTS);
    else
        cdp1802_dma_out(&board->cpu, &board->bus, slot, count);
    return pass_stolen_cycles(runner, count);
}

static ALWAYS_INLINE CosmacEvents run_idle(Runner *runner, uint32_t allowed) {
    const uint32_t cycles = MIN(allowed, video_quiet_cycles(&runner->board->video, false));
    if (runner->traps)
        runner->traps->idled += cycles;
    return pass_cycles(runner->machine, cycles);
}

static ALWAYS_INLINE CosmacEvents advance(Runner *runner, Cdp1802Cycle next, uint32_t allowed) {
    Board *board = runner->board;
    switch (next) {
    case CDP1802_FETCH:
        return run_burst(runner, allowed);
    case CDP1802_DMA:
        return run_dma(runner, allowed);
    case CDP1802_INTERRUPT:
        video_lock_phase(&board->video);
        cdp1802_interrupt(&board->cpu);
        return pass_stolen_cycles(runner, 1);
    case CDP1802_INITIALISE:
        cdp1802_initialise(&board->cpu);
        break;
    case CDP1802_IDLE:
        return run_idle(runner, allowed);
    case CDP1802_HELD: /* the beam keeps moving, so that frames are still counted */
        break;
    }
    const uint32_t cycles =
        next == CDP1802_HELD ? MIN(allowed, board->video.frame - board->video.position) : 1;
    if (runner->traps)
        runner->traps->idled += cycles;
    return pass_cycles(runner->machine, cycles);
}

static ALWAYS_INLINE CosmacEvents run_until(CosmacMachine *machine, Traps *traps, uint64_t until,
                                            bool once) {
    Runner runner = start_runner(machine, traps);
    CosmacEvents events = 0;
    while (!events && !runner.trapped && machine->cycle < until) {
        const Cdp1802Cycle next = machine_next_cycle(machine);
        /* With the display off nothing ends an IDL, so return and let the observer see that. */
        if (traps && next == CDP1802_IDLE && !machine->board.video.on &&
            machine->cycle != runner.first_cycle)
            break;
        const uint32_t allowed = (uint32_t)MIN(until - machine->cycle, (uint64_t)INT32_MAX);
        events = advance(&runner, next, allowed);
        if (once)
            break;
    }
    return events;
}

CosmacEvents cosmac_run(CosmacMachine *machine, uint64_t until) {
    return run_until(machine, NULL, until, false);
}

CosmacEvents machine_run_with_traps(CosmacMachine *machine, Traps *traps, uint64_t until) {
    return run_until(machine, traps, until, false);
}

CosmacEvents machine_step_with_traps(CosmacMachine *machine, Traps *traps) {
    const bool fetching = machine_next_cycle(machine) == CDP1802_FETCH;
    return run_until(machine, traps, fetching ? machine->cycle + 1 : UINT64_MAX, true);
}

CosmacEvents cosmac_step(CosmacMachine *machine) {
    return machine_step_with_traps(machine, NULL);
}
