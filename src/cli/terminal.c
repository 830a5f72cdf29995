/* cosmac terminal: runs a machine at its real speed, with the user's own terminal as its terminal.
 */
#include "cli/commands.h"
#include "debug/activity.h"
#include "formats/terminal_text.h"
#include "host/raw_input.h"

enum { QUIT_KEY = 0x1D /* Ctrl+] */, DELETE = 0x7F };
enum { TICK = 10, MOST_BEHIND = 250 }; /* milliseconds */

typedef struct {
    LoadedProgram loaded;
    Timeline timeline;
    bool is_interactive; /* A person is typing, and not a pipe. */
    bool has_ended, quits;
    bool was_return; /* The last byte of a pipe was a CR, so an LF adds nothing. */
    uint64_t next_received;
    EscapeFilter filter;
    Transcript transcript; /* in place of the filter, where the output is not a terminal */
    Buffer keys, received, out;
} TerminalSession;

static void take_key(TerminalSession *session, uint8_t key) {
    Timeline *timeline = &session->timeline;
    TextQueue *text = &session->loaded.text;
    const bool is_second_half = key == '\n' && session->was_return;
    session->was_return = key == '\r';
    if (session->is_interactive && key == QUIT_KEY) {
        session->quits = true;
    } else if (session->is_interactive && key == CONTROL_C) {
        text_queue_cancel(text, timeline->machine);
        script_add_now(&timeline->script, timeline->machine, COSMAC_CANCEL_TYPING, 0);
        script_add_now(&timeline->script, timeline->machine,
                       machine_waits_for_typing(timeline->machine) ? COSMAC_TYPE : COSMAC_BREAK,
                       key);
    } else if (session->is_interactive && key == DELETE) { /* Most Backspace keys send DEL. */
        text_queue_add(text, timeline->machine, span_of("\b"));
    } else if (key <= DELETE && !is_second_half) {
        const char character = (char)(key == '\n' && !session->is_interactive ? '\r' : key);
        text_queue_add(text, timeline->machine, (Span){&character, 1});
    }
}

static void read_keys(TerminalSession *session) {
    if (session->has_ended)
        raw_input_sleep(TICK);
    else
        session->has_ended = !raw_input_read(TICK, &session->keys);
    for (size_t i = 0; i < session->keys.size; i++)
        take_key(session, session->keys.data[i]);
    buffer_truncate(&session->keys, 0);
}

static bool flush(TerminalSession *session, Error *error) {
    const size_t size = session->out.size;
    const bool is_written =
        fwrite(buffer_text(&session->out), 1, size, stdout) == size && fflush(stdout) == 0;
    buffer_truncate(&session->out, 0);
    return is_written || FAIL(error, "standard output cannot be written");
}

static void run_frame(TerminalSession *session) {
    Timeline *timeline = &session->timeline;
    CosmacMachine *machine = timeline->machine;
    text_queue_to_script(&session->loaded.text, &timeline->script, machine);
    script_run_to_frame(&timeline->script, machine, machine->frame + 1);
    terminal_read(&machine->terminal, &session->next_received, &session->received);
    if (system_is_terminal(stdout))
        terminal_text_filter(&session->filter, buffer_span(&session->received), &session->out);
    else
        transcript_add(&session->transcript, buffer_span(&session->received), &session->out);
    buffer_truncate(&session->received, 0);
}

/* Once its input has ended, a run lasts until the program has nothing more to do. */
static bool is_finished(const TerminalSession *session) {
    const CosmacMachine *machine = session->timeline.machine;
    const Script *script = &session->timeline.script;
    const uint64_t half_a_second = cosmac_clock(machine).hertz / 16;
    if (!session->has_ended || script_next(script, machine) < script_count(script) ||
        machine->cycle < machine->terminal.last_active + half_a_second)
        return false;
    const Layout layout = layout_of(machine);
    const ActivityKind activity = activity_of(machine, &layout).kind;
    return activity == ACTIVITY_TYPING_WAIT ? !loaded_untyped(&session->loaded, machine)
                                            : activity_is_stuck(activity);
}

static bool run(TerminalSession *session, uint64_t last_frame, Error *error) {
    const CosmacMachine *machine = session->timeline.machine;
    const double frame_time = 1000 * clock_frame_seconds(cosmac_clock(machine));
    double owed = 0; /* the milliseconds by which the machine is behind the clock */
    for (uint64_t before = system_milliseconds(), now = 0;
         !session->quits && !system_interrupted() && machine->frame < last_frame &&
         !is_finished(session);
         before = now) {
        read_keys(session);
        now = system_milliseconds();
        owed += (double)MIN(now - MIN(before, now), (uint64_t)MOST_BEHIND);
        while (owed >= frame_time && machine->frame < last_frame) {
            run_frame(session);
            owed -= frame_time;
        }
        if (!flush(session, error))
            return false;
    }
    return true;
}

static bool run_in_raw_mode(TerminalSession *session, uint64_t last_frame, Error *error) {
    session->is_interactive = system_is_terminal(stdin);
    if (session->is_interactive)
        console_message("Ctrl+] quits, and Ctrl+C interrupts the program.%s",
                        session->timeline.machine->terminal.wiring.sends_return
                            ? ""
                            : " If nothing appears, press Return.");
    system_catch_signals(SIGNALS_STOP_PROGRAM);
    raw_input_begin();
    const bool has_run = run(session, last_frame, error);
    transcript_finish(&session->transcript, &session->out);
    if (system_is_terminal(stdout)) /* The program may have left a style on, or the cursor off. */
        buffer_printf(&session->out, "\033[0m\033[?25h\r\n");
    const bool is_written = has_run && flush(session, error);
    raw_input_end();
    return is_written && (!system_interrupted() || FAIL(error, "interrupted; no file was changed"));
}

Status verb_terminal(const Options *options) {
    static TerminalSession session; /* This is too large for a small stack. */
    uint64_t last_frame = UINT64_MAX;
    Error error;
    const bool is_done =
        options_count(options, OPTION_FRAMES, 0, UINT32_MAX, &last_frame, &error) &&
        load_from_options(options, LOAD_AND_BOOT, &session.loaded, &error) &&
        load_check_terminal(session.loaded.machine, &error) &&
        loaded_start_timeline(&session.loaded, &session.loaded.request.keys, &session.timeline,
                              &error) &&
        run_in_raw_mode(&session, last_frame, &error) &&
        write_final_files(options, &session.loaded.request, &session.timeline, &error);
    timeline_free(&session.timeline);
    loaded_free(&session.loaded);
    buffer_free(&session.keys);
    buffer_free(&session.received);
    buffer_free(&session.out);
    return is_done ? STATUS_OK : console_error(&error);
}
