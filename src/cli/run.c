/* cosmac run: runs a program at full speed with no window, and writes traces and other files. */
#include "chip8/inspect.h"
#include "cli/commands.h"
#include "debug/activity.h"
#include "debug/profile.h"
#include "debug/report.h"
#include "formats/screen.h"
#include "formats/terminal_text.h"
#include "host/captures.h"
#include "host/program_file.h"
#include "load/fit.h"
#include "machine/state.h"

#include <inttypes.h>
#include <stdlib.h>

enum { DEFAULT_FRAMES = 600, TRACE_CHUNK = 1 << 16 };
static const uint64_t largest_count = 1000000000000;

typedef enum {
    OUT_TRACE,
    OUT_TRACE_1802,
    OUT_EVENTS,
    OUT_TRANSCRIPT,
    OUT_SCREEN,
    OUT_COLOURS,
    OUT_DUMP,
    OUT_SCREENSHOT,
    OUT_STATE,
    OUT_COUNT
} OutputKind;

typedef struct {
    LoadedProgram loaded;
    Layout layout;
    Program expected;
    uint64_t last_frame, last_step; /* UINT64_MAX for no limit */
    uint64_t steps;
    uint64_t progress_frame; /* the frame of the last step or input */
    bool started, stalled;
    Traps traps;

    Output files[OUT_COUNT];
    Captures captures;
    Profile *profile;
    ProgramForm dump_form;
    bool blocks, has_transcript;
    Buffer line, trace;   /* The trace is written many lines at a time. */
    uint64_t sound_cycle; /* the cycle up to which sound has been made */
    Tone tone;
    Transcript transcript;
    uint64_t next_received; /* the number of the terminal's next character */
} RunState;

static Subject subject_of(const RunState *run) {
    return (Subject){run->loaded.machine, &run->layout, &run->loaded.program.symbols, NULL,
                     &run->loaded.program.source};
}

static const Option option_of[OUT_COUNT] = {[OUT_TRACE] = OPTION_TRACE,
                                            [OUT_TRACE_1802] = OPTION_TRACE_1802,
                                            [OUT_EVENTS] = OPTION_EVENTS,
                                            [OUT_SCREEN] = OPTION_SCREEN,
                                            [OUT_DUMP] = OPTION_DUMP,
                                            [OUT_SCREENSHOT] = OPTION_SCREENSHOT,
                                            [OUT_COLOURS] = OPTION_COLOURS,
                                            [OUT_STATE] = OPTION_SAVE_STATE,
                                            [OUT_TRANSCRIPT] = OPTION_TRANSCRIPT};

static bool asks_for_output(const Options *options) {
    static const Option others[] = {OPTION_AUDIO,   OPTION_TAPE_OUT, OPTION_GIF,
                                    OPTION_PROFILE, OPTION_EXPECT,   OPTION_RECORD};
    bool asks = false;
    for (size_t i = 0; i < OUT_COUNT; i++)
        asks |= options->values[option_of[i]] != NULL;
    for (size_t i = 0; i < COUNT(others); i++)
        asks |= options->values[others[i]] != NULL;
    return asks;
}

/* Opens every file before the run, so that a bad name is reported at once. */
static bool outputs_open(RunState *run, const Options *options, Error *error) {
    const CosmacMachine *machine = run->loaded.machine;
    const char *const *values = options->values;
    uint64_t pitch = SOUND_USUAL_PITCH;
    run->blocks = values[OPTION_BLOCKS];
    run->sound_cycle = machine->cycle;
    run->tone = machine_tone(machine);
    if (!options_count(options, OPTION_PITCH, SOUND_LOWEST_PITCH, SOUND_HIGHEST_PITCH, &pitch,
                       error) ||
        !read_output_form(options, OPTION_DUMP_FORMAT, values[OPTION_DUMP], &run->dump_form, error))
        return false;
    if (values[OPTION_TRANSCRIPT] && !load_check_terminal(machine, error))
        return false;
    const OutputKind usual =
        machine_has_terminal(machine) && !run->blocks ? OUT_TRANSCRIPT : OUT_SCREEN;
    run->next_received = machine->terminal.received_count;
    run->has_transcript =
        values[OPTION_TRANSCRIPT] || (usual == OUT_TRANSCRIPT && !asks_for_output(options));
    for (size_t i = 0; i < OUT_COUNT; i++) {
        const char *path = i == usual && !asks_for_output(options) ? "-" : values[option_of[i]];
        if (path && !output_open(&run->files[i], path, error))
            return false;
    }
    run->profile = values[OPTION_PROFILE] ? profile_new() : NULL;
    return (!values[OPTION_PROFILE] || run->profile || FAIL_NO_MEMORY(error)) &&
           captures_open_from_options(&run->captures, options, machine, (uint32_t)pitch, error);
}

static bool wants(const RunState *run, OutputKind kind) {
    return run->files[kind].file != NULL;
}

static void flush(RunState *run, OutputKind kind, Buffer *text) {
    if (wants(run, kind))
        output_write(&run->files[kind], text->data, text->size);
    buffer_truncate(text, 0);
}

/* Writes the pending trace first, because both outputs may go to one stream. */
static void flush_line(RunState *run, OutputKind kind) {
    if (run->line.size)
        flush(run, OUT_TRACE, &run->trace);
    flush(run, kind, &run->line);
}

static void make_sound(RunState *run, uint64_t until) {
    const uint64_t cycles = until - MIN(until, run->sound_cycle);
    captures_add_sound(&run->captures, cosmac_clock(run->loaded.machine), cycles, run->tone);
    run->sound_cycle += cycles;
}

static void write_transcript(RunState *run) {
    Buffer received = {0};
    terminal_read(&run->loaded.machine->terminal, &run->next_received, &received);
    transcript_add(&run->transcript, buffer_span(&received), &run->line);
    flush_line(run, OUT_TRANSCRIPT);
    buffer_free(&received);
}

/* `cycle` is the cycle in which the events happened. */
static void on_events(RunState *run, CosmacEvents events, uint64_t cycle) {
    const CosmacMachine *machine = run->loaded.machine;
    make_sound(run, cycle);
    run->tone = machine_tone(machine);
    if (wants(run, OUT_EVENTS)) {
        if (events & COSMAC_EVENT_Q)
            buffer_printf(&run->line, "%" PRIu64 " q %02X\n", cycle, run->tone.on);
        if (events & COSMAC_EVENT_OUTPUT && machine_board(machine)->has_front_panel)
            buffer_printf(&run->line, "%" PRIu64 " hex %02X\n", cycle, cosmac_output(machine));
        flush_line(run, OUT_EVENTS);
    }
    if (run->next_received != machine->terminal.received_count)
        write_transcript(run);
    if (events & COSMAC_EVENT_FRAME && captures_is_on(&run->captures, CAPTURE_GIF)) {
        Bitmap bitmap;
        bitmap_from_picture(&bitmap, machine_picture(machine));
        gif_file_add(&run->captures.gif, &bitmap, cosmac_clock(machine));
    }
}

static bool outputs_failed(const RunState *run) {
    bool failed = false;
    for (size_t i = 0; i < OUT_COUNT; i++)
        failed |= run->files[i].failure != 0;
    for (CaptureKind kind = 0; kind < CAPTURE_KINDS; kind++)
        failed |= captures_output(&run->captures, kind)->failure != 0;
    return failed;
}

static bool write_dump(RunState *run, Error *error) {
    Image *ram = image_new();
    if (!ram)
        return FAIL_NO_MEMORY(error);
    for (uint32_t address = 0; address < run->layout.ram_end; address++)
        image_put(ram, address, machine_read_ram(run->loaded.machine, (uint16_t)address));
    image_write(ram, run->dump_form, &run->line);
    flush_line(run, OUT_DUMP);
    free(ram);
    return true;
}

static bool write_final_outputs(RunState *run, Error *error) {
    const Picture *picture = machine_picture(run->loaded.machine);
    write_transcript(run);
    transcript_finish(&run->transcript, &run->line);
    flush_line(run, OUT_TRANSCRIPT);
    (run->blocks ? screen_write_blocks : screen_write)(picture, &run->line);
    flush_line(run, OUT_SCREEN);
    screen_write_colours(picture, &run->line);
    flush_line(run, OUT_COLOURS);
    if (wants(run, OUT_STATE)) {
        state_append(run->loaded.machine, &run->line);
        flush_line(run, OUT_STATE);
    }
    Bitmap bitmap;
    bitmap_from_picture(&bitmap, picture);
    return (!wants(run, OUT_DUMP) || write_dump(run, error)) &&
           (!(run->line.failed || run->trace.failed) || FAIL_NO_MEMORY(error)) &&
           (!wants(run, OUT_SCREENSHOT) ||
            png_file_write(&run->files[OUT_SCREENSHOT], &bitmap, error));
}

/* A failed write cut the run short, so no other output may replace its old file. */
static bool report_failure(RunState *run, Error *error) {
    for (size_t i = 0; i < OUT_COUNT; i++)
        if (run->files[i].failure)
            return output_finish(&run->files[i], error);
    CaptureKind kind = 0;
    while (!captures_output(&run->captures, kind)->failure)
        kind++;
    return captures_finish(&run->captures, kind, error);
}

static bool outputs_finish(RunState *run, Error *error) {
    make_sound(run, run->loaded.machine->cycle);
    flush(run, OUT_TRACE, &run->trace);
    if (outputs_failed(run))
        return report_failure(run, error);
    if (!write_final_outputs(run, error))
        return false;
    for (size_t i = 0; i < OUT_COUNT; i++)
        if (!output_finish(&run->files[i], error))
            return false;
    if (run->profile)
        profile_report(run->profile, subject_of(run), &run->line);
    for (CaptureKind kind = 0; kind < CAPTURE_KINDS; kind++)
        if (!captures_finish(&run->captures, kind, error))
            return false;
    return console_write(&run->line, error);
}

/* Feeds the traces and the profile. Returns false when the --steps limit is reached. */
static bool observe(RunState *run) {
    const CosmacMachine *machine = run->loaded.machine;
    const bool at_instruction = chip8_at_instruction(machine, &run->layout, run->started);
    if (at_instruction) {
        if (run->steps == run->last_step)
            return false;
        run->steps++;
        run->started = true;
        run->progress_frame = machine->frame;
    }
    if (at_instruction && wants(run, OUT_TRACE)) {
        chip8_append_trace_line(machine, &run->layout, &run->trace);
        if (run->trace.size >= TRACE_CHUNK)
            flush(run, OUT_TRACE, &run->trace);
    }
    if (wants(run, OUT_TRACE_1802) && machine_next_cycle(machine) == CDP1802_FETCH) {
        describe_1802_trace_line(subject_of(run), &run->line);
        flush_line(run, OUT_TRACE_1802);
    }
    if (run->profile)
        profile_observe(run->profile, subject_of(run), &run->traps);
    return true;
}

/* The profile counts only up to its last observation, so the last frame runs step by step. */
static bool must_step(const RunState *run) {
    return wants(run, OUT_TRACE_1802) || run->steps == run->last_step ||
           run->loaded.machine->frame + 1 == run->last_frame;
}

static bool run_frame(RunState *run) {
    CosmacMachine *machine = run->loaded.machine;
    const bool watched = run->last_step != UINT64_MAX || run->profile || wants(run, OUT_TRACE) ||
                         wants(run, OUT_TRACE_1802);
    text_queue_to_script(&run->loaded.text, &run->loaded.request.keys, machine);
    for (CosmacEvents events = 0; script_feed(&run->loaded.request.keys, machine, &events);
         events = 0)
        on_events(run, events, machine->cycle);
    for (CosmacEvents events = 0; !(events & COSMAC_EVENT_FRAME);) {
        if (!watched)
            events = cosmac_run(machine, UINT64_MAX);
        else if (!observe(run))
            return false;
        else if (must_step(run))
            events = machine_step_with_traps(machine, &run->traps);
        else
            events = machine_run_with_traps(machine, &run->traps, UINT64_MAX);
        if (events)
            on_events(run, events, machine->cycle - 1);
    }
    return true;
}

static void run_machine(RunState *run) {
    const CosmacMachine *machine = run->loaded.machine;
    run->progress_frame = machine->frame;
    traps_clear(&run->traps);
    if (run->layout.has_interpreter)
        *layout_fetch_marks(&run->layout, machine, &run->traps) |= MARK_BREAKPOINT;
    while (machine->frame < run->last_frame && !system_interrupted() && !outputs_failed(run) &&
           !run->stalled && run_frame(run))
        run->stalled = run->last_step != UINT64_MAX &&
                       activity_should_give_up(machine, &run->layout, &run->loaded.request.keys,
                                               true, &run->progress_frame);
}

static bool read_expected(const char *path, RunState *run, Error *error) {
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

static bool prepare(const Options *options, RunState *run, Error *error) {
    const char *const *values = options->values;
    run->last_frame = values[OPTION_STEPS] ? UINT64_MAX : DEFAULT_FRAMES;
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
    system_catch_signals(SIGNALS_STOP_PROGRAM); /* Temporary files must now be removed. */
    return outputs_open(run, options, error);
}

/* Returns true if the interpreter has stopped at something that it cannot run. */
static bool report_turbo(const RunState *run) {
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

static void report_typing(const RunState *run, ActivityKind activity) {
    const CosmacMachine *machine = run->loaded.machine;
    const Terminal *terminal = &machine->terminal;
    const size_t untyped = loaded_untyped(&run->loaded, machine);
    const bool is_silent =
        run->has_transcript && !terminal->received_count && !terminal_is_garbled(terminal);
    if (is_silent && activity != ACTIVITY_TYPING_WAIT)
        console_message("the program printed nothing; check --start, --ram and --frames, or try "
                        "--terminal auto");
    else if (is_silent && !run->loaded.request.text.size)
        console_message("the program printed nothing, and waits for a key; most monitors time a "
                        "Return first, so try --type '\\r'");
    if (untyped)
        console_message(
            "by frame %" PRIu64
            ", the program had not taken the last %zu typed character%s; raise --frames",
            machine->frame, untyped, plural(untyped));
    if (terminal_is_garbled(terminal))
        console_message("the terminal had %" PRIu64
                        " framing errors; check its baud rate and invert-q, or use --terminal auto",
                        terminal->framing_errors);
}

static Status report_result(const Options *options, const RunState *run) {
    const CosmacMachine *machine = run->loaded.machine;
    const Activity activity = activity_of(machine, &run->layout);
    const bool halted = report_turbo(run);
    if (run->stalled && !halted)
        console_message("after %" PRIu64 " of %" PRIu64 " steps the program %s%s",
                        run->steps - (run->steps > 0), run->last_step, activity.description.text,
                        activity_wants_key(activity.kind) ? "; give it input with --keys" : "");
    else if (activity.kind == ACTIVITY_TAPE_WAIT &&
             !deck_is_playing_tape(&machine->deck, machine->cycle))
        console_message("the program %s; %s", activity.description.text,
                        machine->deck.tape ? "check the number of pages"
                                           : "give one with --tape-in");
    report_typing(run, activity.kind);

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

static Status finish_run(const Options *options, RunState *run, bool prepared, Error *error) {
    const char *record = options->values[OPTION_RECORD];
    const CosmacMachine *machine = run->loaded.machine;
    if (system_interrupted()) {
        console_message("interrupted at frame %" PRIu64 "; no file was changed",
                        machine ? machine->frame : 0);
        return STATUS_INTERRUPTED;
    }
    if (!prepared || !outputs_finish(run, error) ||
        (record && !record_file_write(record, &run->loaded.request.keys, machine,
                                      &run->loaded.request, error)))
        return console_error(error);
    return report_result(options, run);
}

Status verb_run(const Options *options) {
    static RunState run; /* This is too large for a small stack. */
    Error error;
    const bool prepared = prepare(options, &run, &error);
    if (prepared)
        run_machine(&run);
    const Status status = finish_run(options, &run, prepared, &error);
    for (size_t i = 0; i < OUT_COUNT; i++)
        output_discard(&run.files[i]);
    captures_discard(&run.captures);
    buffer_free(&run.line);
    buffer_free(&run.trace);
    buffer_free(&run.transcript.line);
    free(run.profile);
    program_free(&run.expected);
    loaded_free(&run.loaded);
    return status;
}
