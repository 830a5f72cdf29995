#include "debug/access.h"

static AccessKind kind_of(uint8_t opcode) {
    /* For each row of the opcode map that touches memory, a letter for each low digit. */
    static const char *const rows[16] = {
        [0x0] = "-rrrrrrrrrrrrrrr", [0x4] = "rrrrrrrrrrrrrrrr", [0x5] = "wwwwwwwwwwwwwwww",
        [0x6] = "-rrrrrrrwwwwwwww", [0x7] = "rrrwrr-rww------", [0xF] = "rrrrrr-r--------",
    };
    const char *row = rows[opcode >> 4];
    if (!row || row[opcode & 15] == '-')
        return ACCESS_NONE;
    return row[opcode & 15] == 'r' ? ACCESS_READ : ACCESS_WRITE;
}

Access access_of(const CosmacMachine *machine) {
    enum { MARK = 0x79 };
    const Cdp1802 *cpu = &machine->board.cpu;
    const uint8_t opcode = bus_read(&machine->board.bus, machine_pc(machine));
    Access access = {
        .opcode = opcode, .kind = kind_of(opcode), .via = opcode < 0x60 ? opcode & 15 : cpu->x};
    if (opcode == MARK)
        access.via = 2;
    access.address = (uint16_t)(cpu->r[access.via] + (access.via == cpu->p));
    if ((opcode & 0xF4) == 0x34)
        access.flag = (uint8_t)(1 << (opcode & 3));
    return access;
}
