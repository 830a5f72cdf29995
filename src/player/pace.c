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
    if (autotype_is_behind(&player->autotype, &player->input))
        return FAST_LOAD;
    if (player->fast)
        return FAST_FORWARD;
    return player->slow ? 1.0 / SLOW_MOTION : 1;
}

static TickEvents show_frame(Player *player) {
    return phosphor_add_frame(&player->phosphor, machine_picture(player_machine(player)),
                              player->preferences.persistence)
               ? TICK_CHANGED
               : 0;
}

/* As its owner would, press Play when the VIP starts to listen, and Stop when it has finished. */
static TickEvents mind_the_tape(Player *player) {
    const CosmacMachine *machine = player_machine(player);
    const bool was_reading = player->activity.kind == ACTIVITY_TAPE_WAIT;
    player->activity = activity_of(machine, &player->debugger.layout);
    const bool reading = player->activity.kind == ACTIVITY_TAPE_WAIT;
    if (machine->deck.tape && input_tape_is_playing(&player->input, machine) != reading &&
        reading != was_reading && !script_count(&player->request.keys))
        input_add(&player->input, COSMAC_TAPE_PLAY, reading);
    return reading && !was_reading && !machine->deck.tape ? TICK_WANTS_TAPE : 0;
}

static TickEvents mind_the_speed(Player *player) {
    const uint32_t late_frames = chip8_late_frames(player_machine(player));
    const bool was_late = player->is_late;
    player->is_late =
        layout_is_tunable(&player->debugger.layout) && late_frames > player->late_frames;
    player->late_frames = late_frames;
    return player->is_late && !was_late ? TICK_FELL_BEHIND : 0;
}

static void mind_the_flags(Player *player, const FlagRegisters *before) {
    const FlagRegisters after = chip8_flags(player_machine(player));
    if (layout_has_flag_registers(&player->debugger.layout) &&
        memcmp(before, &after, sizeof after) != 0) {
        player->new_flags = after;
        player->has_new_flags = true;
    }
}

/* To the end of the frame, or of the debugger's move. */
static void run_machine(Player *player, const Recorder *recorder) {
    CosmacMachine *machine = player_machine(player);
    Debugger *debugger = &player->debugger;
    Traps *traps = &player->checker->traps;
    const uint64_t frame = machine->frame;
    uint64_t heard = machine->cycle;
    Tone tone = machine_tone(machine);
    stride_set_traps(debugger, traps, true);
    while (debugger->moving && machine->frame == frame) {
        const uint64_t before = machine->cycle;
        CosmacEvents events = script_feed_all(&player->timeline.script, machine);
        checker_observe(player->checker, machine);
        events |= events ? machine_step_watched(machine, traps)
                         : stride(debugger, machine, traps, UINT64_MAX);
        debugger_after_step(debugger, before, events);
        if (!events && debugger->moving)
            continue;
        audio_run(&player->audio, machine->cycle - heard, tone);
        if (recorder)
            recorder->hear(recorder->context, machine->cycle - heard, tone);
        heard = machine->cycle;
        tone = machine_tone(machine);
    }
    stride_set_traps(debugger, traps, false);
}

static TickEvents run_frame(Player *player, const Recorder *recorder) {
    const CosmacMachine *machine = player_machine(player);
    const uint64_t frame = machine->frame;
    autotype_work(&player->autotype, &player->input, machine, &player->debugger.layout);
    if (player->retracing && input_waiting(&player->input))
        player_forget_future(player);
    input_give(&player->input, &player->timeline.script, machine);
    const FlagRegisters flags = chip8_flags(machine);
    run_machine(player, recorder);
    mind_the_flags(player, &flags);

    TickEvents tick_events = player_is_paused(player) ? TICK_STOPPED : 0;
    if (machine->frame != frame) {
        tick_events |= show_frame(player);
        if (recorder)
            recorder->see(recorder->context, &player->phosphor.bitmap);
        if (frame % LOOK_EVERY == 0)
            tick_events |= mind_the_tape(player) | mind_the_speed(player) | TICK_CHANGED;
    }
    return tick_events | (machine->frame >= player->last_frame ? TICK_FINISHED : 0);
}

static uint64_t lamps_of(const Board *board) {
    return (uint64_t)board->controls.second_keys << 32 | (uint32_t)board->controls.keys << 16 |
           (uint32_t)board->output << 8 | board->cpu.q;
}

static TickEvents play(Player *player, int32_t queued, const Recorder *recorder) {
    const CosmacMachine *machine = player_machine(player);
    const uint64_t lamps = lamps_of(&machine->board);
    const double speed = pace_speed(player);
    const uint32_t frames = (uint32_t)MAX(speed, 1);
    TickEvents tick_events = 0;
    audio_begin(&player->audio, (double)(frames * machine_frame_cycles(machine)),
                pace_tick_seconds(player), queued);
    if (speed < 1 && player->ticks % SLOW_MOTION) /* between its frames, the tone holds */
        audio_run(&player->audio, machine_frame_cycles(machine), machine_tone(machine));
    else
        for (uint32_t i = 0; i < frames && !(tick_events & (TICK_STOPPED | TICK_FINISHED)); i++)
            tick_events |= run_frame(player, recorder);
    joystick_follow(&player->joystick, machine, player->checker);
    return tick_events | (lamps != lamps_of(&machine->board) ? TICK_CHANGED : 0);
}

static TickEvents rewind_tick(Player *player) {
    const uint32_t doublings = player->rewind_ticks++ / REWIND_DOUBLES;
    const bool moved = player_rewind(player, 1U << MIN(doublings, FASTEST_REWIND));
    return show_frame(player) | TICK_CHANGED | (moved ? 0 : TICK_AT_EARLIEST);
}

TickEvents pace_tick(Player *player, int32_t queued, const Recorder *recorder) {
    player->ticks++;
    if (!player->rewinding && !player_is_paused(player))
        return play(player, queued, recorder);
    audio_fade_out(&player->audio, machine_tone(player_machine(player)));
    return player->rewinding ? rewind_tick(player) : 0;
}
