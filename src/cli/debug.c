/* cosmac debug: runs debugger commands from a prompt or a pipe. */
#include "base/text.h"
#include "cli/commands.h"
#include "debug/command.h"
#include "debug/debugger.h"
#include "debug/report.h"

enum { LONGEST_LINE = 4096, BOM_SIZE = 3 };

typedef struct {
    LoadedProgram loaded;
    Timeline timeline;
    Debugger debugger;
    bool interactive, failed;
    Buffer line, out;
} DebugSession;

static bool completion_at(size_t index, Buffer *word) {
    bool reverses = false;
    const char *name = command_name(index / 2, &reverses);
    if (name && (reverses || index % 2 == 0))
        buffer_printf(word, "%s%s", index % 2 ? "reverse-" : "", name);
    return name;
}

/* An empty line repeats the one before, as in gdb. */
static bool read_from_terminal(Buffer *line) {
    Buffer typed = {0};
    const bool has_line = prompt_read("(cosmac) ", completion_at, &typed);
    if (!has_line || span_trim(buffer_span(&typed)).length) {
        buffer_truncate(line, 0);
        buffer_append(line, typed.data, typed.size);
    }
    buffer_free(&typed);
    if (!has_line) /* Ctrl-C abandons the line, and Ctrl-D quits. */
        printf("\n");
    return has_line || system_interrupted();
}

static bool read_from_pipe(Buffer *line) {
    Buffer raw = {0};
    int c = 0;
    system_catch_signals(SIGNALS_STOP_PROGRAM); /* There is no run to stop. */
    while ((c = getchar()) != EOF && c != '\n' && c != '\r')
        if (c && raw.size <= LONGEST_LINE + BOM_SIZE) /* Dropping zeros turns UTF-16 into ASCII. */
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

static void type_more(DebugSession *session) {
    Timeline *timeline = &session->timeline;
    text_queue_to_script(&session->loaded.text, &timeline->script, timeline->machine);
}

static bool run_command(DebugSession *session) {
    Error error;
    system_clear_interrupt();
    CommandResult result = COMMAND_FAILED;
    if (session->line.size > LONGEST_LINE)
        (void)FAIL(&error,
                   "\"%.*s...\" is longer than %d characters, so it was not run; shorten it",
                   SPAN_QUOTE(buffer_span(&session->line)), LONGEST_LINE);
    else
        result =
            command_run(&session->debugger, buffer_span(&session->line), &session->out, &error);
    if (result == COMMAND_FAILED) {
        console_error(&error);
        session->failed = true;
    } else if (result == COMMAND_MOVING) {
        while (session->debugger.moving) {
            type_more(session);
            debugger_run_frame(&session->debugger);
        }
        report_stop(&session->debugger, &session->out);
    }
    if (result == COMMAND_MOVING || result == COMMAND_MOVED)
        report_monitors(debugger_subject(&session->debugger), &session->out);
    system_clear_interrupt();
    return result != COMMAND_QUIT;
}

static bool run_commands(DebugSession *session, Error *error) {
    if (session->interactive) {
        buffer_printf(&session->out, "Type \"help\" for the commands.\n");
        report_stop(&session->debugger, &session->out);
    }
    system_catch_signals(SIGNALS_STOP_RUN);
    do {
        if (!console_write(&session->out, error))
            return false;
    } while ((session->interactive ? read_from_terminal : read_from_pipe)(&session->line) &&
             run_command(session));
    system_catch_signals(SIGNALS_STOP_PROGRAM);
    return !system_interrupted() || FAIL(error, "interrupted; no file was changed");
}

static bool start(const Options *options, DebugSession *session, Error *error) {
    if (!load_from_options(options, LOAD_AND_BOOT, &session->loaded, error) ||
        !loaded_start_timeline(&session->loaded, &session->loaded.request.keys, &session->timeline,
                               error))
        return false;
    session->interactive = system_is_terminal(stdin) && system_is_terminal(stdout);
    session->debugger.interrupted = system_interrupted;
    debugger_attach(&session->debugger, &session->timeline, &session->loaded.program);
    session->debugger.shows_source =
        session->interactive || form_is_octo(session->loaded.program.form);
    points_take_from_source(&session->debugger);
    type_more(session);
    if (session->timeline.machine->cycle == 0)
        debugger_run_to_program(&session->debugger);
    return true;
}

Status verb_debug(const Options *options) {
    static DebugSession session; /* This is too large for a small stack. */
    Error error;
    const bool done =
        start(options, &session, &error) && run_commands(&session, &error) &&
        write_final_files(options, &session.loaded.request, &session.timeline, &error);
    timeline_free(&session.timeline);
    loaded_free(&session.loaded);
    buffer_free(&session.line);
    buffer_free(&session.out);
    if (!done)
        return console_error(&error);
    return session.failed && !session.interactive ? STATUS_BAD_INPUT : STATUS_OK;
}
