#include "chips/cdp1802.h"

/* The state that a burst keeps in the host's registers. During a burst the program counter is in
 * `page` and `cell`, not in R(P), so that a fetch is one load and one addition. */
typedef struct {
    Cdp1802 *cpu;
    Bus *bus;
    size_t p, x;
    size_t cell;   /* the next byte of code; its low eight bits are those of the address */
    uint32_t page; /* the address with its low eight bits cleared */
    uint32_t d, df;
    Traps *traps; /* NULL in cdp1802_execute(), so the compiler removes the tests for traps */
    uint32_t on_fetch;
} Core;

static ALWAYS_INLINE uint32_t load(const Core *core, uint32_t address) {
    return core->bus->cells[bus_read_cell(core->bus, address)];
}

static ALWAYS_INLINE Cdp1802Stop store(Core *core, Cdp1802Pins *pins, uint32_t address,
                                       uint32_t byte) {
    const intptr_t cell = bus_write_cell(core->bus, address);
    core->bus->cells[cell] = (uint8_t)byte;
    if (!UNLIKELY(cell >= CELLS_DEVICE))
        return CDP1802_NO_STOP;
    pins->device = (uint16_t)address;
    pins->data = (uint8_t)byte;
    return CDP1802_DEVICE_WRITTEN;
}

static ALWAYS_INLINE uint32_t pc(const Core *core) {
    return core->page | (uint8_t)core->cell;
}

static ALWAYS_INLINE void jump(Core *core, uint32_t address) {
    core->page = address & 0xFF00U;
    core->cell = (size_t)bus_read_cell(core->bus, address);
}

static ALWAYS_INLINE uint32_t get(const Core *core, size_t n) {
    return UNLIKELY(n == core->p) ? pc(core) : core->cpu->r[n];
}

static ALWAYS_INLINE void set(Core *core, size_t n, uint32_t value) {
    if (UNLIKELY(n == core->p))
        jump(core, (uint16_t)value);
    else
        core->cpu->r[n] = (uint16_t)value;
}

static ALWAYS_INLINE void select_p(Core *core, size_t n) {
    core->p = n;
    jump(core, core->cpu->r[n]);
    if (core->traps)
        core->on_fetch = core->traps->on_fetch[n];
}

static ALWAYS_INLINE void change_p(Core *core, size_t n) {
    core->cpu->r[core->p] = pc(core);
    select_p(core, n);
}

static ALWAYS_INLINE uint8_t next_byte(const Core *core) {
    return core->bus->cells[core->cell];
}

static ALWAYS_INLINE uint32_t take_immediate(Core *core) {
    const uint32_t byte = next_byte(core);
    if (UNLIKELY((uint8_t)++core->cell == 0))
        jump(core, (uint16_t)(core->page + PAGE_SIZE));
    return byte;
}

static ALWAYS_INLINE uint32_t read_x(const Core *core) {
    return load(core, get(core, core->x));
}

static ALWAYS_INLINE uint32_t read_and_increment(Core *core, size_t n) {
    const uint32_t address = get(core, n);
    set(core, n, address + 1);
    return load(core, address);
}

static ALWAYS_INLINE uint32_t post_decrement(Core *core, size_t n) {
    const uint32_t address = get(core, n);
    set(core, n, address - 1);
    return address;
}

static ALWAYS_INLINE void add(Core *core, uint32_t a, uint32_t b, uint32_t carry) {
    const uint32_t sum = a + b + carry;
    core->d = (uint8_t)sum;
    core->df = sum >> 8;
}

/* The ALU adds the complement, which is why DF = 1 means no borrow. */
static ALWAYS_INLINE void subtract(Core *core, uint32_t a, uint32_t b, uint32_t no_borrow) {
    add(core, a, b ^ 0xFFU, no_borrow);
}

static ALWAYS_INLINE void shift_right(Core *core, uint32_t incoming) {
    core->df = core->d & 1;
    core->d = core->d >> 1 | incoming << 7;
}

/* The target lies in the page of the address byte, which may not be the opcode's. */
static ALWAYS_INLINE void short_branch(Core *core, bool taken) {
    if (taken)
        core->cell = core->cell / PAGE_SIZE * PAGE_SIZE + next_byte(core);
    else
        take_immediate(core);
}

/* In C0-CF, bits 0-1 pick the test, bit 3 inverts it, and bit 2 skips instead of branching. */
static ALWAYS_INLINE void long_branch(Core *core, uint32_t n) {
    const Cdp1802 *cpu = core->cpu;
    const bool tests[] = {n != 0xC || cpu->ie, cpu->q, core->d == 0, core->df != 0};
    const bool taken = tests[n & 3] != (n >= 8);
    if (!taken) {
        jump(core, (uint16_t)(pc(core) + 2));
    } else if (!(n & 4)) {
        const uint32_t page = take_immediate(core);
        jump(core, page << 8 | next_byte(core));
    }
}

static ALWAYS_INLINE void return_from(Core *core) {
    const uint32_t saved = read_and_increment(core, core->x);
    core->x = saved >> 4;
    change_p(core, saved & 15);
}

static ALWAYS_INLINE Cdp1802Stop set_q(Cdp1802 *cpu, bool q) {
    const bool changed = cpu->q != q;
    cpu->q = q;
    return changed ? CDP1802_Q_CHANGED : CDP1802_NO_STOP;
}

/* clang-format off */
#define PORTS(base) (base) + 1: case (base) + 2: case (base) + 3: case (base) + 4: \
    case (base) + 5: case (base) + 6: case (base) + 7
#define FROM_1(base) PORTS(base): case (base) + 8: case PORTS((base) + 8)
#define ALL_16(base) (base): case FROM_1(base)

/* Performs the execute cycle, and the third cycle of a long branch. */
static ALWAYS_INLINE Cdp1802Stop execute_opcode(Core *c, Cdp1802Pins *pins, uint8_t opcode) {
    Cdp1802 *const cpu = c->cpu;
    const uint32_t n = opcode & 15U;
    switch (opcode) {
    case 0x00:         /* IDL  */ cpu->idle = true; return CDP1802_REQUESTS_CHANGED;
    case FROM_1(0x00): /* LDN  */ c->d = load(c, get(c, n)); break;
    case ALL_16(0x10): /* INC  */ set(c, n, get(c, n) + 1U); break;
    case ALL_16(0x20): /* DEC  */ set(c, n, get(c, n) - 1U); break;

    case 0x30:         /* BR   */ short_branch(c, true); break;
    case 0x31:         /* BQ   */ short_branch(c, cpu->q); break;
    case 0x32:         /* BZ   */ short_branch(c, c->d == 0); break;
    case 0x33:         /* BDF  */ short_branch(c, c->df); break;
    case 0x34: case 0x35: case 0x36: case 0x37:
                       /* Bn   */ short_branch(c, pins->flags >> (n & 3) & 1); break;
    case 0x38:         /* SKP  */ short_branch(c, false); break;
    case 0x39:         /* BNQ  */ short_branch(c, !cpu->q); break;
    case 0x3A:         /* BNZ  */ short_branch(c, c->d != 0); break;
    case 0x3B:         /* BNF  */ short_branch(c, !c->df); break;
    case 0x3C: case 0x3D: case 0x3E: case 0x3F:
                       /* BNn  */ short_branch(c, !(pins->flags >> (n & 3) & 1)); break;

    case ALL_16(0x40): /* LDA  */ c->d = read_and_increment(c, n); break;
    case ALL_16(0x50): /* STR  */ return store(c, pins, get(c, n), c->d);

    case 0x60:         /* IRX  */ read_and_increment(c, c->x); break;
    case PORTS(0x60):  /* OUT  */
        pins->port = (uint8_t)n;
        pins->data = (uint8_t)read_and_increment(c, c->x);
        return CDP1802_OUTPUT;
    case 0x68:         /* unnamed: an input from port 0, which nothing answers */
    case PORTS(0x68):  /* INP  */
        pins->port = n & 7;
        c->d = pins->inputs[n & 7];
        store(c, pins, get(c, c->x), c->d);
        return CDP1802_INPUT;

    case 0x70:         /* RET  */ return_from(c); cpu->ie = true; return CDP1802_REQUESTS_CHANGED;
    case 0x71:         /* DIS  */ return_from(c); cpu->ie = false; break;
    case 0x72:         /* LDXA */ c->d = read_and_increment(c, c->x); break;
    case 0x73:         /* STXD */ return store(c, pins, post_decrement(c, c->x), c->d);
    case 0x74:         /* ADC  */ add(c, read_x(c), c->d, c->df); break;
    case 0x75:         /* SDB  */ subtract(c, read_x(c), c->d, c->df); break;
    case 0x76:         /* SHRC */ shift_right(c, c->df); break;
    case 0x77:         /* SMB  */ subtract(c, c->d, read_x(c), c->df); break;
    case 0x78:         /* SAV  */ return store(c, pins, get(c, c->x), cpu->t);
    case 0x79:         /* MARK */
        cpu->t = (uint8_t)(c->x << 4 | c->p);
        c->x = c->p;
        return store(c, pins, post_decrement(c, 2), cpu->t);
    case 0x7A:         /* REQ  */ return set_q(cpu, false);
    case 0x7B:         /* SEQ  */ return set_q(cpu, true);
    case 0x7C:         /* ADCI */ add(c, take_immediate(c), c->d, c->df); break;
    case 0x7D:         /* SDBI */ subtract(c, take_immediate(c), c->d, c->df); break;
    case 0x7E:         /* SHLC */ add(c, c->d, c->d, c->df); break;
    case 0x7F:         /* SMBI */ subtract(c, c->d, take_immediate(c), c->df); break;

    case ALL_16(0x80): /* GLO  */ c->d = (uint8_t)get(c, n); break;
    case ALL_16(0x90): /* GHI  */ c->d = get(c, n) >> 8; break;
    case ALL_16(0xA0): /* PLO  */ set(c, n, (get(c, n) & 0xFF00U) | c->d); break;
    case ALL_16(0xB0): /* PHI  */ set(c, n, (get(c, n) & 0xFFU) | c->d * 256U); break;
    case ALL_16(0xC0): /* long */ long_branch(c, n); return CDP1802_LONG_INSTRUCTION;
    case ALL_16(0xD0): /* SEP  */ change_p(c, n); break;
    case ALL_16(0xE0): /* SEX  */ c->x = n; break;

    case 0xF0:         /* LDX  */ c->d = read_x(c); break;
    case 0xF1:         /* OR   */ c->d |= read_x(c); break;
    case 0xF2:         /* AND  */ c->d &= read_x(c); break;
    case 0xF3:         /* XOR  */ c->d ^= read_x(c); break;
    case 0xF4:         /* ADD  */ add(c, read_x(c), c->d, 0); break;
    case 0xF5:         /* SD   */ subtract(c, read_x(c), c->d, 1); break;
    case 0xF6:         /* SHR  */ shift_right(c, 0); break;
    case 0xF7:         /* SM   */ subtract(c, c->d, read_x(c), 1); break;
    case 0xF8:         /* LDI  */ c->d = take_immediate(c); break;
    case 0xF9:         /* ORI  */ c->d |= take_immediate(c); break;
    case 0xFA:         /* ANI  */ c->d &= take_immediate(c); break;
    case 0xFB:         /* XRI  */ c->d ^= take_immediate(c); break;
    case 0xFC:         /* ADI  */ add(c, take_immediate(c), c->d, 0); break;
    case 0xFD:         /* SDI  */ subtract(c, take_immediate(c), c->d, 1); break;
    case 0xFE:         /* SHL  */ add(c, c->d, c->d, 0); break;
    case 0xFF:         /* SMI  */ subtract(c, c->d, take_immediate(c), 1); break;
    }
    return CDP1802_NO_STOP;
}

/* clang-format on */

/* A burst counts instructions, because all but its last take two cycles. */
typedef struct {
    uint32_t instructions; /* those left before the time is up or DMA comes */
    uint32_t exempt;       /* the count at which traps are ignored, or 0 */
} Countdown;

static ALWAYS_INLINE Marks *marks_accessed(const Core *core, uint8_t opcode, uint32_t *trap_marks) {
    const size_t via = cdp1802_access_register(opcode, core->x);
    const bool reads = cdp1802_access(opcode) == ACCESS_READ;
    *trap_marks = (reads ? core->traps->on_read : core->traps->on_write)[via];
    const uint32_t address = get(core, via);
    return &core->traps->marks[reads ? bus_read_cell(core->bus, address)
                                     : bus_write_cell(core->bus, address)];
}

static ALWAYS_INLINE bool is_stopped(uint32_t traps_met, const Countdown *count) {
    return UNLIKELY(traps_met != 0) && UNLIKELY(count->instructions != count->exempt);
}

/* Fetches the opcode. Returns false, and changes nothing, if the instruction meets a trap. */
static ALWAYS_INLINE bool fetch(Core *core, uint8_t opcode, const Countdown *count) {
    const Traps *const traps = core->traps;
    if (traps && is_stopped((traps->marks[core->cell] & core->on_fetch) |
                                (traps->on_flags & cdp1802_tested_flag(opcode)),
                            count))
        return false;
    take_immediate(core);
    if (!traps || cdp1802_access(opcode) == ACCESS_NONE)
        return true;
    uint32_t trap_marks = 0;
    Marks *const marks = marks_accessed(core, opcode, &trap_marks);
    if (is_stopped(*marks & trap_marks, count)) {
        jump(core, (uint16_t)(pc(core) - 1));
        return false;
    }
    *marks = (Marks)(cdp1802_access(opcode) == ACCESS_READ ? *marks & ~MARK_UNREAD
                                                           : *marks | MARK_UNREAD);
    return true;
}

static ALWAYS_INLINE Cdp1802Stop run_one(Core *core, uint8_t opcode, Cdp1802Pins *pins,
                                         const Countdown *count) {
    return fetch(core, opcode, count) ? execute_opcode(core, pins, opcode) : CDP1802_TRAPPED;
}

/* Gives the bus to DMA if a line is due, and returns whether the burst continues. */
static ALWAYS_INLINE bool steal_cycles(Core *core, Cdp1802Pins *pins, Countdown *count) {
    if (UNLIKELY(pins->dma_target == pins->dma_end))
        return false;
    const uint32_t address = get(core, 0);
    bus_read_bytes(core->bus, address, pins->dma_target, CDP1802_DMA_BYTES);
    set(core, 0, address + CDP1802_DMA_BYTES);
    pins->dma_target += CDP1802_DMA_BYTES;
    *count = (Countdown){.instructions = CDP1802_DMA_GAP / 2};
    return true;
}

/* clang-format off */
#if defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(__clang_analyzer__) && \
    !defined(COSMAC_ONE_SWITCH)
/* Each opcode gets its own copy of run_one(), which the optimiser reduces to that one case, and its own jump to the next opcode. The host predicts those jumps far better than one shared jump. */
#define ROW(X, h) X(h##0) X(h##1) X(h##2) X(h##3) X(h##4) X(h##5) X(h##6) X(h##7) \
                  X(h##8) X(h##9) X(h##A) X(h##B) X(h##C) X(h##D) X(h##E) X(h##F)
#define EVERY_OPCODE(X) ROW(X, 0x0) ROW(X, 0x1) ROW(X, 0x2) ROW(X, 0x3) ROW(X, 0x4) ROW(X, 0x5) \
                        ROW(X, 0x6) ROW(X, 0x7) ROW(X, 0x8) ROW(X, 0x9) ROW(X, 0xA) ROW(X, 0xB) \
                        ROW(X, 0xC) ROW(X, 0xD) ROW(X, 0xE) ROW(X, 0xF)
#define LABEL_OF(opcode) &&at_##opcode,
#define CODE_OF(opcode) at_##opcode:                \
    stop = run_one(&core, opcode, pins, &count);    \
    if (stop != CDP1802_NO_STOP)                    \
        goto done;                                  \
    if (--count.instructions == 0)                  \
        goto time_up;                               \
    goto *labels[next_byte(&core)];
#define BURST                                                      \
    static const void *const labels[] = {EVERY_OPCODE(LABEL_OF)};  \
    goto *labels[next_byte(&core)];                                \
    EVERY_OPCODE(CODE_OF)                                          \
    time_up:                                                       \
    if (steal_cycles(&core, pins, &count))                         \
        goto *labels[next_byte(&core)];                            \
    done:
#else
#define BURST                                                  \
    do                                                         \
        stop = run_one(&core, next_byte(&core), pins, &count); \
    while (stop == CDP1802_NO_STOP && (--count.instructions || steal_cycles(&core, pins, &count)))
#endif
/* clang-format on */

static ALWAYS_INLINE Core begin_burst(Cdp1802 *cpu, Bus *bus, Traps *traps) {
    Core core = {.cpu = cpu, .bus = bus, .traps = traps, .x = cpu->x, .d = cpu->d, .df = cpu->df};
    select_p(&core, cpu->p);
    return core;
}

static ALWAYS_INLINE uint32_t instructions_in(int32_t cycles) {
    return cycles > 0 ? ((uint32_t)cycles + 1) / 2 : 1;
}

static ALWAYS_INLINE void end_burst(const Core *core, Cdp1802Stop stop, const Countdown *count,
                                    int32_t *cycles) {
    Cdp1802 *const cpu = core->cpu;
    cpu->r[core->p] = pc(core);
    cpu->d = (uint8_t)core->d;
    cpu->df = (uint8_t)core->df;
    cpu->x = (uint8_t)core->x;
    cpu->p = (uint8_t)core->p;
    const bool uncounted = stop != CDP1802_NO_STOP && stop != CDP1802_TRAPPED;
    *cycles -= 2 * (int32_t)(instructions_in(*cycles) - count->instructions + uncounted) +
               (stop == CDP1802_LONG_INSTRUCTION);
}

Cdp1802Stop cdp1802_execute(Cdp1802 *restrict cpu, Bus *restrict bus, Cdp1802Pins *restrict pins,
                            int32_t *restrict cycles) {
    Core core = begin_burst(cpu, bus, NULL);
    Countdown count = {.instructions = instructions_in(*cycles)};
    Cdp1802Stop stop = CDP1802_NO_STOP;
    BURST;
    end_burst(&core, stop, &count, cycles);
    return stop;
}

NONNULL Cdp1802Stop cdp1802_execute_with_traps(Cdp1802 *restrict cpu, Bus *restrict bus,
                                               Cdp1802Pins *restrict pins, int32_t *restrict cycles,
                                               Traps *restrict traps, bool resuming) {
    Core core = begin_burst(cpu, bus, traps);
    Countdown count = {instructions_in(*cycles), resuming ? instructions_in(*cycles) : 0};
    Cdp1802Stop stop = CDP1802_NO_STOP;
    BURST;
    end_burst(&core, stop, &count, cycles);
    return stop;
}

void cdp1802_set_mode(Cdp1802 *cpu, bool clear, bool wait) {
    static const Cdp1802Mode modes[2][2] = {{CDP1802_RUN, CDP1802_PAUSE},
                                            {CDP1802_RESET, CDP1802_LOAD}};
    if (cpu->mode == CDP1802_LOAD)
        cpu->idle = true; /* only a reset makes the CPU fetch again */
    cpu->mode = modes[clear][wait];
    if (cpu->mode == CDP1802_RESET) {
        cpu->q = false;
        cpu->ie = true;
        cpu->idle = false;
        cpu->initialising = true;
    }
}

/* R1-RF, D and DF survive a reset, and the VIP's register dump depends on that. */
void cdp1802_initialise(Cdp1802 *cpu) {
    cpu->x = 0;
    cpu->p = 0;
    cpu->r[0] = 0;
    cpu->initialising = false;
}

void cdp1802_interrupt(Cdp1802 *cpu) {
    cpu->t = (uint8_t)(cpu->x << 4 | cpu->p);
    cpu->x = 2;
    cpu->p = 1;
    cpu->ie = false;
    cpu->idle = false;
}

void cdp1802_dma_in(Cdp1802 *cpu, Bus *bus, uint8_t byte) {
    bus_write(bus, (uint16_t)cpu->r[0], byte);
    cpu->r[0] = (uint16_t)(cpu->r[0] + 1);
    cpu->idle = cpu->mode == CDP1802_LOAD;
}
