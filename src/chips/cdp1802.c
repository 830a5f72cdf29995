#include "chips/cdp1802.h"

/* What a burst keeps in the host's registers. */
typedef struct {
    uint16_t *r;
    Bus *bus;
    uint16_t pc; /* a copy of r[p], so that no fetch waits for the store before it */
    uint8_t d, df;
    uint32_t x, p;
} Core;

static inline void set_register(Core *core, uint32_t n, uint32_t value) {
    core->r[n] = (uint16_t)value;
    core->pc = core->r[core->p];
}

static inline void jump(Core *core, uint32_t address) {
    core->pc = (uint16_t)address;
    core->r[core->p] = core->pc;
}

static inline uint8_t take_immediate(Core *core) {
    const uint8_t byte = bus_read(core->bus, core->pc);
    jump(core, core->pc + 1U);
    return byte;
}

static inline uint8_t read_via(const Core *core, uint32_t n) {
    return bus_read(core->bus, core->r[n]);
}

static inline uint8_t read_and_advance(Core *core, uint32_t n) {
    const uint8_t byte = read_via(core, n);
    set_register(core, n, core->r[n] + 1U);
    return byte;
}

static inline void write_and_retreat(Core *core, uint32_t n, uint8_t byte) {
    bus_write(core->bus, core->r[n], byte);
    set_register(core, n, core->r[n] - 1U);
}

static inline void set_p(Core *core, uint32_t p) {
    core->p = p;
    core->pc = core->r[p];
}

static inline void add(Core *core, uint32_t a, uint32_t b, uint32_t carry) {
    const uint32_t sum = a + b + carry;
    core->d = (uint8_t)sum;
    core->df = (uint8_t)(sum >> 8);
}

/* The ALU adds the complement, which is why DF = 1 means no borrow. */
static inline void subtract(Core *core, uint32_t a, uint32_t b, uint32_t no_borrow) {
    add(core, a, b ^ 0xFFU, no_borrow);
}

static inline void shift_right(Core *core, uint32_t incoming) {
    core->df = core->d & 1;
    core->d = (uint8_t)(core->d >> 1 | incoming << 7);
}

/* The target lies in the page of the address byte, which may not be the opcode's. */
static inline void short_branch(Core *core, bool taken) {
    if (taken)
        jump(core, (core->pc & 0xFF00U) | bus_read(core->bus, core->pc));
    else
        jump(core, core->pc + 1U);
}

/* C0-CF. Bits 0-1 pick the test, bit 3 inverts it, and bit 2 makes it a skip on the opposite. */
static inline void long_branch(Core *core, const Cdp1802 *cpu, uint32_t n) {
    const bool tests[] = {n != 0xC || cpu->ie, cpu->q, core->d == 0, core->df != 0};
    const bool taken = tests[n & 3] != (n >= 8);
    if (!taken) {
        jump(core, core->pc + 2U);
    } else if (!(n & 4)) {
        const uint32_t page = take_immediate(core);
        jump(core, page << 8 | bus_read(core->bus, core->pc));
    }
}

static inline void return_from(Core *core) {
    const uint32_t saved = read_and_advance(core, core->x);
    core->x = saved >> 4;
    set_p(core, saved & 15);
}

static inline Cdp1802Stop set_q(Cdp1802 *cpu, bool q) {
    const bool changed = cpu->q != q;
    cpu->q = q;
    return changed ? CDP1802_Q_CHANGED : CDP1802_TIME_UP;
}

/* clang-format off */
#define PORTS(base) (base) + 1: case (base) + 2: case (base) + 3: case (base) + 4: \
    case (base) + 5: case (base) + 6: case (base) + 7
#define FROM_1(base) PORTS(base): case (base) + 8: case PORTS((base) + 8)
#define ALL_16(base) (base): case FROM_1(base)

Cdp1802Stop cdp1802_execute(Cdp1802 *restrict cpu, Bus *restrict bus, Cdp1802Pins *restrict pins,
                            int32_t *restrict cycles) {
    Core core = {cpu->r, bus, cpu->r[cpu->p], cpu->d, cpu->df, cpu->x, cpu->p};
    Core *const c = &core;
    Cdp1802Stop stop = CDP1802_TIME_UP;
    int32_t left = *cycles;

    while (left > 0 && stop == CDP1802_TIME_UP) {
        const uint8_t opcode = take_immediate(c);
        const uint32_t n = opcode & 15U;
        left -= 2;
        switch (opcode) {
        case 0x00:         /* IDL  */ cpu->idle = true; stop = CDP1802_RHYTHM; break;
        case FROM_1(0x00): /* LDN  */ c->d = read_via(c, n); break;
        case ALL_16(0x10): /* INC  */ set_register(c, n, c->r[n] + 1U); break;
        case ALL_16(0x20): /* DEC  */ set_register(c, n, c->r[n] - 1U); break;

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

        case ALL_16(0x40): /* LDA  */ c->d = read_and_advance(c, n); break;
        case ALL_16(0x50): /* STR  */ bus_write(bus, c->r[n], c->d); break;

        case 0x60:         /* IRX  */ read_and_advance(c, c->x); break;
        case PORTS(0x60):  /* OUT  */
            pins->port = (uint8_t)n;
            pins->data = read_and_advance(c, c->x);
            stop = CDP1802_OUTPUT;
            break;
        case 0x68:         /* unnamed: an input from port 0, which nothing answers */
        case PORTS(0x68):  /* INP  */
            pins->port = n & 7;
            c->d = pins->inputs[n & 7];
            bus_write(bus, c->r[c->x], c->d);
            stop = CDP1802_INPUT;
            break;

        case 0x70:         /* RET  */ return_from(c); cpu->ie = true; stop = CDP1802_RHYTHM; break;
        case 0x71:         /* DIS  */ return_from(c); cpu->ie = false; break;
        case 0x72:         /* LDXA */ c->d = read_and_advance(c, c->x); break;
        case 0x73:         /* STXD */ write_and_retreat(c, c->x, c->d); break;
        case 0x74:         /* ADC  */ add(c, read_via(c, c->x), c->d, c->df); break;
        case 0x75:         /* SDB  */ subtract(c, read_via(c, c->x), c->d, c->df); break;
        case 0x76:         /* SHRC */ shift_right(c, c->df); break;
        case 0x77:         /* SMB  */ subtract(c, c->d, read_via(c, c->x), c->df); break;
        case 0x78:         /* SAV  */ bus_write(bus, c->r[c->x], cpu->t); break;
        case 0x79:         /* MARK */
            cpu->t = (uint8_t)(c->x << 4 | c->p);
            write_and_retreat(c, 2, cpu->t);
            c->x = c->p;
            break;
        case 0x7A:         /* REQ  */ stop = set_q(cpu, false); break;
        case 0x7B:         /* SEQ  */ stop = set_q(cpu, true); break;
        case 0x7C:         /* ADCI */ add(c, take_immediate(c), c->d, c->df); break;
        case 0x7D:         /* SDBI */ subtract(c, take_immediate(c), c->d, c->df); break;
        case 0x7E:         /* SHLC */ add(c, c->d, c->d, c->df); break;
        case 0x7F:         /* SMBI */ subtract(c, c->d, take_immediate(c), c->df); break;

        case ALL_16(0x80): /* GLO  */ c->d = (uint8_t)c->r[n]; break;
        case ALL_16(0x90): /* GHI  */ c->d = (uint8_t)(c->r[n] >> 8); break;
        case ALL_16(0xA0): /* PLO  */ set_register(c, n, (c->r[n] & 0xFF00U) | c->d); break;
        case ALL_16(0xB0): /* PHI  */ set_register(c, n, (c->r[n] & 0xFFU) | c->d * 256U); break;
        case ALL_16(0xC0): /* long */ long_branch(c, cpu, n); left--; stop = CDP1802_RHYTHM; break;
        case ALL_16(0xD0): /* SEP  */ set_p(c, n); break;
        case ALL_16(0xE0): /* SEX  */ c->x = n; break;

        case 0xF0:         /* LDX  */ c->d = read_via(c, c->x); break;
        case 0xF1:         /* OR   */ c->d |= read_via(c, c->x); break;
        case 0xF2:         /* AND  */ c->d &= read_via(c, c->x); break;
        case 0xF3:         /* XOR  */ c->d ^= read_via(c, c->x); break;
        case 0xF4:         /* ADD  */ add(c, read_via(c, c->x), c->d, 0); break;
        case 0xF5:         /* SD   */ subtract(c, read_via(c, c->x), c->d, 1); break;
        case 0xF6:         /* SHR  */ shift_right(c, 0); break;
        case 0xF7:         /* SM   */ subtract(c, c->d, read_via(c, c->x), 1); break;
        case 0xF8:         /* LDI  */ c->d = take_immediate(c); break;
        case 0xF9:         /* ORI  */ c->d |= take_immediate(c); break;
        case 0xFA:         /* ANI  */ c->d &= take_immediate(c); break;
        case 0xFB:         /* XRI  */ c->d ^= take_immediate(c); break;
        case 0xFC:         /* ADI  */ add(c, take_immediate(c), c->d, 0); break;
        case 0xFD:         /* SDI  */ subtract(c, take_immediate(c), c->d, 1); break;
        case 0xFE:         /* SHL  */ add(c, c->d, c->d, 0); break;
        case 0xFF:         /* SMI  */ subtract(c, c->d, take_immediate(c), 1); break;
        }
    }
    cpu->d = c->d;
    cpu->df = c->df;
    cpu->x = (uint8_t)c->x;
    cpu->p = (uint8_t)c->p;
    *cycles = left;
    return stop;
}
/* clang-format on */

void cdp1802_set_mode(Cdp1802 *cpu, bool clear, bool wait) {
    static const Cdp1802Mode modes[2][2] = {{CDP1802_RUN, CDP1802_PAUSE},
                                            {CDP1802_RESET, CDP1802_LOAD}};
    if (cpu->mode == CDP1802_LOAD)
        cpu->idle = true; /* only a reset gets it fetching again */
    cpu->mode = modes[clear][wait];
    if (cpu->mode == CDP1802_RESET) {
        cpu->q = false;
        cpu->ie = true;
        cpu->idle = false;
        cpu->initialising = true;
    }
}

/* R1-RF, D and DF survive, which the VIP's register dump depends on. */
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
    bus_write(bus, cpu->r[0]++, byte);
    cpu->idle = cpu->mode == CDP1802_LOAD;
}
