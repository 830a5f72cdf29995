/* The debugger's engine, shared by the terminal and the window. It only watches: breakpoints never
 * change how the machine runs. Going forwards takes a loop, which the window runs at its own pace:
 *
 *     debugger_start(debugger, MOVE_STEP, 1);
 *     while (debugger->moving) debugger_run_frame(debugger); */
#ifndef DEBUG_DEBUGGER_H
#define DEBUG_DEBUGGER_H

#include "debug/describe.h"
#include "formats/program.h"
#include "machine/timeline.h"

typedef enum {
    MOVE_CONTINUE,
    MOVE_STEP,
    MOVE_NEXT,
    MOVE_FINISH,
    MOVE_INTO, /* to the first 1802 instruction of the routine that a CHIP-8 instruction picks */
    MOVE_STEPI,
    MOVE_NEXTI,
    MOVE_FINISHI,
    MOVE_FRAME,
    MOVE_STEP_LINE,
    MOVE_NEXT_LINE,
} Move;

/* Where a move ends, fixed when it starts. */
typedef struct {
    Move move;
    uint64_t count;
    uint16_t stack;
    uint8_t p;
    const SourceMap *lines; /* if it ends only where a line starts */
} Goal;

enum { MOST_POINTS = 64 };

/* A breakpoint or a watchpoint. */
typedef struct {
    uint32_t number;
    bool watches;
    Level level;
    uint16_t address;
    char condition[120];
    Phrase name; /* if the source set it */

    uint8_t value; /* a watchpoint's last */
    bool pending;  /* it has changed, part-way through a CHIP-8 instruction */
    uint64_t changed_at;
} Point;

typedef enum {
    STOP_ARRIVED,
    STOP_POINT,
    STOP_INTERRUPTED,
    STOP_STUCK,    /* the goal cannot be reached without input */
    STOP_EARLIEST, /* there is no more past */
} StopKind;

typedef struct {
    StopKind kind;
    uint32_t point; /* its number */
    uint8_t old_value, new_value;
    uint64_t cycle;  /* for a watchpoint, just before the change */
    uint16_t writer; /* and the CHIP-8 instruction that made it */
} Stop;

/* The CHIP-8 instruction that is about to run, or is part-way done. */
typedef struct {
    uint16_t address, stack;
    uint64_t cycle;
    bool exact; /* if not, it began too long ago to look for, and this is inferred */
} Chip8Position;

typedef struct {
    Timeline *timeline;
    Layout layout;
    const Program *program;    /* may be NULL */
    Flow flow;                 /* of that, with wherever it has stopped */
    bool (*interrupted)(void); /* asked now and then during a long move; may be NULL */
    bool live_input;           /* keys may come at any time, so a key wait is no dead end */
    bool shows_source;         /* a stop is given with its line */

    Point points[MOST_POINTS];
    size_t point_count;
    uint32_t points_made;

    bool moving;
    Goal goal;
    uint64_t progress_frame; /* when the move last got somewhere */
    Stop stop;
    Level level; /* of the last move */
    Chip8Position current;
    Traps traps; /* empty between moves */
} Debugger;

/* Keeps the breakpoints. `program` lends its names, and may be NULL. */
void debugger_attach(Debugger *debugger, Timeline *timeline, const Program *program);

static inline Subject debugger_subject(const Debugger *debugger) {
    const Program *program = debugger->program;
    return (Subject){
        debugger->timeline->machine, &debugger->layout, program ? &program->symbols : NULL,
        debugger->flow.image ? &debugger->flow : NULL, program ? &program->source : NULL};
}

/* The source of what is about to run, or NULL. */
const SourceRange *debugger_source_range(const Debugger *debugger);

/* Runs on to the program's first instruction, and makes that the earliest moment. */
void debugger_run_to_program(Debugger *debugger);

void debugger_start(Debugger *debugger, Move move, uint64_t count);

/* While moving, call after each step or stride of the machine; `before` is the cycle at which it
 * began. */
void debugger_after_step(Debugger *debugger, uint64_t before, CosmacEvents events);

/* Moves for at most a frame; at full speed if nothing is set that could stop it. */
void debugger_run_frame(Debugger *debugger);

/* Stops where the machine is. Also call it after moving the machine by other means. */
void debugger_halt(Debugger *debugger, StopKind why);

/* The same, but first runs on to the next CHIP-8 instruction, if that is near. */
void debugger_settle(Debugger *debugger, StopKind why);

/* Goes back, by replay, to the latest moment at which the same move forwards would stop. */
void debugger_reverse(Debugger *debugger, Move move, uint64_t count);

/* Breakpoints, watchpoints and goals: the tests that end a move, in either direction. */

/* Returns NULL if there are MOST_POINTS already. */
Point *points_add(Debugger *debugger, bool watches, Level level, uint16_t address);
bool points_delete(Debugger *debugger, uint32_t number);
const Point *points_numbered(const Debugger *debugger, uint32_t number);
const Point *points_breakpoint_at(const Debugger *debugger, Level level, uint16_t address);
const Point *points_breakpoint_on_line(const Debugger *debugger, uint32_t file, uint32_t line);

/* Takes the watched values afresh from `machine`. */
void points_arm(Debugger *debugger, const CosmacMachine *machine);

/* Each fills `stop` if it returns true. A change to a `watch` counts only once its CHIP-8
 * instruction is over, as FX33 alters VX and puts it back; `flush` says that it is. */
bool points_break_here(const Debugger *debugger, const CosmacMachine *machine, Stop *stop);
bool points_changed(Debugger *debugger, const CosmacMachine *machine, uint64_t before, bool flush,
                    Stop *stop);

Goal goal_from_here(const Debugger *debugger, Move move, uint64_t count);
bool goal_met(const Goal *goal, const CosmacMachine *machine, const Layout *layout);

/* Breakpoints that belong to lines of source. */

/* Reads ":12" or "game.8o:12". With no name, the file is the one that the machine is in. */
bool source_read_position(const Debugger *debugger, Span text, uint32_t *file, uint32_t *line,
                          Error *error);

/* Sets those that the source asks for with :breakpoint, in place of any that it did before. */
void points_take_from_source(Debugger *debugger);

/* Where what was at `address` in one version of a program is in the next. */
uint16_t source_follow_edit(const Program *old, const Program *edited, uint16_t address);

/* Moving in strides: as far as can be gone with no moment passed that could end the debugger's
 * move. The result is the same as looking after every step. */

/* Marks the fetch loop and the debugger's points in `traps`, or takes those marks away. */
void stride_set_traps(const Debugger *debugger, Traps *traps, bool set);

/* Gives `machine` any input that is due, and runs it at least one step, and not past `until`. */
CosmacEvents stride(const Debugger *debugger, CosmacMachine *machine, Traps *traps, uint64_t until);

#endif
