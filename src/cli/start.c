#include "cli/start.h"

#include "host/console.h"
#include "host/recipe_options.h"

bool start_from_options(const Options *options, StartDepth depth, Start *start, Error *error) {
    Notes notes = {0};
    bool started = recipe_from_options(options, &start->recipe, &notes, error) &&
                   launch_read(&start->recipe, &start->launch, &notes, error);
    if (started && depth == START_BOOTED)
        started = launch_boot(&start->launch, &notes, error) &&
                  (!options->values[OPTION_TAPE_OUT] ||
                   machine_check_cassette(start->launch.machine, error));
    if (started)
        say_notes(&notes);
    notes_free(&notes);
    return started;
}

void start_free(Start *start) {
    launch_free(&start->launch);
    recipe_free(&start->recipe);
}
