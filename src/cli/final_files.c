/* The files that `debug` and `check` write once they know where their run ends. */
#include "cli/verbs.h"
#include "host/sound_file.h"
#include "host/state_file.h"

/* The tape is made afterwards, along the final path. */
static bool write_tape(const char *path, const Timeline *timeline, Error *error) {
    SoundFile tape;
    if (!sound_file_open(
            &tape, path,
            sound_start(SOUND_WIRE, 0, clock_cycles_per_second(cosmac_clock(timeline->machine))),
            error))
        return false;
    for (size_t i = 0; i < timeline->count; i++) {
        CosmacMachine past = *timeline->checkpoints[i].machine;
        const uint64_t end =
            (i + 1 < timeline->count ? timeline->checkpoints[i + 1].machine : timeline->machine)
                ->cycle;
        while (past.cycle < end) {
            const uint64_t start = past.cycle;
            const Tone tone = board_tone(&past.board);
            script_run(&timeline->script, &past, end);
            sound_file_run(&tape, past.cycle - start, tone);
        }
    }
    return sound_file_finish(&tape, error);
}

bool write_final_files(const Options *options, const Recipe *recipe, const Timeline *timeline,
                       Error *error) {
    const char *const *values = options->values;
    return (!values[OPTION_SAVE_STATE] ||
            state_file_write(values[OPTION_SAVE_STATE], timeline->machine, error)) &&
           (!values[OPTION_TAPE_OUT] || write_tape(values[OPTION_TAPE_OUT], timeline, error)) &&
           (!values[OPTION_RECORD] || record_file_write(values[OPTION_RECORD], &timeline->script,
                                                        timeline->machine, recipe, error));
}
