/* Any file, on any variant, either loads or gives a reason. */
#include "fuzz.h"
#include "recognise/recognise.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const MachineConfig config = {.variant =
                                      size % 13 < VARIANT_COUNT ? &variants[size % 13] : NULL,
                                  .force = size % 5 == 0,
                                  .bare = size % 11 == 0};
    const ReadOptions options = config_read_options(&config);
    Program program;
    Notes notes = {0};
    Error error = {.kind = PROBLEM_KINDS};
    CosmacMachine *machine = recognise_read(data, size, &options, &program, &notes, &error)
                                 ? recognise_and_load(&config, &program, &notes, &error)
                                 : NULL;
    require(machine || (error.message[0] && error.kind < PROBLEM_KINDS));
    cosmac_free(machine);
    program_free(&program);
    notes_free(&notes);
    return 0;
}
