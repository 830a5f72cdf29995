#include "check/checker.h"

#include "check/rules.h"
#include "chip8/inspect.h"
#include "chip8/roms.h"

#include <stdlib.h>

/* `cover` is a ROM that lies over this one, or NULL. */
static void mark_rom(Watch *watch, const CosmacMachine *machine, const Rom *rom, const Rom *cover) {
    const Layout *layout = &watch->layout;
    const uint32_t shift = layout->variant->origin_kind == ORIGIN_CHOSEN ? layout->code : 0;
    for (const RomRun *run = rom->runs; run->bytes; run++) {
        for (uint32_t i = 0; i < run->size; i++) {
            const uint16_t address = (uint16_t)(run->address + shift + i);
            const bool custom = machine_read_ram(machine, address) != run->bytes[i] &&
                                layout_is(layout, address, REGION_INTERPRETER) &&
                                !(cover && rom_has(cover, address));
            watch_mark(watch, address, custom ? MARK_CUSTOM : 0, MARK_UNSET | MARK_OWNED);
            watch->customised |= custom;
        }
    }
}

static void mark_interpreter(Watch *watch, const CosmacMachine *machine) {
    const Variant *variant = watch->layout.variant;
    const Rom *rom = rom_named(variant_rom_name(variant));
    if (variant->base)
        mark_rom(watch, machine, rom_named(variant->base), rom);
    mark_rom(watch, machine, rom, NULL);
}

Watch *watch_new(const CosmacMachine *machine, const Image *loaded) {
    Watch *watch = calloc(1, sizeof *watch);
    if (!watch)
        return NULL;
    const Layout layout = machine->cycle ? layout_now(machine) : layout_of(machine);
    Marks *marks = watch->traps.marks;
    traps_clear(&watch->traps);
    for (uint32_t cell = 0; loaded && cell < layout.ram_end; cell++)
        if (!layout_is(&layout, cell, REGION_INTERPRETER))
            marks[cell] |= loaded->present[cell] ? MARK_OWNED : MARK_UNSET;
    for (uint32_t cell = CELLS_OPEN; cell < CELLS_NOWHERE; cell++)
        marks[cell] |= MARK_JUDGE_FETCH;
    watch->decoder.dialect = layout.variant->dialect;
    watch_set_layout(watch, &layout);
    if (layout_is_turbo(&layout))
        traps_on_fetch(&watch->traps, MARK_JUDGE_FETCH);
    else
        mark_interpreter(watch, machine);
    return watch;
}

void watch_note_interpreter(Watch *watch, const Image *interpreter) {
    const uint32_t end =
        watch->layout.variant->origin_kind == ORIGIN_CHOSEN ? 0 : watch->layout.ram_end;
    for (uint32_t cell = interpreter->start; cell < MIN(interpreter->end, end); cell++)
        if (interpreter->present[cell] && watch->traps.marks[cell] & MARK_UNSET)
            watch_mark(watch, (uint16_t)cell, MARK_OWNED, MARK_UNSET);
}

void watch_resume(Watch *watch, const CosmacMachine *machine) {
    const Layout layout = machine->frame ? layout_now(machine) : watch->layout;
    watch_set_layout(watch, &layout);
    watch->started = false;
    watch->derailed = false;
    watch->patch_was_used = false;
    watch->habits.mover = 0;
    watch->pacing.allowed = 0;
    watch->alive_frame = machine->frame;
    watch->waiting_until = 0;
}

/* The ETI 660's is in CHIP-8, and is not the program's to answer for. */
static bool is_back_in_monitor(const Watch *watch, const CosmacMachine *machine) {
    return watch->started && instruction_is(&watch->current, ROLE_EXIT) &&
           chip8_at_fetch(machine, &watch->layout) && chip8_in_preamble(machine, &watch->layout);
}

void watch_observe(Watch *watch, const CosmacMachine *machine) {
    const Cdp1802Cycle next = machine_next_cycle(machine);
    if (!watch->layout.has_interpreter)
        return;
    if (next == CDP1802_INITIALISE || next == CDP1802_HELD) {
        watch_resume(watch, machine);
    } else if (layout_is_turbo(&watch->layout)) {
        judge_turbo(watch, machine);
    } else if (next == CDP1802_IDLE) {
        if (watch->started && !machine->board.video.on && machine->board.cpu.mode == CDP1802_RUN)
            watch_derail(watch, "waits for an interrupt with the display off");
    } else if (next == CDP1802_FETCH) {
        if (is_back_in_monitor(watch, machine))
            watch_resume(watch, machine);
        if (chip8_at_instruction(machine, &watch->layout, watch->started)) {
            if (watch->started)
                judge_instruction_end(watch, machine);
            judge_instruction_start(watch, machine);
            watch->started = true;
        }
        judge_machine_code(watch, machine);
    }
    if (!layout_is_turbo(&watch->layout))
        judge_set_traps(watch, machine);
}

void watch_run_frame(Watch *watch, const Script *script, CosmacMachine *machine) {
    script_feed_all(script, machine);
    for (const uint64_t frame = machine->frame; machine->frame == frame;) {
        watch_observe(watch, machine);
        if (watch->derailed) {
            cosmac_step(machine);
            return;
        }
        machine_run_watched(machine, &watch->traps, UINT64_MAX);
    }
}

uint16_t watch_polled_keys(const Watch *watch, uint64_t frame) {
    uint16_t keys = 0;
    for (uint32_t key = 0; key < COUNT(watch->polled_until); key++)
        keys |= (uint16_t)((frame < watch->polled_until[key]) << key);
    return keys;
}
