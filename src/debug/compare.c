#include "debug/compare.h"

uint32_t compare_ram(const CosmacMachine *machine, const Layout *layout, const Image *expected,
                     Buffer *report) {
    uint32_t differences = 0;
    for (uint32_t address = expected->start; address < expected->end; address++) {
        const uint8_t found = machine_read_ram(machine, (uint16_t)address);
        if (!expected->present[address] || found == expected->bytes[address])
            continue;
        differences++;
        buffer_printf(report, "%04X: found %02X, expected %02X  %s\n", address, found,
                      expected->bytes[address], layout_describe(layout, (uint16_t)address).text);
    }
    return differences;
}
