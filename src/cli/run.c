/* cosmac run: no window, no clock, the same result every time. */
#include "chip8/inspect.h"
#include "cli/commands.h"
#include "cli/outputs.h"
#include "debug/activity.h"
#include "debug/report.h"
#include "host/captures.h"
#include "host/program_file.h"
#include "load/fit.h"

#include <inttypes.h>

enum { USUAL_FRAMES = 600 };
static const uint64_t largest_count = 1000000000000;

typedef struct {
    LoadedProgram loaded;
    Layout layout;
    Outputs outputs;
    Program expected;
    uint64_t last_frame, last_step; /* UINT64_MAX for no limit */
    uint64_t steps;
    uint64_t progress_frame; /* of the last step or input */
    bool started, stalled;
    Traps traps;
} Run;

static Subject subject_of(const Run *run) {
    return (Subject){run->loaded.machine, &run->layout, &run->loaded.program.symbols, NULL,
                     &run->loaded.program.source};
}

static void feed_input(Run *run) {
    CosmacMachine *machine = run->loaded.machine;
    for (CosmacEvents events = 0; script_feed(&run->loaded.request.keys, machine, &events);
         events = 0)
        outputs_on_events(&run->outputs, machine, events, machine->cycle);
}

/* Returns false at the moment when --steps is done. */
static bool observe(Run *run) {
    const CosmacMachine *machine = run->loaded.machine;
    const bool at_instruction = chip8_at_instruction(machine, &run->layout, run->started);
    if (at_instruction) {
        if (run->steps == run->last_step)
            return false;
        run->steps++;
        run->started = true;
        run->progress_frame = machine->frame;
    }
    outputs_before_step(&run->outputs, subject_of(run), at_instruction, &run->traps);
    return true;
}

/* The profile counts up to the last moment that it sees, so a run ends step by step. */
static bool must_step(const Run *run) {
    return outputs_need_1802_steps(&run->outputs) || run->steps == run->last_step ||
           run->loaded.machine->frame + 1 == run->last_frame;
}

static bool run_frame(Run *run) {
    CosmacMachine *machine = run->loaded.machine;
    const bool watched = run->last_step != UINT64_MAX || outputs_need_watching(&run->outputs);
    feed_input(run);
    for (CosmacEvents events = 0; !(events & COSMAC_EVENT_FRAME);) {
        if (!watched)
            events = cosmac_run(machine, UINT64_MAX);
        else if (!observe(run))
            return false;
        else if (must_step(run))
            events = machine_step_watched(machine, &run->traps);
        else
            events = machine_run_watched(machine, &run->traps, UINT64_MAX);
        if (events)
            outputs_on_events(&run->outputs, machine, events, machine->cycle - 1);
    }
    return true;
}

static void run_machine(Run *run) {
    const CosmacMachine *machine = run->loaded.machine;
    run->progress_frame = machine->frame;
    traps_clear(&run->traps);
    if (run->layout.has_interpreter)
        *machine_marks(machine, &run->traps, run->layout.fetch_loop) |= MARK_BREAK;
    while (machine->frame < run->last_frame && !system_interrupted() &&
           !outputs_failed(&run->outputs) && !run->stalled && run_frame(run))
        run->stalled = run->last_step != UINT64_MAX &&
                       activity_is_hopeless(machine, &run->layout, &run->loaded.request.keys, true,
                                            &run->progress_frame);
}

static bool read_expected(const char *path, Run *run, Error *error) {
    Notes notes = {0};
    InputFile dump = {0};
    const bool read =
        program_file_read(path, NULL, &dump, &notes, error) &&
        open_read_bytes(&dump, &run->expected, &notes, error) &&
        (fit_check_ram(run->expected.image, &run->layout, error) || error_add_context(error, path));
    if (read)
        console_notes(&notes);
    notes_free(&notes);
    input_file_free(&dump);
    return read;
}

static bool prepare(const Options *options, Run *run, Error *error) {
    const char *const *values = options->values;
    run->last_frame = values[OPTION_STEPS] ? UINT64_MAX : USUAL_FRAMES;
    run->last_step = UINT64_MAX;
    if (!options_count(options, OPTION_FRAMES, 0, largest_count, &run->last_frame, error) ||
        !options_count(options, OPTION_STEPS, 0, largest_count, &run->last_step, error) ||
        !load_from_options(options, LOAD_AND_BOOT, &run->loaded, error))
        return false;
    const CosmacMachine *machine = run->loaded.machine;
    run->layout = layout_of(machine);
    if (machine->frame > run->last_frame)
        console_message("the saved state is at frame %" PRIu64
                        ", so nothing was run; --frames counts from power-on",
                        machine->frame);
    if (values[OPTION_EXPECT] && !read_expected(values[OPTION_EXPECT], run, error))
        return false;
    system_catch_signals(SIGNALS_STOP_PROGRAM); /* from here on there are files to clear away */
    return outputs_open(&run->outputs, options, machine, error);
}

/* Returns true if the interpreter has stopped at something that it cannot run. */
static bool report_turbo(const Run *run) {
    const CosmacMachine *machine = run->loaded.machine;
    const Halt halt = chip8_halt(machine, &run->layout);
    if (layout_is_tunable(&run->layout) && chip8_late_frames(machine))
        console_message(
            "%u of %" PRIu64
            " frames had too little time for %u instructions, and ran fewer; lower --speed",
            chip8_late_frames(machine), machine->frame, chip8_tuning(machine).speed);
    if (halt.advice)
        console_message("%s: stopped: %04X at %04X %s. %s%s%s", run->loaded.name, halt.opcode,
                        halt.address, halt.cause, halt.advice,
                        halt.variant ? "; use --variant " : "",
                        halt.variant ? halt.variant->name : "");
    return halt.advice != NULL;
}

static Status judge(const Options *options, const Run *run) {
    const CosmacMachine *machine = run->loaded.machine;
    const Activity activity = activity_of(machine, &run->layout);
    const bool halted = report_turbo(run);
    if (run->stalled && !halted)
        console_message("after %" PRIu64 " of %" PRIu64 " steps the program %s%s",
                        run->steps - (run->steps > 0), run->last_step, activity.description.text,
                        activity_wants_key(activity.kind) ? "; give it input with --keys" : "");
    else if (activity.kind == ACTIVITY_TAPE_WAIT &&
             !deck_is_rolling(&machine->deck, machine->cycle))
        console_message("the program %s; %s", activity.description.text,
                        machine->deck.tape ? "check the number of pages"
                                           : "give one with --tape-in");

    Buffer report = {0};
    const Layout layout = layout_now(machine);
    const uint32_t differences =
        run->expected.image ? compare_ram(machine, &layout, run->expected.image, &report) : 0;
    if (differences)
        buffer_printf(&report, "%u of %u bytes differ from %s\n", differences,
                      run->expected.image->count, options->values[OPTION_EXPECT]);
    return console_finish(&report,
                          differences || run->stalled || halted ? STATUS_FOUND : STATUS_OK);
}

static Status conclude(const Options *options, Run *run, bool prepared, Error *error) {
    const char *record = options->values[OPTION_RECORD];
    const CosmacMachine *machine = run->loaded.machine;
    if (system_interrupted()) {
        console_message("interrupted at frame %" PRIu64 "; no file was changed",
                        machine ? machine->frame : 0);
        return STATUS_INTERRUPTED;
    }
    if (!prepared || !outputs_finish(&run->outputs, subject_of(run), error) ||
        (record && !record_file_write(record, &run->loaded.request.keys, machine,
                                      &run->loaded.request, error)))
        return console_error(error);
    return judge(options, run);
}

Status verb_run(const Options *options) {
    static Run run; /* too large for a small stack */
    Error error;
    const bool prepared = prepare(options, &run, &error);
    if (prepared)
        run_machine(&run);
    const Status status = conclude(options, &run, prepared, &error);
    outputs_free(&run.outputs);
    program_free(&run.expected);
    loaded_free(&run.loaded);
    return status;
}
