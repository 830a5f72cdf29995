#include "desktop/views/debugger_view.h"

#include "base/text.h"
#include "debug/command.h"
#include "debug/report.h"
#include "desktop/session/menus.h"

#include <stdarg.h>

enum { LONGEST_OUTPUT = 1 << 16 };

static void scroll_to_end(DebuggerView *view) {
    Buffer *output = &view->output;
    view->output_scroll = 0;
    view->session->dirty = true;
    if (output->size > LONGEST_OUTPUT) {
        memmove(output->data, output->data + output->size - LONGEST_OUTPUT / 2, LONGEST_OUTPUT / 2);
        buffer_truncate(output, LONGEST_OUTPUT / 2);
    }
}

static void follow_machine(DebuggerView *view) {
    view->scroll[LEVEL_CHIP8] = view->scroll[LEVEL_1802] = view->source_scroll = 0;
    view->editing[0] = '\0';
    scroll_to_end(view);
}

void debugger_view_edit(DebuggerView *view, const char *name, const char *value) {
    FORMAT(view->editing, "%s", name);
    field_set(&view->value, value, true);
}

void debugger_view_command(DebuggerView *view, const char *format, ...) {
    Player *player = view->session->player;
    char line[sizeof view->command.text];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);

    const CosmacMachine before = *player_machine(player);
    Error error;
    buffer_printf(&view->output, "> %s\n", line);
    const CommandResult result = player_run_command(player, span_of(line), &view->output, &error);
    if (result == COMMAND_FAILED)
        buffer_printf(&view->output, "! %s\n", error.message);
    if (result == COMMAND_MOVING || result == COMMAND_MOVED || result == COMMAND_EDITED) {
        view->before = before;
        follow_machine(view);
    }
    if (result == COMMAND_QUIT)
        session_do(view->session, DO_DEBUGGER, 0);
    scroll_to_end(view);
}

enum { GAP = 6, LARGE_WIDTH = 1180, LARGE_HEIGHT = 610 };

void debugger_view_enter(DebuggerView *view) {
    Player *player = view->session->player;
    Debugger *debugger = player_debugger(player);
    view->memory = FOLLOW_I;
    player_set_rewinding(player, false);
    if (!view->output.size)
        buffer_printf(&view->output, "Click a value to change it.\n\"help\" lists the commands.\n");
    if (player_machine(player)->cycle == 0)
        debugger_run_to_program(debugger);
    else if (debugger->moving || debugger->stop.kind == STOP_ARRIVED)
        debugger_halt_at_fetch(debugger, STOP_ARRIVED);
    view->before = *player_machine(player);
    if (view->session->file.stale_notice[0])
        buffer_printf(&view->output, "! %s\n", view->session->file.stale_notice);
    follow_machine(view);
}

void debugger_view_go_to_fault(DebuggerView *view) {
    const Finding fault = player_go_to_fault(view->session->player);
    debugger_view_enter(view);
    buffer_printf(&view->output, "! %s.\n", fault.cause);
    finding_append_advice(&fault, &window_hints, &view->output);
    buffer_printf(&view->output, ".\n");
}

void debugger_view_continue_or_stop(DebuggerView *view) {
    Player *player = view->session->player;
    if (player_is_paused(player)) {
        debugger_view_command(view, "continue");
    } else {
        debugger_halt_at_fetch(player_debugger(player), STOP_INTERRUPTED);
        debugger_view_on_stop(view);
    }
}

enum { TAB_SOURCE, TAB_CHIP8, TAB_1802 };

void debugger_view_move(DebuggerView *view, const char *command) {
    Span name = span_of(command);
    span_skip(&name, "reverse-");
    const Subject subject = subject_of(view);
    if ((span_is(name, "stepi") || span_is(name, "into")) &&
        !source_range_at(subject.source, machine_pc(subject.machine)))
        view->tabs[0] = TAB_1802; /* The interpreter's code is not in the source. */
    const bool by_line = debugger_view_has_source(view) && view->tabs[0] == TAB_SOURCE &&
                         (span_is(name, "step") || span_is(name, "next"));
    debugger_view_command(view, "%s%s", command, by_line ? "l" : "");
}

void debugger_view_on_stop(DebuggerView *view) {
    report_stop(debugger_of(view), &view->output);
    follow_machine(view);
}

/* Shows the command `back` lines from the end of the history, if there is one. */
static void show_history(DebuggerView *view, size_t back) {
    Span rest = buffer_span(&view->history);
    Span line = span_head(rest, 0);
    for (size_t i = 0; i < back; i++) {
        if (!rest.length)
            return;
        size_t start = --rest.length;
        while (start && rest.start[start - 1] != '\n')
            start--;
        line = span_tail(rest, start);
        rest.length = start;
    }
    view->recalled = back;
    field_set(&view->command, path_format("%.*s", (int)line.length, line.start).text, false);
}

/* An empty line repeats the one before, as in gdb. */
static void enter_command(DebuggerView *view) {
    if (view->command.text[0])
        buffer_printf(&view->history, "%s\n", view->command.text);
    else
        show_history(view, 1);
    const TextField typed = view->command;
    show_history(view, 0);
    if (typed.text[0])
        debugger_view_command(view, "%s", typed.text);
}

/* In memory, Enter moves to the next byte, as a monitor does. */
static void end_edit(DebuggerView *view, bool commits) {
    const CosmacMachine *machine = subject_of(view).machine;
    uint32_t address = 0;
    const bool advances =
        commits && view->editing[0] == '0' && span_hex(span_of(view->editing), 0xFFFE, &address);
    if (commits && !view->value.selected)
        debugger_view_command(view, "set %s = 0x%s", view->editing, view->value.text);
    const bool failed = commits && !view->value.selected && view->editing[0];
    view->editing[0] = '\0';
    if (!advances || failed)
        return;
    debugger_view_edit(view, path_format("0x%04X", address + 1).text,
                       path_format("%02X", cosmac_read(machine, (uint16_t)(address + 1))).text);
    if (address + 1 >= view->memory_end)
        view->memory = (int32_t)(address + 1) - 2 * 8;
}

bool debugger_view_on_event(DebuggerView *view, const SDL_Event *event) {
    const bool editing = view->editing[0];
    if (!player_is_paused(view->session->player) && event->type == SDL_KEYDOWN &&
        keymap_shortcut_key(&event->key.keysym) == SDLK_c && event->key.keysym.mod & KMOD_CTRL) {
        debugger_view_continue_or_stop(view);
        return true;
    }
    if (player_runs_freely(view->session->player))
        return false; /* The keyboard is the keypad. */
    if (field_handle(editing ? &view->value : &view->command, event))
        return true;
    const SDL_Keycode key = event->type == SDL_KEYDOWN && !(event->key.keysym.mod & KMOD_CTRL)
                                ? event->key.keysym.sym
                                : SDLK_UNKNOWN;
    const bool enter = key == SDLK_RETURN || key == SDLK_KP_ENTER;
    if (editing && (enter || key == SDLK_ESCAPE)) {
        end_edit(view, enter);
    } else if (enter) {
        enter_command(view);
    } else if (key == SDLK_UP || key == SDLK_DOWN) {
        show_history(view, key == SDLK_UP ? view->recalled + 1 : MAX(view->recalled, 1U) - 1);
    } else if (key == SDLK_PAGEUP || key == SDLK_PAGEDOWN) {
        view->output_scroll += key == SDLK_PAGEUP ? 6 : -6;
    } else {
        return false;
    }
    return true;
}

static void draw_toolbar(DebuggerView *view, Box row) {
    static const struct {
        const char *label;
        Action action;
    } tools[] = {
        {"Continue", {.command = DO_CONTINUE_OR_STOP}},
        {"Step", {DO_DEBUGGER_COMMAND, .name = "step"}},
        {"1802", {DO_DEBUGGER_COMMAND, .name = "stepi"}},
        {"Next", {DO_DEBUGGER_COMMAND, .name = "next"}},
        {"Finish", {DO_DEBUGGER_COMMAND, .name = "finish"}},
        {"Into", {DO_DEBUGGER_COMMAND, .name = "into"}},
        {"◂ Continue", {DO_DEBUGGER_COMMAND, .name = "reverse-continue"}},
        {"◂ Step", {DO_DEBUGGER_COMMAND, .name = "reverse-step"}},
        {"◂ 1802", {DO_DEBUGGER_COMMAND, .name = "reverse-stepi"}},
        {"Play", {.command = DO_DEBUGGER}},
    };
    const bool is_large = row.w >= LARGE_WIDTH;
    for (size_t i = 0; i < COUNT(tools); i++) {
        const bool stops = tools[i].action.command == DO_CONTINUE_OR_STOP &&
                           player_runs_freely(view->session->player);
        if (ui_row_button(view->ui, &row, stops ? "   Stop    " : tools[i].label,
                          is_large ? menu_shortcut_of(view->session, tools[i].action).text : "",
                          stops))
            session_queue(view->session, tools[i].action);
    }
}

static Box take_row(Box *box, int height) {
    const Box row = box_take_top(box, height);
    box_take_top(box, GAP);
    return row;
}

static Box take_column(Box *box, int width) {
    const Box column = box_take_left(box, width);
    box_take_left(box, GAP);
    return column;
}

/* Draws the tabs from `first` on, and returns the selected one. */
static size_t draw_tabs(DebuggerView *view, Box *box, size_t place, const char *const *names,
                        size_t first, size_t count) {
    Box row = take_row(box, 26);
    for (size_t i = first; i < count; i++)
        if (ui_row_button(view->ui, &row, names[i], "",
                          CLAMP(view->tabs[place], first, count - 1) == i))
            view->tabs[place] = i;
    return CLAMP(view->tabs[place], first, count - 1);
}

static void draw_large_code(DebuggerView *view, Box box) {
    static const char *const names[] = {"Source", "CHIP-8 and 1802 code"};
    if (debugger_view_has_source(view) &&
        draw_tabs(view, &box, 0, names, 0, COUNT(names)) == TAB_SOURCE) {
        pane_source(view, box);
    } else {
        pane_code(view, take_column(&box, (box.w - GAP) / 2), LEVEL_CHIP8);
        pane_code(view, box, LEVEL_1802);
    }
}

static void draw_large(DebuggerView *view, Box rest) {
    Box left = take_column(&rest, 340);
    pane_picture(view, take_row(&left, 196));
    pane_chip8_registers(view, take_row(&left, 128));
    if (debugger_view_has_names(view) && view->tabs[0] == TAB_SOURCE)
        pane_names(view, take_row(&left, MAX(left.h - 120, 146)));
    else
        pane_1802_registers(view, take_row(&left, 146));
    pane_call_stack(view, left);

    Box top = take_row(&rest, rest.h - MAX(rest.h / 4, 176));
    draw_large_code(view, take_column(&top, top.w - 290 - GAP));
    pane_memory(view, top);
    pane_console(view, take_column(&rest, rest.w - 120 - 290 - 2 * GAP));
    pane_sprite(view, take_column(&rest, 120));
    pane_points(view, rest);
}

/* In a small window, each half has tabs. */
static void draw_small(DebuggerView *view, Box rest) {
    enum { REGISTERS, PICTURE, MEMORY, BREAKS, NAMES };
    static const char *const levels[] = {
        [TAB_SOURCE] = "Source", [TAB_CHIP8] = "CHIP-8", [TAB_1802] = "1802"};
    static const char *const others[] = {[REGISTERS] = "Registers",
                                         [PICTURE] = "Picture",
                                         [MEMORY] = "Memory",
                                         [BREAKS] = "Breaks",
                                         [NAMES] = "Names"};
    const int tabs_width = debugger_view_has_names(view) ? 420 : 350;
    Box right = box_take_right(&rest, MAX(rest.w * 2 / 5, tabs_width));
    box_take_right(&rest, GAP);
    pane_console(view, box_take_bottom(&rest, MAX(rest.h / 3, 104)));
    box_take_bottom(&rest, GAP);
    const size_t code =
        draw_tabs(view, &rest, 0, levels, !debugger_view_has_source(view), COUNT(levels));
    if (code == TAB_SOURCE)
        pane_source(view, rest);
    else
        pane_code(view, rest, code == TAB_CHIP8 ? LEVEL_CHIP8 : LEVEL_1802);
    switch (draw_tabs(view, &right, 1, others, 0, COUNT(others) - !debugger_view_has_names(view))) {
    case REGISTERS:
        pane_chip8_registers(view, take_row(&right, 128));
        pane_1802_registers(view, take_row(&right, 146));
        pane_call_stack(view, right);
        break;
    case PICTURE:
        pane_picture(view, take_row(&right, right.h - 174));
        pane_sprite(view, right);
        break;
    case MEMORY:
        pane_memory(view, right);
        break;
    case NAMES:
        pane_names(view, right);
        break;
    default:
        pane_points(view, right);
    }
}

void debugger_view_draw(DebuggerView *view, Box box) {
    Box rest = box_inset(box, GAP, GAP);
    const bool is_large = rest.w >= LARGE_WIDTH && rest.h >= LARGE_HEIGHT;
    draw_toolbar(view, take_row(&rest, 30));
    (is_large ? draw_large : draw_small)(view, rest);
}

void debugger_view_free(DebuggerView *view) {
    buffer_free(&view->output);
    buffer_free(&view->history);
}
