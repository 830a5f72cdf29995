/* Fuzzes the debugger's commands. Each move is interrupted after a few frames. */
#include "cosmac/chip8.h"
#include "debug/command.h"
#include "debug/report.h"
#include "fuzz.h"

static bool always(void) {
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char source[] = "main: CALL sub\n ADD V1, 1\n JP main\n"
                                 "sub: LD I, cell\n LD B, V1\n SYS code\n RET\n"
                                 "code: INC RF\n SEP R4\ncell: ds 3\n";
    Error error;
    Timeline timeline;
    Debugger debugger = {.interrupted = always};
    CosmacMachine *machine = cosmac_open(size % 2 ? "vip" : "relocatable", (const uint8_t *)source,
                                         sizeof source - 1, &(CosmacError){0});
    require(machine && timeline_start(&timeline, machine, (Script){0}));
    debugger_attach(&debugger, &timeline, NULL);
    debugger_run_to_program(&debugger);
    Buffer out = {0};
    Lines lines = {{(const char *)data, size}, 0};
    for (Span line; lines_next(&lines, &line) && lines.number <= 12; buffer_truncate(&out, 0)) {
        if (command_run(&debugger, line, &out, &error) != COMMAND_MOVING)
            continue;
        while (debugger.moving)
            debugger_run_frame(&debugger);
        report_stop(&debugger, &out);
    }
    buffer_free(&out);
    timeline_free(&timeline);
    return 0;
}
