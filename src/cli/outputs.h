/* The files that `cosmac run` writes. All are opened before the run, so that a bad name costs no
 * time, and none takes its name until it is whole. */
#ifndef CLI_OUTPUTS_H
#define CLI_OUTPUTS_H

#include "cli/commands.h"
#include "debug/profile.h"
#include "host/captures.h"

typedef enum {
    OUT_TRACE,
    OUT_TRACE_1802,
    OUT_EVENTS,
    OUT_SCREEN,
    OUT_COLOURS,
    OUT_DUMP,
    OUT_SCREENSHOT,
    OUT_STATE,
    OUT_COUNT
} OutputKind;

typedef struct {
    Output files[OUT_COUNT];
    Captures captures;
    Profile *profile;
    ProgramForm dump_form;
    bool blocks;
    Buffer line, trace;   /* the trace is written many lines at a time */
    uint64_t sound_cycle; /* up to which the sound has been made */
    Tone tone;
} Outputs;

/* `outputs` must come in zeroed. Call outputs_free() either way. */
bool outputs_open(Outputs *outputs, const Options *options, const CosmacMachine *machine,
                  Error *error);

/* Whether any of them needs outputs_before_step() at each CHIP-8 instruction; or each 1802 one. */
bool outputs_need_watching(const Outputs *outputs);
bool outputs_need_1802_steps(const Outputs *outputs);
void outputs_before_step(Outputs *outputs, Subject subject, bool at_instruction, Traps *traps);

/* `cycle` is the one in which the events happened. */
void outputs_on_events(Outputs *outputs, const CosmacMachine *machine, CosmacEvents events,
                       uint64_t cycle);

/* Whether a write has failed, so that running on is pointless. */
bool outputs_failed(const Outputs *outputs);

bool outputs_finish(Outputs *outputs, Subject subject, Error *error);
void outputs_free(Outputs *outputs);

#endif
