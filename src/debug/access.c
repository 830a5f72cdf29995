#include "debug/access.h"

Access access_of(const CosmacMachine *machine) {
    const Cdp1802 *cpu = &machine->board.cpu;
    const uint8_t opcode = bus_read(&machine->board.bus, machine_pc(machine));
    const size_t via = cdp1802_access_register(opcode, cpu->x);
    return (Access){.opcode = opcode,
                    .kind = cdp1802_access(opcode),
                    .via = (uint8_t)via,
                    .address = (uint16_t)(cpu->r[via] + (via == cpu->p)),
                    .flag = cdp1802_tested_flag(opcode)};
}
