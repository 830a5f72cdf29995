#include "player/pace.h"

#include "debug/debugger.h"

enum {
    FAST_FORWARD = 8,
    SLOW_MOTION = 4, /* ticks to a frame */
    FAST_LOAD = 30,
    LOOK_EVERY = 16,     /* frames, at what the machine is doing */
    REWIND_DOUBLES = 90, /* ticks: the longer it is held, the faster it goes */
    FASTEST_REWIND = 5,  /* doublings */
};

double pace_speed(const Player *player) {
    const CosmacMachine *machine = player_machine(player);
    if (player->activity.kind == ACTIVITY_TAPE_WAIT && player->preferences.fast_load &&
        deck_is_rolling(&machine->deck, machine->cycle))
        return FAST_LOAD;
    if (typist_is_behind(&player->typist, &player->input))
        return FAST_LOAD;
    if (player->fast)
        return FAST_FORWARD;
    return player->slow ? 1.0 / SLOW_MOTION : 1;
}

static Happenings show_frame(Player *player) {
    return phosphor_add_frame(&player->phosphor, machine_picture(player_machine(player)),
                              player->preferences.persistence)
               ? PACE_CHANGED
               : 0;
}

/* As its owner would, press Play when the VIP starts to listen, and Stop when it has finished. */
static Happenings mind_the_tape(Player *player) {
    const CosmacMachine *machine = player_machine(player);
    const bool was_reading = player->activity.kind == ACTIVITY_TAPE_WAIT;
    player->activity = activity_of(machine, &player->debugger.layout);
    const bool reading = player->activity.kind == ACTIVITY_TAPE_WAIT;
    if (machine->deck.tape && player_controls(player).playing != reading &&
        reading != was_reading && !script_count(&player->recipe.keys))
        input_add(&player->input, COSMAC_TAPE_PLAY, reading);
    return reading && !was_reading && !machine->deck.tape ? PACE_WANTS_TAPE : 0;
}

static Happenings mind_the_speed(Player *player) {
    const uint32_t late_frames = turbo_late_frames(player_machine(player));
    const bool was_late = player->is_late;
    player->is_late =
        layout_is_turbo(&player->debugger.layout) && late_frames > player->late_frames;
    player->late_frames = late_frames;
    return player->is_late && !was_late ? PACE_FELL_BEHIND : 0;
}

static void mind_the_flags(Player *player, const Flags *before) {
    const Flags after = turbo_flags(player_machine(player));
    if (layout_is_turbo(&player->debugger.layout) && memcmp(before, &after, sizeof after) != 0) {
        player->new_flags = after;
        player->has_new_flags = true;
    }
}

/* To the end of the frame, or of the debugger's move. */
static void run_machine(Player *player, const Recorder *recorder) {
    CosmacMachine *machine = player_machine(player);
    Debugger *debugger = &player->debugger;
    Traps *traps = &player->watch->traps;
    const uint64_t frame = machine->frame;
    uint64_t heard = machine->cycle;
    Tone tone = board_tone(&machine->board);
    stride_set_traps(debugger, traps, true);
    while (debugger->moving && machine->frame == frame) {
        const uint64_t before = machine->cycle;
        CosmacEvents events = script_feed_all(&player->timeline.script, machine);
        watch_observe(player->watch, machine);
        events |= events ? machine_step_watched(machine, traps)
                         : stride(debugger, machine, traps, UINT64_MAX);
        debugger_after_step(debugger, before, events);
        if (!events && debugger->moving)
            continue;
        voice_run(&player->voice, machine->cycle - heard, tone);
        if (recorder)
            recorder->hear(recorder->context, machine->cycle - heard, tone);
        heard = machine->cycle;
        tone = board_tone(&machine->board);
    }
    stride_set_traps(debugger, traps, false);
}

static Happenings run_frame(Player *player, const Recorder *recorder) {
    const CosmacMachine *machine = player_machine(player);
    const uint64_t frame = machine->frame;
    typist_work(&player->typist, &player->input, machine, &player->debugger.layout);
    if (player->retracing && input_waiting(&player->input))
        player_forget_future(player);
    input_give(&player->input, &player->timeline.script, machine);
    const Flags flags = turbo_flags(machine);
    run_machine(player, recorder);
    mind_the_flags(player, &flags);

    Happenings happenings = player_is_paused(player) ? PACE_STOPPED : 0;
    if (machine->frame != frame) {
        happenings |= show_frame(player);
        if (recorder)
            recorder->see(recorder->context, &player->phosphor.shades);
        if (frame % LOOK_EVERY == 0)
            happenings |= mind_the_tape(player) | mind_the_speed(player) | PACE_CHANGED;
    }
    return happenings | (machine->frame >= player->last_frame ? PACE_FINISHED : 0);
}

static uint64_t lamps_of(const Board *board) {
    return (uint64_t)board->second_keys << 32 | (uint32_t)board->keys << 16 |
           (uint32_t)board->output << 8 | board->cpu.q;
}

static Happenings play(Player *player, int32_t queued, const Recorder *recorder) {
    const CosmacMachine *machine = player_machine(player);
    const uint64_t lamps = lamps_of(&machine->board);
    const double speed = pace_speed(player);
    const uint32_t frames = (uint32_t)MAX(speed, 1);
    Happenings happenings = 0;
    voice_begin(&player->voice, (double)(frames * machine_frame_cycles(machine)),
                pace_tick_seconds(player), queued);
    if (speed < 1 && player->ticks % SLOW_MOTION) /* between its frames, the tone holds */
        voice_run(&player->voice, machine_frame_cycles(machine), board_tone(&machine->board));
    else
        for (uint32_t i = 0; i < frames && !(happenings & (PACE_STOPPED | PACE_FINISHED)); i++)
            happenings |= run_frame(player, recorder);
    stick_follow(&player->stick, machine, player->watch);
    return happenings | (lamps != lamps_of(&machine->board) ? PACE_CHANGED : 0);
}

static Happenings rewind_tick(Player *player) {
    const uint32_t doublings = player->rewind_ticks++ / REWIND_DOUBLES;
    const bool moved = player_rewind(player, 1U << MIN(doublings, FASTEST_REWIND));
    return show_frame(player) | PACE_CHANGED | (moved ? 0 : PACE_AT_EARLIEST);
}

Happenings pace_tick(Player *player, int32_t queued, const Recorder *recorder) {
    player->ticks++;
    if (!player->rewinding && !player_is_paused(player))
        return play(player, queued, recorder);
    voice_hush(&player->voice, board_tone(&player_machine(player)->board));
    return player->rewinding ? rewind_tick(player) : 0;
}
