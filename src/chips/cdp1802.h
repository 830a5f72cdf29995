/* The RCA CDP1802 microprocessor.
 *
 *                 +-----------+
 *      CLEAR ---> |           | <--> memory (Bus)
 *       WAIT ---> |           | ---> N0-N2: the port of an INP or OUT
 *    EF1-EF4 ---> |  CDP1802  | ---> Q
 *        INT ---> |           | ---> SC0, SC1: the kind of cycle
 *  DMA-IN/OUT --> |           |
 *                 +-----------+
 *
 * REGISTERS. D is the 8-bit accumulator, and DF is its carry. R0 to RF have 16 bits each. There is
 * no fixed program counter or stack pointer: the 4-bit P selects the register that is the program
 * counter, and X selects the one that addresses operands. A subroutine call is `SEP n`, which sets
 * P. An interrupt saves X and P in T, and sets P to 1 and X to 2. DMA uses R0 as its address.
 *
 * INPUT AND OUTPUT. Branches can test the four flag inputs, EF1 to EF4. Q is one output bit. INP
 * and OUT move a byte between M(R(X)) and one of seven ports.
 *
 * TIME. A machine cycle is 8 clocks. An instruction takes two cycles, fetch and execute; opcodes
 * C0 to CF take three. DMA and interrupts take one cycle each, and only between instructions.
 * CLEAR and WAIT select the mode: run, reset, pause, or load, in which the CPU only does DMA.
 *
 * USE. Between instructions, ask cdp1802_next_cycle() what comes next, and call the function for
 * that kind of cycle. For a fetch, fill in a Cdp1802Pins and call cdp1802_execute(). That runs a
 * "burst" of instructions, until the time is up or the board must react, as it must to an OUT.
 * machine/run.c is the caller. The facts are from Intersil's CDP1802A data sheet. */
#ifndef CHIPS_CDP1802_H
#define CHIPS_CDP1802_H

#include "chips/traps.h"

typedef enum { CDP1802_RUN, CDP1802_RESET, CDP1802_PAUSE, CDP1802_LOAD } Cdp1802Mode;

typedef struct {
    /* Each register has 16 bits, but is stored in 32, which the host CPU reads back faster. */
    uint32_t r[16];
    uint8_t d, df, x, p, t;
    bool ie, q;
    bool idle;         /* repeating S1 after IDL, or in LOAD */
    bool initialising; /* the cycle that ends a reset is still to come */
    Cdp1802Mode mode;
} Cdp1802;

typedef enum {
    CDP1802_FETCH,
    CDP1802_DMA,
    CDP1802_INTERRUPT,
    CDP1802_IDLE,
    CDP1802_INITIALISE,
    CDP1802_HELD, /* RESET or PAUSE: there are no cycles */
} Cdp1802Cycle;

enum { CDP1802_EF1 = 1, CDP1802_EF2 = 2, CDP1802_EF3 = 4, CDP1802_EF4 = 8 };

/* The reason that a burst of instructions ended. */
typedef enum {
    CDP1802_NO_STOP,          /* no instruction ended the burst, so it ran until the time was up */
    CDP1802_LONG_INSTRUCTION, /* a 3-cycle instruction, which moves fetches between odd and even
                                 cycles */
    CDP1802_REQUESTS_CHANGED, /* IDL or RET, which changes when an interrupt is taken */
    CDP1802_Q_CHANGED,
    CDP1802_INPUT,
    CDP1802_OUTPUT,
    CDP1802_DEVICE_WRITTEN,
    CDP1802_TRAPPED,
} Cdp1802Stop;

typedef struct {
    uint8_t flags;     /* in: the EF lines that are true */
    uint8_t inputs[8]; /* in: what each port would put on the bus */
    uint8_t port;      /* out: N0-N2 of the INP or OUT that ended the burst */
    uint8_t data;      /* out: the byte of that OUT, or of a write to a device */
    uint16_t device;   /* out: the address of that write; the caller clears it */

    /* In and out: the buffer that DMA fills during the burst. While the buffer has room, each time
     * the cycles run out DMA takes CDP1802_DMA_BYTES and the CPU gets another CDP1802_DMA_GAP
     * cycles. The burst must then start with an even number of cycles. */
    uint8_t *dma_target, *dma_end;
} Cdp1802Pins;

enum { CDP1802_DMA_BYTES = 8, CDP1802_DMA_GAP = 6 };

typedef enum { ACCESS_NONE, ACCESS_READ, ACCESS_WRITE } AccessKind;

/* Returns how an instruction accesses memory, apart from fetching its own bytes. */
static ALWAYS_INLINE AccessKind cdp1802_access(uint8_t opcode) {
    /* Each row of the opcode map has a bit for each low digit. */
    static const uint16_t reads[16] = {
        [0x0] = 0xFFFE, [0x4] = 0xFFFF, [0x6] = 0x00FE, [0x7] = 0x00B7, [0xF] = 0x00BF};
    static const uint16_t writes[16] = {[0x5] = 0xFFFF, [0x6] = 0xFF00, [0x7] = 0x0308};
    if (reads[opcode >> 4] >> (opcode & 15) & 1)
        return ACCESS_READ;
    return writes[opcode >> 4] >> (opcode & 15) & 1 ? ACCESS_WRITE : ACCESS_NONE;
}

/* Returns the register that holds the address of that access. */
static ALWAYS_INLINE size_t cdp1802_access_register(uint8_t opcode, size_t x) {
    enum { MARK = 0x79 };
    if (opcode == MARK)
        return 2;
    return opcode < 0x60 ? opcode & 15U : x;
}

/* Returns the EF line that an instruction tests, or 0. */
static ALWAYS_INLINE uint8_t cdp1802_tested_flag(uint8_t opcode) {
    return (uint8_t)((opcode & 0xF4) == 0x34 ? 1 << (opcode & 3) : 0);
}

/* `clear` and `wait` are true when their pins are low. */
void cdp1802_set_mode(Cdp1802 *cpu, bool clear, bool wait);

/* Runs a burst: one instruction, and more while `*cycles` stays above zero. Subtracts their cost.
 */
Cdp1802Stop cdp1802_execute(Cdp1802 *restrict cpu, Bus *restrict bus, Cdp1802Pins *restrict pins,
                            int32_t *restrict cycles);

/* Also stops before an instruction that meets a trap, unless that is the first and `resuming`. */
Cdp1802Stop cdp1802_execute_with_traps(Cdp1802 *restrict cpu, Bus *restrict bus,
                                       Cdp1802Pins *restrict pins, int32_t *restrict cycles,
                                       Traps *restrict traps, bool resuming);

/* Each of these functions performs one machine cycle. */
void cdp1802_initialise(Cdp1802 *cpu);
void cdp1802_interrupt(Cdp1802 *cpu);
void cdp1802_dma_in(Cdp1802 *cpu, Bus *bus, uint8_t byte);

/* Performs `count` cycles of DMA out, which read a byte each from R0. */
static inline void cdp1802_dma_out(Cdp1802 *cpu, const Bus *bus, uint8_t *bytes, uint32_t count) {
    bus_read_bytes(bus, cpu->r[0], bytes, count);
    cpu->r[0] = (uint16_t)(cpu->r[0] + count);
    cpu->idle = cpu->mode == CDP1802_LOAD;
}

/* Returns the kind of the next cycle, given the requests that were raised late in the last one. */
static inline Cdp1802Cycle cdp1802_next_cycle(const Cdp1802 *cpu, bool dma, bool interrupt) {
    if (cpu->mode == CDP1802_RESET || cpu->mode == CDP1802_PAUSE)
        return CDP1802_HELD;
    if (cpu->initialising)
        return CDP1802_INITIALISE;
    if (dma)
        return CDP1802_DMA;
    if (interrupt && cpu->ie)
        return CDP1802_INTERRUPT;
    return cpu->idle || cpu->mode == CDP1802_LOAD ? CDP1802_IDLE : CDP1802_FETCH;
}

#endif
