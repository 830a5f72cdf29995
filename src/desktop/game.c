#include "desktop/game.h"

#include "debug/stride.h"
#include "host/state_file.h"
#include "machine/state.h"

#include <stdlib.h>

enum { IN_SLOT = 16, KEY_C = 0xC };

static void keep_option(Game *game, Option option, Path *home) {
    if (game->options.values[option]) {
        *home = path_format("%s", game->options.values[option]);
        game->options.values[option] = home->text;
    }
}

static void keep_options(Game *game, const Options *options) {
    game->options = *options;
    keep_option(game, OPTION_LOAD_STATE, &game->state_path);
    keep_option(game, OPTION_TAPE_IN, &game->tape_path);
    if (options->file_count) {
        game->path = path_format("%s", options->files[0]);
        game->files[0] = game->path.text;
        game->options.files = game->files;
        game->stamp = system_file_info(game->path.text).stamp;
    }
}

static void name_game(Game *game) {
    const Image *image = game->launch.program.image;
    const char *example = game->options.values[OPTION_EXAMPLE];
    CosmacError ignored;
    game->example = example ? example_named(example, &ignored) : NULL;
    if (image)
        FORMAT(game->title, "%s", path_name(game->launch.name));
    else
        FORMAT(game->title, "%s",
               game->state_path.text[0] ? path_name(game->state_path.text) : "no program");
    for (uint32_t address = image ? image->start : 0; image && address < image->end; address++)
        game->fingerprint = (game->fingerprint ^ image->bytes[address]) * 16777619U;
}

/* `loaded` is NULL when the machine comes from a saved state. */
static bool follow_machine(Game *game, const Image *loaded, CosmacError *error) {
    Watch *watch = watch_new(game_machine(game), loaded);
    if (!watch)
        return FAIL_NO_MEMORY(error);
    free(game->watch);
    game->watch = watch;
    game->debugger.live_input = true;
    debugger_attach(&game->debugger, &game->timeline, &game->launch.program.symbols);
    return true;
}

Game *game_open(const Options *options, Buffer *notes, CosmacError *error) {
    Game *game = calloc(1, sizeof *game);
    if (!game) {
        (void)FAIL_NO_MEMORY(error);
        return NULL;
    }
    keep_options(game, options);
    Launch *launch = &game->launch;
    if (!launch_read(&game->options, launch, notes, error) ||
        !launch_boot(&game->options, launch, notes, error) ||
        !launch_hand_over(launch, &game->timeline, error) ||
        !follow_machine(game, options->values[OPTION_LOAD_STATE] ? NULL : launch->program.image,
                        error)) {
        game_close(game);
        return NULL;
    }
    name_game(game);
    game->from_options = true;
    if (options->values[OPTION_KEYS])
        return game;
    /* With no script in charge, a tape waits for Play; and an empty machine for RUN, as running
     * blank memory would wreck its interpreter. */
    if (options->values[OPTION_TAPE_IN])
        game_input(game, COSMAC_TAPE_PLAY, 0);
    if (!launch->program.image && !options->values[OPTION_LOAD_STATE] && !options->load_count &&
        !launch->setup.interpreter)
        game_input(game, COSMAC_RUN_SWITCH, 0);
    return game;
}

void game_close(Game *game) {
    if (!game)
        return;
    timeline_free(&game->timeline);
    launch_free(&game->launch);
    free(game->watch);
    free(game);
}

/* Leaves only the input that the command line gave. */
static void forget_future(Game *game) {
    Script *script = &game->timeline.script;
    const Script *given = &game->launch.script;
    buffer_truncate(&script->cues, script_next(script, game_machine(game)) * sizeof(Cue));
    for (size_t i = script_next(given, game_machine(game)); i < script_count(given); i++)
        script_add(script, script_cues(given)[i]);
    game->retracing = false;
}

void game_input(Game *game, CosmacControl control, uint8_t value) {
    if (game->retracing)
        forget_future(game);
    /* When the queue is full, hurry the oldest along: a lost release would stick a key down. */
    if (game->waiting_count == MOST_WAITING) {
        script_add_now(&game->timeline.script, game_machine(game), game->waiting[0].control,
                       game->waiting[0].value);
        memmove(game->waiting, game->waiting + 1, --game->waiting_count * sizeof(Cue));
    }
    game->waiting[game->waiting_count++] = (Cue){0, control, value};
}

static void foresee(Controls *controls, const Cue *cue, bool shifts) {
    bool *const switches[] = {
        [COSMAC_IN_BUTTON] = &controls->in,      [COSMAC_RUN_SWITCH] = &controls->run,
        [COSMAC_LOAD_SWITCH] = &controls->load,  [COSMAC_PROTECT_SWITCH] = &controls->protect,
        [COSMAC_TAPE_PLAY] = &controls->playing, [COSMAC_TAPE_REWIND] = NULL};
    const uint32_t bit = 1U << (cue->value & 15);
    if (switches[cue->control])
        *switches[cue->control] = cue->value;
    else if (cue->control == COSMAC_SWITCH_BYTE)
        controls->switches = cue->value;
    else if (cue->control <= COSMAC_KEY_UP)
        controls->keys = (uint16_t)(cue->control == COSMAC_KEY_DOWN ? controls->keys | bit
                                                                    : controls->keys & ~bit);
    if (shifts && cue->control == COSMAC_KEY_DOWN)
        controls->switches = (uint8_t)(controls->switches << 4 | cue->value);
}

Controls game_controls(const Game *game) {
    const CosmacMachine *machine = game_machine(game);
    const Board *board = &machine->board;
    Controls controls = {board->keys,    board->switches,      board->in, board->run, board->load,
                         board->protect, machine->deck.playing};
    for (size_t i = 0; i < game->waiting_count; i++)
        foresee(&controls, &game->waiting[i], !game_wiring(game)->has_keypad);
    return controls;
}

void game_reset(Game *game, bool holding_c) {
    game_input(game, COSMAC_RUN_SWITCH, 0);
    if (game_controls(game).load)
        game_input(game, COSMAC_LOAD_SWITCH, 0);
    if (holding_c)
        game_input(game, COSMAC_KEY_DOWN, KEY_C);
    game_input(game, COSMAC_RUN_SWITCH, 1);
    if (holding_c)
        game_input(game, COSMAC_KEY_UP, KEY_C);
}

/* In order, as the Elf's digits depend on it. Until a frame starts it all stays in the queue, where
 * game_controls() can see it. */
static void give_input(Game *game) {
    if (!script_can_add_now(game_machine(game)))
        return;
    const uint64_t frame = game_machine(game)->frame;
    size_t given = 0;
    for (; given < game->waiting_count; given++) {
        const Cue *cue = &game->waiting[given];
        if (cue->control <= COSMAC_KEY_UP || cue->control == COSMAC_IN_BUTTON) {
            const bool is_in = cue->control == COSMAC_IN_BUTTON;
            uint64_t *steady_until = &game->steady_until[is_in ? IN_SLOT : cue->value];
            if (frame < *steady_until)
                break;
            *steady_until =
                frame +
                ((is_in ? cue->value : cue->control == COSMAC_KEY_DOWN) ? SHORTEST_PRESS : 1);
        }
        script_add_now(&game->timeline.script, game_machine(game), cue->control, cue->value);
    }
    game->waiting_count -= given;
    memmove(game->waiting, game->waiting + given, game->waiting_count * sizeof(Cue));
}

void game_run_frame(Game *game, void (*hear)(void *context, uint64_t cycles, bool q),
                    void *context) {
    CosmacMachine *machine = game_machine(game);
    const uint64_t frame = machine->frame;
    uint64_t heard = machine->cycle;
    bool q = machine->board.cpu.q;
    give_input(game);
    stride_set_traps(&game->debugger, &game->watch->traps, true);
    while (game->debugger.moving && machine->frame == frame) {
        const uint64_t before = machine->cycle;
        CosmacEvents events = script_feed_all(&game->timeline.script, machine);
        watch_observe(game->watch, machine);
        events |= events ? machine_step_watched(machine, &game->watch->traps)
                         : stride(&game->debugger, machine, &game->watch->traps, UINT64_MAX);
        debugger_after_step(&game->debugger, before, events);
        if (events || !game->debugger.moving) {
            hear(context, machine->cycle - heard, q);
            heard = machine->cycle;
            q = machine->board.cpu.q;
        }
    }
    stride_set_traps(&game->debugger, &game->watch->traps, false);
}

void game_after_jump(Game *game) {
    watch_resume(game->watch, game_machine(game));
    memset(game->steady_until, 0, sizeof game->steady_until);
    game->waiting_count = 0;
    game->retracing = true;
}

bool game_rewind(Game *game, uint64_t frames) {
    const uint64_t before = game_machine(game)->cycle;
    const uint64_t frame = game_machine(game)->frame;
    timeline_seek_frame(&game->timeline, frame - MIN(frame, frames));
    game_after_jump(game);
    forget_future(game);
    return game_machine(game)->cycle < before;
}

/* A state saved earlier in this same play is only a rewind, which keeps a recording whole. */
static bool is_in_our_past(const Game *game, const CosmacMachine *state) {
    const Timeline *timeline = &game->timeline;
    size_t count = timeline->count;
    while (count && timeline->checkpoints[count - 1].machine->cycle > state->cycle)
        count--;
    if (!count || state->cycle > timeline->machine->cycle)
        return false;
    CosmacMachine past = *timeline->checkpoints[count - 1].machine;
    script_run_to_cycle(&timeline->script, &past, state->cycle);
    Buffer ours = {0};
    Buffer theirs = {0};
    state_append(&past, &ours);
    state_append(state, &theirs);
    const bool same =
        ours.size && ours.size == theirs.size && memcmp(ours.data, theirs.data, ours.size) == 0;
    buffer_free(&ours);
    buffer_free(&theirs);
    return same;
}

bool game_load_state(Game *game, CosmacMachine *state, CosmacError *error) {
    if (is_in_our_past(game, state)) {
        timeline_seek_cycle(&game->timeline, state->cycle);
        cosmac_free(state);
        debugger_halt(&game->debugger, STOP_ARRIVED);
    } else {
        Timeline timeline;
        deck_insert(&state->deck, game_machine(game)->deck.tape);
        state->frame_inputs = 0;
        if (!timeline_start(&timeline, state, (Script){0})) {
            timeline_free(&timeline);
            return FAIL_NO_MEMORY(error);
        }
        timeline_free(&game->timeline);
        game->timeline = timeline;
        game->from_options = false;
        if (!follow_machine(game, NULL, error))
            return false;
    }
    game_after_jump(game);
    forget_future(game);
    return true;
}

void game_insert_tape(Game *game, Tape *tape, const char *path) {
    CosmacMachine *machine = game_machine(game);
    tape_free(&game->launch.tape);
    game->launch.tape = *tape;
    *tape = (Tape){0};
    game->options.values[OPTION_TAPE_IN] = path;
    keep_option(game, OPTION_TAPE_IN, &game->tape_path);
    deck_insert(&machine->deck, &game->launch.tape);
    cosmac_input(machine, COSMAC_TAPE_PLAY, 0);
    cosmac_input(machine, COSMAC_TAPE_REWIND, 0);
    timeline_forget_past(&game->timeline); /* which heard another tape */
    game->from_options = false;
}

bool game_write_record(const Game *game, const char *path, Buffer *notes, CosmacError *error) {
    const Timeline *timeline = &game->timeline;
    size_t base = timeline->count - 1;
    while (base && !timeline->checkpoints[base].edited)
        base--;
    Options options = game->options;
    const Path state = path_format("%s.state", path);
    if (base || !game->from_options) {
        options = (Options){.values = {[OPTION_LOAD_STATE] = state.text,
                                       [OPTION_TAPE_IN] = game->options.values[OPTION_TAPE_IN]}};
        if (!state_file_write(state.text, timeline->checkpoints[base].machine, error))
            return false;
        buffer_printf(notes, "%s starts from a changed machine; replay it with --load-state %s\n",
                      path, state.text);
    }
    return record_file_write(path, &timeline->script, timeline->machine, &options, error);
}
