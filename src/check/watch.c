#include "check/judge.h"
#include "chip8/roms.h"
#include "chip8/view.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static void mark_interpreter(Watch *watch, const CosmacMachine *machine) {
    const Layout *layout = &watch->layout;
    const uint32_t shift = layout->variant->origin_kind == ORIGIN_CHOSEN ? layout->code : 0;
    for (const RomRun *run = rom_named(layout->variant->name)->runs; run->bytes; run++) {
        for (uint32_t i = 0; i < run->size; i++) {
            const uint16_t address = (uint16_t)(run->address + shift + i);
            const bool custom = machine_read_ram(machine, address) != run->bytes[i] &&
                                layout_is(layout, address, REGION_INTERPRETER);
            watch->marks[address] = MARK_SET | (custom ? MARK_CUSTOM : 0);
            watch->customised |= custom;
        }
    }
}

Watch *watch_new(const CosmacMachine *machine, const Image *loaded) {
    Watch *watch = calloc(1, sizeof *watch);
    if (!watch)
        return NULL;
    watch->layout = machine->cycle ? layout_now(machine) : layout_of(machine);
    for (uint32_t address = 0; address < watch->layout.ram_end; address++) {
        const Region *region = layout_region_at(&watch->layout, address);
        if (!loaded || (region && region->kind == REGION_INTERPRETER))
            watch->marks[address] = MARK_SET;
        else if (loaded->present[address])
            watch->marks[address] = MARK_SET | MARK_OWNED;
    }
    mark_interpreter(watch, machine);
    return watch;
}

void watch_resume(Watch *watch, const CosmacMachine *machine) {
    watch->layout = machine->frame ? layout_now(machine) : watch->layout;
    watch->started = false;
    watch->derailed = false;
    watch->patch_was_used = false;
    watch->mover.form = NULL;
    watch->alive_frame = machine->frame;
    watch->waiting_until = 0;
}

uint8_t *watch_marks(Watch *watch, const CosmacMachine *machine, uint16_t address) {
    const ptrdiff_t cell = bus_source(&machine->board.bus, address) - machine->board.bus.cells;
    return cell < CELLS_ROM ? &watch->marks[cell] : NULL;
}

void watch_report(Watch *watch, const Instruction *culprit, FindingKind kind, const char *cure,
                  const char *format, ...) {
    if (watch->derailed || (!finding_is_error(kind) &&
                            layout_is(&watch->layout, culprit->address, REGION_INTERPRETER)))
        return;
    Finding finding = {kind, culprit->address, culprit->opcode, culprit->cycle, "", cure};
    FORMAT(finding.cause, "%04X at %04X ", culprit->opcode, culprit->address);
    const size_t used = strlen(finding.cause);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(finding.cause + used, sizeof finding.cause - used, format, arguments);
    va_end(arguments);
    findings_add(&watch->findings, &finding);
    if (finding_is_error(kind)) {
        watch->derailed = true;
        watch->fault = finding;
    }
}

void watch_derail(Watch *watch, const char *symptom) {
    const Instruction *current = &watch->current;
    if (watch->patch_was_used)
        watch_report(watch, &watch->patcher, FINDING_OVERWRITES_INTERPRETER,
                     "Keep data out of the interpreter's memory; check where I points",
                     "overwrote the interpreter at %04X, which then %s", watch->patch_used,
                     symptom);
    else if (instruction_is(current, ROLE_MACHINE_CALL))
        watch_report(watch, current, FINDING_BAD_MACHINE_CALL,
                     "If this is data, jump over it; if it is meant, the 1802 code must be there "
                     "and end with D4",
                     "calls machine code that %s", symptom);
    else
        watch_report(watch, current, FINDING_UNDEFINED_INSTRUCTION,
                     "Use only the instructions that this interpreter has",
                     "sends the interpreter astray: it %s", symptom);
}

void watch_observe(Watch *watch, const CosmacMachine *machine) {
    const Cdp1802Cycle next = machine_next_cycle(machine);
    if (!watch->layout.has_interpreter)
        return;
    if (next == CDP1802_INITIALISE || next == CDP1802_HELD) {
        watch_resume(watch, machine);
    } else if (next == CDP1802_IDLE) {
        if (watch->started && !machine->board.video.on && machine->board.cpu.mode == CDP1802_RUN)
            watch_derail(watch, "waits for an interrupt with the display off");
    } else if (next == CDP1802_FETCH) {
        if (chip8_at_instruction(machine, &watch->layout, watch->started)) {
            if (watch->started)
                judge_instruction_end(watch, machine);
            judge_instruction_start(watch, machine);
            watch->started = true;
        }
        judge_machine_code(watch, machine);
    }
}

uint16_t watch_polled_keys(const Watch *watch, uint64_t frame) {
    uint16_t keys = 0;
    for (uint32_t key = 0; key < COUNT(watch->polled_until); key++)
        keys |= (uint16_t)((frame < watch->polled_until[key]) << key);
    return keys;
}
