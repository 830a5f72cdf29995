/* Any file, on any variant, either loads or gives a reason. */
#include "fuzz.h"
#include "load/load.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const Setup setup = {.variant = size % 7 < VARIANT_COUNT ? &variants[size % 7] : NULL,
                         .force = size % 5 == 0,
                         .bare = size % 11 == 0};
    const ReadOptions options = setup_read_options(&setup);
    Program program;
    Buffer notes = {0};
    CosmacError error = {""};
    CosmacMachine *machine = program_read(data, size, &options, &program, &notes, &error)
                                 ? boot(&setup, &program, &notes, &error)
                                 : NULL;
    require(machine || error.message[0]);
    cosmac_free(machine);
    program_free(&program);
    buffer_free(&notes);
    return 0;
}
