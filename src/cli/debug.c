/* cosmac debug: the debugger at a prompt, or fed from a pipe. */
#include "base/text.h"
#include "cli/commands.h"
#include "debug/command.h"
#include "debug/debugger.h"
#include "debug/report.h"
#include "host/system.h"

enum { LONGEST_LINE = 4096, MARK_SIZE = 3 };

typedef struct {
    LoadedProgram loaded;
    Timeline timeline;
    Debugger debugger;
    bool interactive, failed;
    Buffer line, out;
} Console;

static bool name_command(size_t index, Buffer *word) {
    bool reverses = false;
    const char *name = command_name(index / 2, &reverses);
    if (name && (reverses || index % 2 == 0))
        buffer_printf(word, "%s%s", index % 2 ? "reverse-" : "", name);
    return name;
}

/* An empty line repeats the one before, as in gdb. */
static bool read_from_terminal(Buffer *line) {
    Buffer typed = {0};
    const bool has_line = prompt_read("(cosmac) ", name_command, &typed);
    if (!has_line || span_trim(buffer_span(&typed)).length) {
        buffer_truncate(line, 0);
        buffer_append(line, typed.data, typed.size);
    }
    buffer_free(&typed);
    if (!has_line) /* Ctrl-C abandons the line; Ctrl-D leaves */
        printf("\n");
    return has_line || system_interrupted();
}

static bool read_from_pipe(Buffer *line) {
    Buffer raw = {0};
    int c = 0;
    system_catch_signals(
        SIGNALS_STOP_PROGRAM); /* there is no run to stop, and no prompt to clear */
    while ((c = getchar()) != EOF && c != '\n' && c != '\r')
        if (c && raw.size <= LONGEST_LINE + MARK_SIZE) /* without its zeros, UTF-16 is plain text */
            buffer_append_byte(&raw, (uint8_t)c);
    Span text = buffer_span(&raw);
    if (!span_skip(&text, "\xEF\xBB\xBF") && !span_skip(&text, "\xFF\xFE"))
        span_skip(&text, "\xFE\xFF");
    buffer_truncate(line, 0);
    buffer_append(line, text.start, text.length);
    buffer_free(&raw);
    if (system_interrupted())
        return false;
    system_catch_signals(SIGNALS_STOP_RUN);
    return c != EOF || line->size;
}

static bool run_command(Console *console) {
    Error error;
    system_clear_interrupt();
    CommandResult result = COMMAND_FAILED;
    if (console->line.size > LONGEST_LINE)
        (void)FAIL(&error,
                   "\"%.*s...\" is longer than %d characters, so it was not run; shorten it",
                   SPAN_QUOTE(buffer_span(&console->line)), LONGEST_LINE);
    else
        result =
            command_run(&console->debugger, buffer_span(&console->line), &console->out, &error);
    if (result == COMMAND_FAILED) {
        console_error(&error);
        console->failed = true;
    } else if (result == COMMAND_MOVING) {
        while (console->debugger.moving)
            debugger_run_frame(&console->debugger);
        report_stop(&console->debugger, &console->out);
    }
    if (result == COMMAND_MOVING || result == COMMAND_MOVED)
        report_monitors(debugger_subject(&console->debugger), &console->out);
    system_clear_interrupt();
    return result != COMMAND_QUIT;
}

static bool converse(Console *console, Error *error) {
    if (console->interactive) {
        buffer_printf(&console->out, "Type \"help\" for the commands.\n");
        report_stop(&console->debugger, &console->out);
    }
    system_catch_signals(SIGNALS_STOP_RUN);
    do {
        if (!console_write(&console->out, error))
            return false;
    } while ((console->interactive ? read_from_terminal : read_from_pipe)(&console->line) &&
             run_command(console));
    system_catch_signals(SIGNALS_STOP_PROGRAM);
    return !system_interrupted() || FAIL(error, "interrupted; no file was changed");
}

static bool start(const Options *options, Console *console, Error *error) {
    if (!load_from_options(options, LOAD_AND_BOOT, &console->loaded, error) ||
        !loaded_start_timeline(&console->loaded, &console->loaded.request.keys, &console->timeline,
                               error))
        return false;
    console->interactive = system_is_terminal(stdin) && system_is_terminal(stdout);
    console->debugger.interrupted = system_interrupted;
    debugger_attach(&console->debugger, &console->timeline, &console->loaded.program);
    console->debugger.shows_source =
        console->interactive || form_is_octo(console->loaded.program.form);
    points_take_from_source(&console->debugger);
    if (console->timeline.machine->cycle == 0)
        debugger_run_to_program(&console->debugger);
    return true;
}

Status verb_debug(const Options *options) {
    static Console console; /* too large for a small stack */
    Error error;
    const bool done =
        start(options, &console, &error) && converse(&console, &error) &&
        write_final_files(options, &console.loaded.request, &console.timeline, &error);
    timeline_free(&console.timeline);
    loaded_free(&console.loaded);
    buffer_free(&console.line);
    buffer_free(&console.out);
    if (!done)
        return console_error(&error);
    return console.failed && !console.interactive ? STATUS_BAD_INPUT : STATUS_OK;
}
