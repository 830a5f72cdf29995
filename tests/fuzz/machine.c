/* With random memory and input, running freely and under the checker must agree exactly. */
#include "check/checker.h"
#include "fuzz.h"
#include "load/load.h"
#include "machine/script.h"

enum { HEADER = 8, FRAMES = 4 };

static void run_with_checker(const Script *script, CosmacMachine *machine) {
    Checker *checker = checker_new(machine, NULL);
    require(checker);
    while (machine->frame < FRAMES)
        checker_run_frame(checker, script,
                          machine); /* After a crash this runs one step at a time. */
    free(checker);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size < HEADER)
        return 0;
    const MachineConfig config = {
        .variant = &variants[data[0] % VARIANT_COUNT], .noisy = data[1] & 1, .seed = data[1]};
    Error error;
    CosmacMachine *fast = load_empty(&config, &error);
    require(fast);
    for (size_t i = HEADER; i < size; i++)
        cosmac_write(fast, (uint16_t)((data[1] & 2 ? 0 : config.variant->program) + i - HEADER),
                     data[i]);
    Script script = {0};
    for (size_t i = 2; i < HEADER; i += 2)
        script_add(&script, (InputEvent){data[i] % FRAMES, (CosmacControl)(data[i] / FRAMES % 11),
                                         data[i + 1]});
    CosmacMachine *slow = cosmac_clone(fast);
    script_run_to_frame(&script, fast, FRAMES);
    run_with_checker(&script, slow);
    require(same_state(fast, slow));
    cosmac_free(fast);
    cosmac_free(slow);
    script_free(&script);
    return 0;
}
