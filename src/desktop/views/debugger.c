#include "desktop/views/debugger.h"

#include "base/text.h"
#include "debug/command.h"
#include "debug/report.h"
#include "desktop/views/debugger_panes.h"

#include <stdarg.h>

enum { LONGEST_OUTPUT = 1 << 16, GAP = 6 };

static void remember_machine(App *app) {
    Inspector *inspector = &app->inspector;
    cosmac_free(inspector->before);
    inspector->before = cosmac_clone(game_machine(app->game));
}

static void follow_position(App *app) {
    Inspector *inspector = &app->inspector;
    inspector->scroll[LEVEL_CHIP8] = inspector->scroll[LEVEL_1802] = 0;
    inspector->editing[0] = '\0';
    app->dirty = true;
}

static void trim_output(Inspector *inspector) {
    Buffer *output = &inspector->output;
    inspector->output_scroll = 0;
    if (output->size > LONGEST_OUTPUT) {
        memmove(output->data, output->data + output->size - LONGEST_OUTPUT / 2, LONGEST_OUTPUT / 2);
        buffer_truncate(output, LONGEST_OUTPUT / 2);
    }
}

void inspector_command(App *app, const char *format, ...) {
    Inspector *inspector = &app->inspector;
    char line[sizeof inspector->command.text];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);

    CosmacMachine *before = cosmac_clone(game_machine(app->game));
    CosmacError error;
    if (!app_is_paused(app))
        debugger_halt(&app->game->debugger, STOP_ARRIVED);
    buffer_printf(&inspector->output, "> %s\n", line);
    const CommandResult result =
        command_run(&app->game->debugger, span_of(line), &inspector->output, &error);
    if (result == COMMAND_FAILED)
        buffer_printf(&inspector->output, "! %s\n", error.message);
    if (result == COMMAND_MOVED || result == COMMAND_EDITED)
        game_after_jump(app->game);
    if (result == COMMAND_EDITED)
        app->game->from_options &= app->game->timeline.count > 1;
    if (result == COMMAND_MOVING || result == COMMAND_MOVED || result == COMMAND_EDITED) {
        cosmac_free(inspector->before);
        inspector->before = before;
        before = NULL;
        follow_position(app);
    }
    if (result == COMMAND_QUIT)
        inspector_act(app, INSPECT_TOGGLE);
    cosmac_free(before);
    trim_output(inspector);
    app->dirty = true;
}

void inspector_enter(App *app) {
    Game *game = app->game;
    Debugger *debugger = &game->debugger;
    Inspector *inspector = &app->inspector;
    inspector->memory = -1;
    app->rewinding = false;
    if (!inspector->output.size)
        buffer_printf(&inspector->output, "Click a line for a breakpoint, or a value to change it. "
                                          "Type \"help\" for the commands.\n");
    if (game_machine(game)->cycle == 0)
        debugger_run_to_program(debugger);
    else if (debugger->moving || debugger->stop.kind == STOP_ARRIVED)
        debugger_settle(debugger, STOP_ARRIVED);
    remember_machine(app);
    follow_position(app);
}

static void go_to_fault(App *app) {
    Game *game = app->game;
    const Finding fault = game->watch->fault;
    timeline_seek_cycle(&game->timeline, fault.cycle);
    game_after_jump(game);
    debugger_halt(&game->debugger, STOP_ARRIVED);
    app_show(app, VIEW_DEBUGGER);
    buffer_printf(&app->inspector.output, "! %s.\n%s.\n", fault.cause, fault.cure);
}

static void toggle(App *app) {
    if (app->view == VIEW_DEBUGGER) {
        app_show(app, VIEW_PLAY);
        app_after_jump(app);
        app_set_paused(app, false);
    } else if (app->game->watch->derailed && !app->fault_dismissed) {
        go_to_fault(app);
    } else {
        app_show(app, VIEW_DEBUGGER);
    }
}

void inspector_act(App *app, int inspection) {
    static const char *const commands[INSPECT_BACK] = {"continue", "step",   "stepi",
                                                       "next",     "finish", "into"};
    if (inspection == INSPECT_TOGGLE || app->view != VIEW_DEBUGGER) {
        toggle(app);
    } else if (inspection == INSPECT_CONTINUE && !app_is_paused(app)) {
        debugger_settle(&app->game->debugger, STOP_INTERRUPTED);
        inspector_on_stop(app);
    } else {
        inspector_command(app, "%s%s", inspection >= INSPECT_BACK ? "reverse-" : "",
                          commands[inspection % INSPECT_BACK]);
    }
}

void inspector_on_stop(App *app) {
    const Debugger *debugger = &app->game->debugger;
    if (debugger->stop.kind == STOP_POINT && app->view != VIEW_DEBUGGER)
        app_show(app, VIEW_DEBUGGER);
    if (app->view == VIEW_DEBUGGER)
        report_stop(debugger, &app->inspector.output);
    trim_output(&app->inspector);
    follow_position(app);
}

/* Shows the command `back` lines from the end of the history, if there is one. */
static void recall(Inspector *inspector, size_t back) {
    Span rest = buffer_span(&inspector->history);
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
    inspector->recalled = back;
    field_set(&inspector->command, path_format("%.*s", (int)line.length, line.start).text, false);
}

/* An empty line repeats the one before, as in gdb. */
static void enter_command(App *app) {
    Inspector *inspector = &app->inspector;
    if (inspector->command.text[0])
        buffer_printf(&inspector->history, "%s\n", inspector->command.text);
    else
        recall(inspector, 1);
    const Field typed = inspector->command;
    recall(inspector, 0);
    if (typed.text[0])
        inspector_command(app, "%s", typed.text);
}

bool inspector_on_event(App *app, const SDL_Event *event) {
    Inspector *inspector = &app->inspector;
    const bool editing = inspector->editing[0];
    if (!app_is_paused(app) && event->type == SDL_KEYDOWN && event->key.keysym.sym == SDLK_c &&
        event->key.keysym.mod & KMOD_CTRL) {
        inspector_act(app, INSPECT_CONTINUE);
        return true;
    }
    if (app_runs_freely(app))
        return false; /* the keyboard is the keypad */
    if (field_handle(editing ? &inspector->value : &inspector->command, event))
        return true;
    const SDL_Keycode key = event->type == SDL_KEYDOWN && !(event->key.keysym.mod & KMOD_CTRL)
                                ? event->key.keysym.sym
                                : SDLK_UNKNOWN;
    const bool enter = key == SDLK_RETURN || key == SDLK_KP_ENTER;
    if (editing && (enter || key == SDLK_ESCAPE)) {
        if (enter)
            inspector_command(app, "set %s = 0x%s", inspector->editing, inspector->value.text);
        inspector->editing[0] = '\0';
    } else if (enter) {
        enter_command(app);
    } else if (key == SDLK_UP || key == SDLK_DOWN) {
        recall(inspector,
               key == SDLK_UP ? inspector->recalled + 1 : MAX(inspector->recalled, 1U) - 1);
    } else if (key == SDLK_PAGEUP || key == SDLK_PAGEDOWN) {
        inspector->output_scroll += key == SDLK_PAGEUP ? 6 : -6;
    } else {
        return false;
    }
    return true;
}

static void draw_toolbar(App *app, Box row) {
    static const struct {
        const char *label, *shortcut;
        int inspection;
    } tools[] = {
        {"Continue", "F5", INSPECT_CONTINUE},
        {"Step", "F6", INSPECT_STEP},
        {"Step 1802", "F7", INSPECT_STEPI},
        {"Next", "F8", INSPECT_NEXT},
        {"Finish", "F9", INSPECT_FINISH},
        {"Into", "Ctrl+F7", INSPECT_INTO},
        {"◂ Continue", "Shift+F5", INSPECT_BACK + INSPECT_CONTINUE},
        {"◂ Step", "Shift+F6", INSPECT_BACK + INSPECT_STEP},
        {"◂ Step 1802", "Shift+F7", INSPECT_BACK + INSPECT_STEPI},
        {"Play", "F12", INSPECT_TOGGLE},
    };
    for (size_t i = 0; i < COUNT(tools); i++) {
        const bool stops = i == 0 && app_runs_freely(app);
        if (ui_row_button(&app->ui, &row, stops ? "   Stop    " : tools[i].label, tools[i].shortcut,
                          stops))
            inspector_act(app, tools[i].inspection);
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

void inspector_draw(App *app, Box box) {
    Box rest = box_inset(box, GAP, GAP);
    draw_toolbar(app, take_row(&rest, 30));
    Box left = take_column(&rest, 340);
    pane_picture(app, take_row(&left, 196));
    pane_chip8_registers(app, take_row(&left, 128));
    pane_1802_registers(app, take_row(&left, 146));
    pane_call_stack(app, left);

    Box top = take_row(&rest, rest.h - INSPECTOR_CONSOLE_HEIGHT);
    const int code_width = (top.w - 290 - 2 * GAP) / 2;
    pane_code(app, take_column(&top, code_width), LEVEL_CHIP8);
    pane_code(app, take_column(&top, code_width), LEVEL_1802);
    pane_memory(app, top);
    pane_console(app, take_column(&rest, rest.w - 140 - GAP));
    pane_sprite(app, rest);
}

void inspector_free(Inspector *inspector) {
    cosmac_free(inspector->before);
    buffer_free(&inspector->output);
    buffer_free(&inspector->history);
}
