/* The stopwatch of tools/bench.
 *
 *     measure command RUNS COMMAND...   its best time in ms, and its peak memory in KiB
 *     measure reverse EXAMPLE [SPEED]   the slowest of 100 reverse steps an hour in, in ms */
#include "debug/debugger.h"
#include "player/open.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static double milliseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static bool run_quietly(char **command) {
    const pid_t child = fork();
    if (child == 0) {
        dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
        execvp(command[0], command);
        _exit(127);
    }
    int status = 0;
    return waitpid(child, &status, 0) == child && WIFEXITED(status) &&
           WEXITSTATUS(status) <= 1; /* 1: `check` found something */
}

static bool time_command(long runs, char **command) {
    double best = 0;
    for (long run = 0; run < runs; run++) {
        const double start = milliseconds();
        if (!run_quietly(command))
            return false;
        const double taken = milliseconds() - start;
        best = run ? MIN(best, taken) : taken;
    }
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    return printf("%.2f %ld\n", best, usage.ru_maxrss) > 0;
}

static void move(Debugger *debugger, Move how, uint64_t count) {
    debugger_start(debugger, how, count);
    while (debugger->moving)
        debugger_run_frame(debugger);
}

static bool time_reverse(const char *example, const char *speed) {
    static LoadedProgram launched;
    static Timeline timeline;
    static Debugger debugger;
    Error error;
    Notes notes = {0};
    static OpenRequest request;
    request.example = example_named(example, &error);
    request.config.tuning_changes.speed = speed ? (uint32_t)strtoul(speed, NULL, 10) : 0;
    if (!request.example || !open_load(&request, &launched, &notes, &error) ||
        !loaded_start_timeline(&launched, &request.keys, &timeline, &error))
        return false;
    debugger_attach(&debugger, &timeline, NULL);
    move(&debugger, MOVE_FRAME, 3600 * COSMAC_FRAMES_PER_SECOND);
    double slowest = 0;
    for (uint32_t step = 0; step < 100; step++) {
        const double start = milliseconds();
        debugger_reverse(&debugger, MOVE_STEP, 1);
        const double taken = milliseconds() - start;
        slowest = MAX(slowest, taken);
        if (debugger.stop.kind == STOP_EARLIEST)
            break;
    }
    return printf("%.1f\n", slowest) > 0;
}

int main(int count, char **arguments) {
    const bool done = count > 2 && (strcmp(arguments[1], "reverse") == 0
                                        ? time_reverse(arguments[2], arguments[3])
                                        : count > 3 && time_command(strtol(arguments[2], NULL, 10),
                                                                    arguments + 3));
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}
