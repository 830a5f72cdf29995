/* Reads the input as a saved state, with its checksum corrected so that the fields are reached. */
#include "check/checker.h"
#include "debug/activity.h"
#include "debug/report.h"
#include "fuzz.h"

static void use(CosmacMachine *machine) {
    Timeline timeline;
    Debugger debugger = {0};
    Buffer out = {0};
    Checker *checker = checker_new(machine, NULL);
    require(checker && timeline_start(&timeline, machine, (Script){0}));
    debugger_attach(&debugger, &timeline, NULL);
    report_regions(&debugger.layout, &out);
    report_backtrace(&debugger, &out);
    for (int i = 0; i < 200; i++, cosmac_step(machine))
        checker_observe(checker, machine);
    activity_of(machine, &debugger.layout);
    script_run_to_frame(&timeline.script, machine, machine->frame + 2);
    debugger_reverse(&debugger, MOVE_STEPI, 3);
    buffer_free(&out);
    timeline_free(&timeline);
    free(checker);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Buffer bytes = {0};
    Error error;
    cosmac_free(state_read(data, size, &error));
    buffer_append(&bytes, data, size);
    if (size >= 4)
        state_seal(bytes.data, size);
    CosmacMachine *machine = state_read(bytes.data, size, &error);
    if (machine)
        use(machine);
    buffer_free(&bytes);
    return 0;
}
