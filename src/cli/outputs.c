#include "cli/outputs.h"

#include "chip8/inspect.h"
#include "cli/commands.h"
#include "formats/screen.h"
#include "host/captures.h"
#include "host/files.h"
#include "host/sound_file.h"
#include "machine/state.h"

#include <inttypes.h>
#include <stdlib.h>

enum { TRACE_CHUNK = 1 << 16 };

static const Option option_of[OUT_COUNT] = {
    [OUT_TRACE] = OPTION_TRACE,     [OUT_TRACE_1802] = OPTION_TRACE_1802,
    [OUT_EVENTS] = OPTION_EVENTS,   [OUT_SCREEN] = OPTION_SCREEN,
    [OUT_DUMP] = OPTION_DUMP,       [OUT_SCREENSHOT] = OPTION_SCREENSHOT,
    [OUT_COLOURS] = OPTION_COLOURS, [OUT_STATE] = OPTION_SAVE_STATE};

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

bool outputs_open(Outputs *outputs, const Options *options, const CosmacMachine *machine,
                  Error *error) {
    const char *const *values = options->values;
    uint64_t pitch = SOUND_USUAL_PITCH;
    outputs->blocks = values[OPTION_BLOCKS];
    outputs->sound_cycle = machine->cycle;
    outputs->tone = machine_tone(machine);
    if (!options_count(options, OPTION_PITCH, SOUND_LOWEST_PITCH, SOUND_HIGHEST_PITCH, &pitch,
                       error) ||
        !read_output_form(options, OPTION_DUMP_FORMAT, values[OPTION_DUMP], &outputs->dump_form,
                          error))
        return false;
    for (size_t i = 0; i < OUT_COUNT; i++) {
        const char *path =
            i == OUT_SCREEN && !asks_for_output(options) ? "-" : values[option_of[i]];
        if (path && !output_open(&outputs->files[i], path, error))
            return false;
    }
    outputs->profile = values[OPTION_PROFILE] ? profile_new() : NULL;
    return (!values[OPTION_PROFILE] || outputs->profile || FAIL_NO_MEMORY(error)) &&
           captures_open_asked(&outputs->captures, options, machine, (uint32_t)pitch, error);
}

static bool wants(const Outputs *outputs, OutputKind kind) {
    return outputs->files[kind].file != NULL;
}

static void flush(Outputs *outputs, OutputKind kind, Buffer *text) {
    if (wants(outputs, kind))
        output_write(&outputs->files[kind], text->data, text->size);
    buffer_truncate(text, 0);
}

/* The trace so far comes first, as both may be going to one stream. */
static void flush_line(Outputs *outputs, OutputKind kind) {
    if (outputs->line.size)
        flush(outputs, OUT_TRACE, &outputs->trace);
    flush(outputs, kind, &outputs->line);
}

bool outputs_need_1802_steps(const Outputs *outputs) {
    return wants(outputs, OUT_TRACE_1802);
}

bool outputs_need_watching(const Outputs *outputs) {
    return wants(outputs, OUT_TRACE) || wants(outputs, OUT_TRACE_1802) || outputs->profile;
}

void outputs_before_step(Outputs *outputs, Subject subject, bool at_instruction, Traps *traps) {
    if (at_instruction && wants(outputs, OUT_TRACE)) {
        chip8_append_trace_line(subject.machine, subject.layout, &outputs->trace);
        if (outputs->trace.size >= TRACE_CHUNK)
            flush(outputs, OUT_TRACE, &outputs->trace);
    }
    if (wants(outputs, OUT_TRACE_1802) && machine_next_cycle(subject.machine) == CDP1802_FETCH) {
        describe_1802_trace_line(subject, &outputs->line);
        flush_line(outputs, OUT_TRACE_1802);
    }
    if (outputs->profile)
        profile_observe(outputs->profile, subject, traps);
}

static void make_sound(Outputs *outputs, const CosmacMachine *machine, uint64_t until) {
    const uint64_t cycles = until - MIN(until, outputs->sound_cycle);
    captures_hear(&outputs->captures, cosmac_clock(machine), cycles, outputs->tone);
    outputs->sound_cycle += cycles;
}

void outputs_on_events(Outputs *outputs, const CosmacMachine *machine, CosmacEvents events,
                       uint64_t cycle) {

    make_sound(outputs, machine, cycle);
    outputs->tone = machine_tone(machine);
    if (wants(outputs, OUT_EVENTS)) {
        if (events & COSMAC_EVENT_Q)
            buffer_printf(&outputs->line, "%" PRIu64 " q %02X\n", cycle, outputs->tone.on);
        if (events & COSMAC_EVENT_OUTPUT && machine_board(machine)->has_front_panel)
            buffer_printf(&outputs->line, "%" PRIu64 " hex %02X\n", cycle, cosmac_output(machine));
        flush_line(outputs, OUT_EVENTS);
    }
    if (events & COSMAC_EVENT_FRAME && captures_is_on(&outputs->captures, CAPTURE_GIF)) {
        Bitmap bitmap;
        bitmap_from_picture(&bitmap, machine_picture(machine));
        gif_file_add(&outputs->captures.gif, &bitmap, cosmac_clock(machine));
    }
}

bool outputs_failed(const Outputs *outputs) {
    bool failed = false;
    for (size_t i = 0; i < OUT_COUNT; i++)
        failed |= outputs->files[i].failure != 0;
    for (CaptureKind kind = 0; kind < CAPTURE_KINDS; kind++)
        failed |= captures_output(&outputs->captures, kind)->failure != 0;
    return failed;
}

static bool write_dump(Outputs *outputs, Subject subject, Error *error) {
    Image *ram = image_new();
    if (!ram)
        return FAIL_NO_MEMORY(error);
    for (uint32_t address = 0; address < subject.layout->ram_end; address++)
        image_put(ram, address, machine_read_ram(subject.machine, (uint16_t)address));
    image_write(ram, outputs->dump_form, &outputs->line);
    flush_line(outputs, OUT_DUMP);
    free(ram);
    return true;
}

static bool write_last_moment(Outputs *outputs, Subject subject, Error *error) {
    const Picture *picture = machine_picture(subject.machine);
    (outputs->blocks ? screen_write_blocks : screen_write)(picture, &outputs->line);
    flush_line(outputs, OUT_SCREEN);
    screen_write_colours(picture, &outputs->line);
    flush_line(outputs, OUT_COLOURS);
    if (wants(outputs, OUT_STATE)) {
        state_append(subject.machine, &outputs->line);
        flush_line(outputs, OUT_STATE);
    }
    Bitmap bitmap;
    bitmap_from_picture(&bitmap, picture);
    return (!wants(outputs, OUT_DUMP) || write_dump(outputs, subject, error)) &&
           (!(outputs->line.failed || outputs->trace.failed) || FAIL_NO_MEMORY(error)) &&
           (!wants(outputs, OUT_SCREENSHOT) ||
            png_file_write(&outputs->files[OUT_SCREENSHOT], &bitmap, error));
}

/* After a failure the run was cut short, so no other file may take the place of an old one. */
static bool report_failure(Outputs *outputs, Error *error) {
    for (size_t i = 0; i < OUT_COUNT; i++)
        if (outputs->files[i].failure)
            return output_finish(&outputs->files[i], error);
    CaptureKind kind = 0;
    while (!captures_output(&outputs->captures, kind)->failure)
        kind++;
    return captures_finish(&outputs->captures, kind, error);
}

bool outputs_finish(Outputs *outputs, Subject subject, Error *error) {
    make_sound(outputs, subject.machine, subject.machine->cycle);
    flush(outputs, OUT_TRACE, &outputs->trace);
    if (outputs_failed(outputs))
        return report_failure(outputs, error);
    if (!write_last_moment(outputs, subject, error))
        return false;
    for (size_t i = 0; i < OUT_COUNT; i++)
        if (!output_finish(&outputs->files[i], error))
            return false;
    if (outputs->profile)
        profile_report(outputs->profile, subject, &outputs->line);
    for (CaptureKind kind = 0; kind < CAPTURE_KINDS; kind++)
        if (!captures_finish(&outputs->captures, kind, error))
            return false;
    return console_write(&outputs->line, error);
}

void outputs_free(Outputs *outputs) {
    for (size_t i = 0; i < OUT_COUNT; i++)
        output_discard(&outputs->files[i]);
    captures_discard(&outputs->captures);
    buffer_free(&outputs->line);
    buffer_free(&outputs->trace);
    free(outputs->profile);
}

/* Writing memory to a file, for the commands that can do it in several forms. */

bool read_output_form(const Options *options, Option option, const char *path, ProgramForm *form,
                      Error *error) {
    const char *name = options->values[option];
    *form = FORM_RAW;
    if (name && (!program_form_named(span_of(name), form, error) || !form_can_be_written(*form)))
        return FAIL(error, "--%s: \"%.40s\" cannot be written; choose raw, ihex or listing",
                    option_table[option].name, name);
    Span ending = span_of(path ? path : "");
    if (!name && span_skip_suffix(&ending, ".hex"))
        console_message("%s will be raw bytes; add --%s ihex for Intel HEX", path,
                        option_table[option].name);
    return true;
}

bool write_image_file(const char *path, const Image *image, ProgramForm form, Error *error) {
    Buffer bytes = {0};
    image_write(image, form, &bytes);
    const bool written = file_write(path, &bytes, error);
    buffer_free(&bytes);
    return written;
}

/* The files that `debug` and `check` write once they know where their run ends. */

/* The tape is made afterwards, along the final path. */
static bool write_tape(const char *path, const Timeline *timeline, Error *error) {
    SoundFile tape;
    if (!sound_file_open(
            &tape, path,
            sound_start(SOUND_WIRE, 0, clock_cycles_per_second(cosmac_clock(timeline->machine))),
            error))
        return false;
    for (size_t i = 0; i < timeline->count; i++) {
        CosmacMachine past = *timeline->checkpoints[i].machine;
        const uint64_t end =
            (i + 1 < timeline->count ? timeline->checkpoints[i + 1].machine : timeline->machine)
                ->cycle;
        while (past.cycle < end) {
            const uint64_t start = past.cycle;
            const Tone tone = machine_tone(&past);
            script_run(&timeline->script, &past, end);
            sound_file_run(&tape, past.cycle - start, tone);
        }
    }
    return sound_file_finish(&tape, error);
}

bool write_final_files(const Options *options, const OpenRequest *request, const Timeline *timeline,
                       Error *error) {
    const char *const *values = options->values;
    return (!values[OPTION_SAVE_STATE] ||
            state_file_write(values[OPTION_SAVE_STATE], timeline->machine, error)) &&
           (!values[OPTION_TAPE_OUT] || write_tape(values[OPTION_TAPE_OUT], timeline, error)) &&
           (!values[OPTION_RECORD] || record_file_write(values[OPTION_RECORD], &timeline->script,
                                                        timeline->machine, request, error));
}
