/* Plays in real time: each tick runs the frames that are due, and makes their picture and sound. */
#include "load/extract.h"
#include "player/internal.h"
#include "player/player.h"

#include <math.h>

enum {
    FAST_FORWARD = 8,
    SLOW_MOTION = 4, /* ticks to a frame */
    FAST_LOAD = 30,
    FAST_TYPING = 120,
    FAST_PASTE = 8,
    ACTIVITY_INTERVAL = 16, /* frames between updates of the activity */
    REWIND_DOUBLES = 90,    /* ticks after which the rewind speed doubles */
    FASTEST_REWIND = 5,     /* doublings */
};

enum {
    LATENCY = 720, /* the samples that wait ahead of a tick's sound: 15 ms */
    FADE = 800,    /* the samples in which a tone fades out */
};

bool player_is_paused(const Player *player) {
    return !player->debugger.moving;
}

bool player_runs_freely(const Player *player) {
    return player->debugger.moving && player->debugger.goal.move == MOVE_CONTINUE;
}

bool player_is_busy(const Player *player) {
    return player->rewinding || !player_is_paused(player);
}

void player_set_paused(Player *player, bool paused) {
    if (paused)
        debugger_halt(&player->debugger, STOP_ARRIVED);
    else
        debugger_start(&player->debugger, MOVE_CONTINUE, 1);
}

void player_set_fast(Player *player, bool fast) {
    player->fast = fast;
}

void player_set_slow(Player *player, bool slow) {
    player->slow = slow;
}

void player_set_rewinding(Player *player, bool rewinding) {
    if (player->rewinding && !rewinding) {
        const Tuning found = chip8_tuning(player->timeline.machine);
        const Tuning *chosen = &player->tuning_before_rewind;
        if (layout_is_tunable(&player->debugger.layout) &&
            (found.speed != chosen->speed || found.quirks != chosen->quirks))
            player_tune(player, *chosen);
        player_catch_up(player);
        player_set_paused(player, player_is_paused(player));
    } else if (!player->rewinding) {
        player->tuning_before_rewind = chip8_tuning(player->timeline.machine);
    }
    player->rewinding = rewinding;
    player->rewind_ticks = 0;
}

const Bitmap *player_picture(const Player *player) {
    return &player->phosphor.bitmap;
}

Buffer *player_samples(Player *player) {
    return &player->samples;
}

/* The device's clock and the host's drift apart. Stretching a tick a little keeps the latency
 * steady. That cannot be heard, since it changes the tone's length and not its pitch. */
int32_t player_samples_wanted(int32_t usual, int32_t queued) {
    return usual + CLAMP((LATENCY - queued) / 4, -usual * 3 / 4, usual);
}

/* Makes the coming `cycles` last `seconds`. */
static void set_sound_clock(Player *player, double cycles, double seconds, int32_t queued) {
    const int32_t usual = (int32_t)lround(seconds * SOUND_RATE);
    const int32_t samples = queued > 0 ? player_samples_wanted(usual, queued) : usual + LATENCY;
    player->is_audible = queued != NO_SOUND_DEVICE;
    sound_set_clock(&player->sound, cycles / samples * SOUND_RATE);
}

static void make_sound(Player *player, uint64_t cycles, Tone tone) {
    if (player->is_audible)
        sound_run(&player->sound, cycles, tone, &player->samples);
}

void player_fade_out(Player *player) {
    if (player->sound.level <= 0)
        return;
    sound_set_clock(&player->sound, SOUND_RATE);
    Tone tone = machine_tone(player->timeline.machine);
    tone.on = false;
    sound_run(&player->sound, FADE, tone, &player->samples);
}

/* A monitor turns the display off only for a tape, and waits for the tape only when it reads.
 * The activity may be some frames old, so the display must have been off then too. */
bool player_is_writing_tape(const Player *player) {
    const CosmacMachine *machine = player_machine(player);
    return player->activity.kind == ACTIVITY_MACHINE_CODE && player->activity.is_display_off &&
           !machine_video(machine)->on &&
           entry_mode_with(player, machine_controls(machine)) == ENTRY_MONITOR;
}

/* A paste is hurried only while the program keeps taking it. */
static bool is_pasting(const Player *player) {
    enum { LONGER_THAN_TYPED = 16 /* characters */, LONGEST_PAUSE = 120 /* frames */ };
    const CosmacMachine *machine = player_machine(player);
    return machine->type_ahead.count > LONGER_THAN_TYPED &&
           machine->frame - player->typed_frame < LONGEST_PAUSE;
}

double player_speed(const Player *player) {
    const CosmacMachine *machine = player_machine(player);
    const bool is_reading_tape = player->activity.kind == ACTIVITY_TAPE_WAIT &&
                                 deck_is_playing_tape(&machine->deck, machine->cycle);
    if (player->fast_load && (is_reading_tape || player_is_writing_tape(player)))
        return FAST_LOAD;
    if (autotype_is_behind(player))
        return FAST_TYPING;
    if (player->fast_load && is_pasting(player))
        return FAST_PASTE;
    if (player->fast)
        return FAST_FORWARD;
    return player->slow ? 1.0 / SLOW_MOTION : 1;
}

static TickEvents show_frame(Player *player) {
    return phosphor_add_frame(&player->phosphor, machine_picture(player_machine(player)),
                              player->persistence)
               ? TICK_CHANGED
               : 0;
}

/* Presses Play when the machine starts to read a tape, and Stop when it has finished. */
static TickEvents update_tape(Player *player) {
    const CosmacMachine *machine = player_machine(player);
    const bool was_reading = player->activity.kind == ACTIVITY_TAPE_WAIT;
    player->activity = activity_of(machine, &player->debugger.layout);
    const bool reading = player->activity.kind == ACTIVITY_TAPE_WAIT;
    if (machine->deck.tape && input_tape_is_playing(&player->input, machine) != reading &&
        reading != was_reading && !script_count(&player->loaded.request.keys))
        input_add(&player->input, COSMAC_TAPE_PLAY, reading);
    return reading && !was_reading && !machine->deck.tape ? TICK_WANTS_TAPE : 0;
}

static TickEvents update_lateness(Player *player) {
    const uint32_t late_frames = chip8_late_frames(player_machine(player));
    const bool was_late = player->is_late;
    player->is_late =
        layout_is_tunable(&player->debugger.layout) && late_frames > player->late_frames;
    player->late_frames = late_frames;
    return player->is_late && !was_late ? TICK_FELL_BEHIND : 0;
}

static void update_flags(Player *player, const FlagRegisters *before) {
    const FlagRegisters after = chip8_flags(player_machine(player));
    if (layout_has_flag_registers(&player->debugger.layout) &&
        memcmp(before, &after, sizeof after) != 0) {
        player->new_flags = after;
        player->has_new_flags = true;
    }
}

/* In LOAD, the IN button stores its byte as it is released, before the CPU runs again. */
static CosmacEvents feed_input(Player *player) {
    CosmacMachine *machine = player->timeline.machine;
    const bool takes_bytes = controls_are_loading(machine_controls(machine));
    Buffer ram = takes_bytes ? extract_ram(machine) : (Buffer){0};
    const CosmacEvents events = script_feed_all(&player->timeline.script, machine);
    if (takes_bytes)
        player_check_for_edit(player, &ram);
    return events;
}

/* Runs to the end of the frame, or of the debugger's move. */
static void run_machine(Player *player, const Recorder *recorder) {
    CosmacMachine *machine = player->timeline.machine;
    Debugger *debugger = &player->debugger;
    Traps *traps = &player->checker->traps;
    const uint64_t frame = machine->frame;
    uint64_t heard = machine->cycle;
    Tone tone = machine_tone(machine);
    debugger_set_traps(debugger, traps, true);
    while (debugger->moving && machine->frame == frame) {
        const uint64_t before = machine->cycle;
        CosmacEvents events = feed_input(player);
        checker_observe(player->checker, machine);
        events |= events ? machine_step_with_traps(machine, traps)
                         : debugger_advance(debugger, machine, traps, UINT64_MAX);
        debugger_after_step(debugger, before, events);
        if (!events && debugger->moving)
            continue;
        make_sound(player, machine->cycle - heard, tone);
        if (recorder)
            recorder->on_sound(recorder->context, machine->cycle - heard, tone);
        heard = machine->cycle;
        tone = machine_tone(machine);
    }
    debugger_set_traps(debugger, traps, false);
}

/* A monitor writes bytes only in a frame that it has to itself. In any other frame, the program may
 * have changed its own memory. */
static void run_and_count_edits(Player *player, const Recorder *recorder) {
    const CosmacMachine *machine = player_machine(player);
    const bool was_in_monitor = entry_mode_with(player, player_controls(player)) == ENTRY_MONITOR;
    Buffer ram = was_in_monitor ? extract_ram(machine) : (Buffer){0};
    run_machine(player, recorder);
    if (was_in_monitor && entry_mode_with(player, player_controls(player)) == ENTRY_MONITOR)
        player_check_for_edit(player, &ram);
    entry_update(player);
    buffer_free(&ram);
}

static TickEvents run_frame(Player *player, const Recorder *recorder) {
    const CosmacMachine *machine = player_machine(player);
    const uint64_t frame = machine->frame;
    static const TickEvents typing_events[] = {[AUTOTYPE_TYPED] = TICK_CHANGED,
                                               [AUTOTYPE_HALF_BYTE] = TICK_CHANGED | TICK_HALF_BYTE,
                                               [AUTOTYPE_GAVE_UP] =
                                                   TICK_CHANGED | TICK_STROKES_LOST};
    TickEvents tick_events = typing_events[autotype_frame(player)];
    if (player->has_future && input_waiting(&player->input))
        player_drop_future(player);
    input_to_script(&player->input, &player->timeline.script, machine);
    text_queue_to_script(&player->loaded.text, &player->timeline.script, machine);
    const FlagRegisters flags = chip8_flags(machine);
    const uint16_t next_typed = machine->type_ahead.first;
    run_and_count_edits(player, recorder);
    player->typed_frame = machine->type_ahead.first == next_typed ? player->typed_frame : frame;
    update_flags(player, &flags);

    tick_events |= player_is_paused(player) ? TICK_STOPPED : 0;
    if (machine->frame != frame) {
        tick_events |= show_frame(player);
        if (recorder)
            recorder->on_frame(recorder->context, &player->phosphor.bitmap);
        if (frame % ACTIVITY_INTERVAL == 0)
            tick_events |= update_tape(player) | update_lateness(player) | TICK_CHANGED;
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
    const double speed = player_speed(player);
    const uint64_t received = machine->terminal.received_count;
    const uint32_t frames = (uint32_t)MAX(speed, 1) * player_tick_frames(player);
    TickEvents tick_events = 0;
    set_sound_clock(player, (double)(frames * machine_frame_cycles(machine)),
                    player_tick_seconds(player), queued);
    if (speed < 1 && player->ticks % SLOW_MOTION) /* The tone holds between frames. */
        make_sound(player, frames * machine_frame_cycles(machine), machine_tone(machine));
    else
        for (uint32_t i = 0; i < frames && !(tick_events & (TICK_STOPPED | TICK_FINISHED)) &&
                             player_speed(player) == speed;
             i++)
            tick_events |= run_frame(player, recorder);
    joystick_tick(&player->joystick, machine, player->checker);
    const bool has_printed = received != machine->terminal.received_count;
    return tick_events | (lamps != lamps_of(&machine->board) || has_printed ? TICK_CHANGED : 0);
}

static TickEvents rewind_tick(Player *player) {
    const uint32_t doublings = player->rewind_ticks++ / REWIND_DOUBLES;
    const bool moved = player_rewind(player, (uint64_t)player_tick_frames(player)
                                                 << MIN(doublings, FASTEST_REWIND));
    return show_frame(player) | TICK_CHANGED | (moved ? 0 : TICK_AT_EARLIEST);
}

TickEvents player_tick(Player *player, int32_t queued, const Recorder *recorder) {
    player->ticks++;
    player_check_for_damage(player);
    if (!player->rewinding && !player_is_paused(player))
        return play(player, queued, recorder);
    player_fade_out(player);
    if (!player->rewinding) /* The key search continues, so that the caption is ready. */
        joystick_tick(&player->joystick, player->timeline.machine, player->checker);
    return player->rewinding ? rewind_tick(player) : 0;
}
