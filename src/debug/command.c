#include "debug/command.h"

#include "debug/names.h"
#include "debug/report.h"
#include "formats/key_script.h"
#include "formats/screen.h"
#include "formats/terminal_text.h"
#include "formats/typed_text.h"
#include "load/load.h"

enum { LIST_BEFORE = 4, LIST_LINES = 12, DEFAULT_BYTES = 16, PRESS_FRAMES = 10 };

typedef struct {
    Debugger *debugger;
    Subject subject;
    Span arguments;
    Level level;
    Buffer *out;
    Error *error;
    CommandResult result;
} Invocation;

typedef struct {
    const char *name, *alias;
    bool (*run)(Invocation *call);
    Level level;
    const char *usage, *help;
} CommandInfo;

typedef struct {
    const char *name, *alias, *reverse_alias;
    Move move;
    const char *help;
} MoveCommand;

static const MoveCommand moves[] = {
    {"step", "s", "rs", MOVE_STEP, "run one CHIP-8 instruction"},
    {"next", "n", "rn", MOVE_NEXT, "like step, but run a CALL to its end"},
    {"finish", "fin", "rf", MOVE_FINISH, "run until this subroutine or machine-code call returns"},
    {"continue", "c", "rc", MOVE_CONTINUE, "run until a breakpoint, a watchpoint or Ctrl-C"},
    {"stepi", "si", "rsi", MOVE_STEPI, "run one 1802 instruction"},
    {"nexti", "ni", "rni", MOVE_NEXTI, "like stepi, but step over a SEP call or an interrupt"},
    {"finishi", "fini", "rfi", MOVE_FINISHI, "run until this 1802 routine returns"},
    {"into", "into", "reverse-into", MOVE_INTO,
     "enter the 1802 code that carries out this instruction"},
    {"frames", "f", "reverse-frames", MOVE_FRAME, "run to the start of the next frame"},
    {"stepl", "sl", "rsl", MOVE_STEP_LINE, "run one line of the source"},
    {"nextl", "nl", "rnl", MOVE_NEXT_LINE, "like stepl, but run a call to its end"},
};

static bool read_count(Span text, uint64_t limit, uint64_t *count, Error *error) {
    return !text.length || (span_number(text, 10, limit, count) && *count) ||
           FAIL(error, "\"%.*s\" is not a count; give a decimal number from 1", SPAN_QUOTE(text));
}

/* Reads ":12" or "game.8o:12"; the default is the current file and line. This also turns on source
 * lines in the output, so that a script that never asks for lines never gets them. */
static bool read_position(const Invocation *call, Span text, uint32_t *file, uint32_t *line) {
    call->debugger->shows_source = true;
    const SourceMap *map = call->subject.source;
    const SourceRange *here = debugger_source_range(call->debugger);
    size_t colon = text.length;
    while (colon && text.start[colon - 1] != ':')
        colon--;
    const Span name = span_trim(span_head(text, colon - (colon > 0)));
    uint64_t number = here ? here->line : 1;
    if (!source_file_count(map))
        return FAIL(call->error,
                    "this program has no source; open its .8o or .asm file to work by lines");
    if (text.length &&
        !(span_number(span_trim(span_tail(text, colon)), 10, UINT32_MAX, &number) && number))
        return FAIL(call->error, "\"%.*s\" is not a line; write it as :12 or game.8o:12",
                    SPAN_QUOTE(text));
    *line = (uint32_t)number;
    *file = here && !name.length ? here->file : 0;
    while (name.length && *file < source_file_count(map) &&
           !span_is(name, source_file_short_name(source_file(map, *file))) &&
           !span_is(name, buffer_text(&source_file(map, *file)->name)))
        ++*file;
    if (*file == source_file_count(map))
        return FAIL(call->error,
                    "\"%.*s\" is not a file of this program; leave the name out, as in :12",
                    SPAN_QUOTE(name));
    const uint32_t count = source_line_count(source_file(map, *file));
    return *line <= count || FAIL(call->error, "%s has only %u lines",
                                  source_file_short_name(source_file(map, *file)), count);
}

static bool run_move(Invocation *call, Move move, bool backwards) {
    Debugger *debugger = call->debugger;
    uint64_t count = 1;
    uint32_t file = 0;
    uint32_t line = 0;
    if (move == MOVE_CONTINUE && call->arguments.length)
        return FAIL(call->error, "continue takes no count; use \"frames N\" to run for a while");
    if (!read_count(call->arguments, UINT32_MAX, &count, call->error) ||
        (move >= MOVE_STEP_LINE && !read_position(call, span_of(""), &file, &line)))
        return false;
    if (goal_from_here(debugger, move, count).move == MOVE_FINISH && !report_call_depth(debugger))
        return FAIL(call->error, "there is no subroutine to finish; this is the main program");
    debugger->level = move >= MOVE_INTO && move <= MOVE_FINISHI ? LEVEL_1802 : LEVEL_CHIP8;
    call->result = backwards ? COMMAND_MOVED : COMMAND_MOVING;
    if (backwards) {
        debugger_reverse(debugger, move, count);
        report_stop(debugger, call->out);
    } else {
        debugger_start(debugger, move, count);
    }
    return true;
}

/* Removes " if ..." from the arguments, and checks the condition. */
static bool take_condition(Invocation *call, Span *condition) {
    *condition = span_head(call->arguments, 0);
    for (Span rest = call->arguments; rest.length;) {
        const Span word = span_take_word(&rest, " \t");
        if (span_is(word, "if")) {
            call->arguments =
                span_trim(span_head(call->arguments, (size_t)(word.start - call->arguments.start)));
            *condition = span_trim(rest);
            int32_t value = 0;
            return names_evaluate(call->subject, *condition, &value, call->error);
        }
    }
    return true;
}

/* Reads an address or a line. Empty text means the current instruction. */
static bool read_address(Invocation *call, Span text, uint32_t *address) {
    *address = report_position(call->debugger, call->level);
    if (!span_contains(text, ":") || span_contains(text, "':'") ||
        (call->subject.symbols && symbols_find(call->subject.symbols, text)))
        return !text.length || names_address(call->subject, text, address, call->error);
    uint32_t file = 0;
    uint32_t line = 0;
    if (!read_position(call, text, &file, &line))
        return false;
    const SourceRange *range = source_range_for(call->subject.source, file, line);
    if (!range)
        return FAIL(call->error, "there is no code from line %u on; choose an earlier line", line);
    *address = range->address;
    call->level = range->kind == RANGE_1802 ? LEVEL_1802 : call->level;
    return true;
}

static bool add_point(Invocation *call, bool watches) {
    Span condition;
    uint32_t address = 0;
    if (!take_condition(call, &condition) || !read_address(call, call->arguments, &address))
        return false;
    if (condition.length >= sizeof call->debugger->points[0].condition)
        return FAIL(call->error, "the condition is too long; keep it under %zu characters",
                    sizeof call->debugger->points[0].condition);
    Point *point =
        points_add(call->debugger, watches, call->level, watches ? address : (uint16_t)address);
    if (!point)
        return FAIL(call->error, "there are %d breakpoints and watchpoints already; delete one",
                    MOST_POINTS);
    memcpy(point->condition, condition.start, condition.length);
    report_point(call->debugger, point, call->out);
    return true;
}

static bool do_break(Invocation *call) {
    return add_point(call, false);
}

static bool do_watch(Invocation *call) {
    if (names_is_register(call->subject, call->arguments))
        return FAIL(call->error,
                    "only memory and V0-VF can be watched; try \"break ADDR if %.*s == ...\"",
                    SPAN_QUOTE(call->arguments));
    return call->arguments.length ? add_point(call, true)
                                  : FAIL(call->error, "watch takes an address or V0-VF");
}

static bool do_delete(Invocation *call) {
    uint64_t number = 0;
    if (!call->arguments.length)
        call->debugger->point_count = 0;
    else if (!read_count(call->arguments, UINT32_MAX, &number, call->error) ||
             !points_delete(call->debugger, (uint32_t)number))
        return FAIL(call->error, "there is no breakpoint %.*s; \"info breakpoints\" lists them",
                    SPAN_QUOTE(call->arguments));
    return true;
}

/* Accepts "x 0200", "x 0200 32" and gdb's "x/32xb 0200". */
static bool do_examine(Invocation *call) {
    Span where = call->arguments;
    Span amount = span_head(where, 0);
    if (span_skip(&where, "/")) {
        Span format = span_take_word(&where, " \t");
        amount = span_take_until(&format, "xb");
    } else {
        Span rest = where;
        const Span first = span_take_word(&rest, " \t,");
        if (span_trim(rest).length && is_digit(span_trim(rest).start[0])) {
            where = first;
            amount = span_trim(rest);
        }
    }
    uint64_t count = DEFAULT_BYTES;
    uint32_t address = 0;
    if (!read_count(amount, ADDRESS_SPACE, &count, call->error) ||
        !read_address(call, where.length ? where : span_of("I"), &address))
        return false;
    report_memory(call->debugger, address, (uint32_t)count, call->out);
    return true;
}

static bool do_print(Invocation *call) {
    int32_t value = 0;
    if (!names_evaluate(call->subject, call->arguments, &value, call->error))
        return false;
    buffer_printf(call->out, "%02X (%d)\n", (uint32_t)value, value);
    return true;
}

static bool do_set(Invocation *call) {
    Debugger *debugger = call->debugger;
    Span text = call->arguments;
    span_skip(&text, "var ");
    const Span target = span_trim(span_take_until(&text, span_contains(text, "=") ? "=" : " \t"));
    int32_t value = 0;
    if (!span_trim(text).length)
        return FAIL(call->error, "set needs a value, as in \"set V3 = 2A\" or \"set 0300 = FF\"");
    if (!names_evaluate(call->subject, text, &value, call->error) ||
        !names_assign(debugger->timeline->machine, call->subject, target, value, call->error))
        return false;
    timeline_note_edit(debugger->timeline);
    debugger_halt(debugger, STOP_ARRIVED);
    call->result = COMMAND_EDITED;
    return true;
}

static bool do_list(Invocation *call) {
    uint32_t asked = 0;
    if (!read_address(call, call->arguments, &asked))
        return false;
    uint16_t address = (uint16_t)asked;
    const Level level = call->level;
    const uint32_t program = call->debugger->layout.variant->entry;
    const uint32_t before =
        level == LEVEL_CHIP8 && address >= program ? (address - program) / 2 : LIST_BEFORE;
    if (!call->arguments.length)
        address = describe_back_up(call->subject, level, address, MIN(before, LIST_BEFORE));
    report_code(call->debugger, level, address, LIST_LINES, call->out);
    return true;
}

static bool do_source(Invocation *call) {
    uint32_t file = 0;
    uint32_t line = 0;
    if (!read_position(call, call->arguments, &file, &line))
        return false;
    report_source(call->debugger, file, line - MIN(line - 1, (uint32_t)LIST_BEFORE), LIST_LINES,
                  call->out);
    return true;
}

static bool do_backtrace(Invocation *call) {
    report_backtrace(call->debugger, call->out);
    return true;
}

static bool do_where(Invocation *call) {
    report_where(call->debugger, call->out);
    return true;
}

static bool abbreviates(Span word, const char *full) {
    return word.length && span_equal(word, span_head(span_of(full), word.length));
}

static bool do_info(Invocation *call) {
    const Debugger *debugger = call->debugger;
    if (abbreviates(call->arguments, "registers")) {
        report_registers(debugger, call->out);
    } else if (abbreviates(call->arguments, "memory")) {
        report_regions(&debugger->layout, call->out);
    } else if (abbreviates(call->arguments, "breakpoints") ||
               abbreviates(call->arguments, "watchpoints")) {
        for (size_t i = 0; i < debugger->point_count; i++)
            report_point(debugger, &debugger->points[i], call->out);
        if (!debugger->point_count)
            buffer_printf(call->out, "No breakpoints or watchpoints.\n");
    } else if (abbreviates(call->arguments, "names")) {
        const size_t before = call->out->size;
        report_aliases(call->subject, debugger->current.address, call->out);
        report_constants(call->subject, call->out);
        if (call->out->size == before)
            buffer_printf(call->out, "No aliases or constants.\n");
    } else {
        return FAIL(call->error, "info takes registers, breakpoints, memory or names");
    }
    return true;
}

static bool do_screen(Invocation *call) {
    enum { TERMINAL_ROWS = 24 };
    const CosmacMachine *machine = call->debugger->timeline->machine;
    if (!machine_has_terminal(machine) || machine_video(machine)->on)
        screen_write(machine_picture(machine), call->out);
    if (machine_has_terminal(machine)) {
        transcript_last_lines(&machine->terminal, TERMINAL_ROWS, call->out);
        buffer_append_byte(call->out, '\n');
    }
    return true;
}

static bool do_type(Invocation *call) {
    Timeline *timeline = call->debugger->timeline;
    Buffer typed = {0};
    const bool is_read = load_check_typing(timeline->machine, call->error) &&
                         typed_text_read_escaped(call->arguments, &typed, call->error);
    for (size_t i = 0; is_read && i < typed.size; i++)
        script_add_now(&timeline->script, timeline->machine, COSMAC_TYPE, typed.data[i]);
    buffer_free(&typed);
    return is_read;
}

static bool do_input(Invocation *call) {
    Timeline *timeline = call->debugger->timeline;
    InputEvent event = {0};
    if (!key_script_read_action(call->arguments, &event, call->error))
        return false;
    script_add_now(&timeline->script, timeline->machine, event.control, event.value);
    return true;
}

static bool do_press(Invocation *call) {
    Timeline *timeline = call->debugger->timeline;
    const bool is_in = span_is(call->arguments, "in") || span_is(call->arguments, "step");
    uint32_t key = 0;
    if (!is_in && !span_hex(call->arguments, 15, &key))
        return FAIL(call->error, "press takes a key from 0 to F, or in");
    /* The press follows any queued input, with a gap for the monitor's debouncing. */
    const size_t count = script_count(&timeline->script);
    const uint64_t free_from =
        count ? script_events(&timeline->script)[count - 1].frame + PRESS_FRAMES : 0;
    const uint64_t frame = MAX(timeline->machine->frame + 1, free_from);
    script_add(&timeline->script, (InputEvent){frame, is_in ? COSMAC_IN_BUTTON : COSMAC_KEY_DOWN,
                                               (uint8_t)(is_in ? 1 : key)});
    script_add(
        &timeline->script,
        (InputEvent){frame + PRESS_FRAMES, is_in ? COSMAC_IN_BUTTON : COSMAC_KEY_UP, (uint8_t)key});
    return true;
}

static bool do_quit(Invocation *call) {
    call->result = COMMAND_QUIT;
    return true;
}

static bool do_help(Invocation *call);

static const CommandInfo commands[] = {
    {"break", "b", do_break, LEVEL_CHIP8, "[ADDR] [if TEST]", "stop before a CHIP-8 instruction"},
    {"breaki", "bi", do_break, LEVEL_1802, "[ADDR] [if TEST]", "stop before an 1802 instruction"},
    {"watch", "w", do_watch, LEVEL_CHIP8, "ADDR|V3 [if TEST]",
     "stop when a CHIP-8 instruction changes it"},
    {"watchi", "wi", do_watch, LEVEL_1802, "ADDR|V3 [if TEST]",
     "stop when an 1802 instruction changes it"},
    {"delete", "d", do_delete, LEVEL_CHIP8, "[NUMBER]",
     "remove one breakpoint or watchpoint, or all"},
    {"where", "where", do_where, LEVEL_CHIP8, "", "show the next instruction's trace line"},
    {"list", "l", do_list, LEVEL_CHIP8, "[ADDR]", "show CHIP-8 code"},
    {"listi", "li", do_list, LEVEL_1802, "[ADDR]", "show 1802 code"},
    {"source", "so", do_source, LEVEL_CHIP8, "[LINE]", "show the source"},
    {"backtrace", "bt", do_backtrace, LEVEL_CHIP8, "", "show the CHIP-8 call stack"},
    {"info", "i", do_info, LEVEL_CHIP8, "WHAT", "show registers, breakpoints, memory or names"},
    {"x", "x", do_examine, LEVEL_CHIP8, "[ADDR [COUNT]]", "show memory, by default at I"},
    {"print", "p", do_print, LEVEL_CHIP8, "EXPRESSION", "evaluate V3 + 1, [I], RA >> 8"},
    {"set", "set", do_set, LEVEL_CHIP8, "WHAT = VALUE", "change a register or a byte of memory"},
    {"screen", "screen", do_screen, LEVEL_CHIP8, "",
     "show the last complete frame, or the terminal"},
    {"press", "press", do_press, LEVEL_CHIP8, "KEY", "press and release a key, 0-F or in"},
    {"type", "type", do_type, LEVEL_CHIP8, "TEXT",
     "type on the terminal or the keyboard; \\r is Return"},
    {"input", "input", do_input, LEVEL_CHIP8, "ACTION", "run a key script action: +5, =C8, -run"},
    {"help", "h", do_help, LEVEL_CHIP8, "[COMMAND]", "show this list"},
    {"quit", "q", do_quit, LEVEL_CHIP8, "", "leave the debugger"},
};

static void write_help_line(const char *name, const char *alias, const char *usage,
                            const char *help, Buffer *out) {
    Phrase left;
    FORMAT(left.text, "%s %s", name, usage);
    buffer_printf(out, "  %-25s %-4s %s\n", left.text, strcmp(name, alias) != 0 ? alias : "", help);
}

static bool is_help_topic(const Invocation *call, const char *name) {
    Span topic = call->arguments;
    span_skip(&topic, "reverse-");
    return !topic.length || abbreviates(topic, name);
}

static bool do_help(Invocation *call) {
    for (const MoveCommand *entry = moves; entry < moves + COUNT(moves); entry++)
        if (is_help_topic(call, entry->name))
            write_help_line(entry->name, entry->alias, entry->move == MOVE_CONTINUE ? "" : "[N]",
                            entry->help, call->out);
    if (!call->arguments.length || span_contains(call->arguments, "reverse"))
        write_help_line("reverse-step", "rs", "[N]", "go back; every move has a reverse- form",
                        call->out);
    for (const CommandInfo *command = commands; command < commands + COUNT(commands); command++)
        if (is_help_topic(call, command->name))
            write_help_line(command->name, command->alias, command->usage, command->help,
                            call->out);
    buffer_printf(call->out, "Counts are decimal; addresses and values are hex, or labels.\n"
                             "An address may be a line, as :12 or game.8o:12.\n");
    return true;
}

const char *command_name(size_t index, bool *reverses) {
    *reverses = index < COUNT(moves);
    if (*reverses)
        return moves[index].name;
    return index - COUNT(moves) < COUNT(commands) ? commands[index - COUNT(moves)].name : NULL;
}

/* A name may be shortened to three letters. The first match in the table wins. */
static bool matches(Span word, const char *name) {
    return span_is(word, name) || (word.length >= 3 && abbreviates(word, name));
}

static bool dispatch(Invocation *call, Span word) {
    Span forwards = word;
    const bool reversed = span_skip(&forwards, "reverse-");
    for (const MoveCommand *entry = moves; entry < moves + COUNT(moves); entry++) {
        if (span_is(word, entry->reverse_alias))
            return run_move(call, entry->move, true);
        if (matches(forwards, entry->name) || span_is(word, entry->alias))
            return run_move(call, entry->move, reversed);
    }
    for (const CommandInfo *command = commands; command < commands + COUNT(commands); command++) {
        if (matches(word, command->name) || span_is(word, command->alias)) {
            call->level = call->debugger->layout.has_interpreter ? command->level : LEVEL_1802;
            return command->run(call);
        }
    }
    if (abbreviates(word, "disassemble"))
        return FAIL(call->error, "use \"list\" for CHIP-8 code, and \"listi\" for 1802 code");
    if (span_is(word, "run") || span_is(word, "start"))
        return FAIL(
            call->error,
            "the program is already started; use \"continue\", or \"reverse-continue\" to go back");
    return FAIL(call->error, "\"%.*s\" is not a command; \"help\" lists them", SPAN_QUOTE(word));
}

CommandResult command_run(Debugger *debugger, Span line, Buffer *out, Error *error) {
    line = span_trim(line);
    Span rest = line;
    const Span word = span_take_until(&rest, " \t/");
    if (!line.length || line.start[0] == '#')
        return COMMAND_DONE;
    const Span arguments = span_trim(span_tail(line, word.length));
    Invocation call = {debugger,    debugger_subject(debugger), arguments, LEVEL_CHIP8, out, error,
                       COMMAND_DONE};
    return dispatch(&call, word) ? call.result : COMMAND_FAILED;
}
