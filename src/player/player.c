#include "player/player.h"

#include "debug/debugger.h"
#include "load/extract.h"
#include "machine/state.h"

#include <stdlib.h>

/* `loaded` is NULL when the machine comes from a saved state. */
static bool follow_machine(Player *player, const Image *loaded, Error *error) {
    Checker *checker = checker_new(player_machine(player), loaded);
    if (!checker)
        return FAIL_NO_MEMORY(error);
    if (player->launch.interpreter.image)
        checker_note_interpreter(checker, player->launch.interpreter.image);
    free(player->checker);
    player->checker = checker;
    player->debugger.live_input = true;
    debugger_attach(&player->debugger, &player->timeline, &player->launch.program);
    return true;
}

/* With no script in charge, a tape waits for Play; and an empty machine for RUN, as running blank
 * memory would wreck its interpreter, unless that is in ROM. */
static void hold_back(Player *player) {
    const OpenRequest *request = &player->request;
    if (request->tape_source.given)
        input_add(&player->input, COSMAC_TAPE_PLAY, 0);
    if (!player->launch.program.image && !request->state.given && !request_load_count(request) &&
        !request->interpreter.given && !board_has_interpreter_in_rom(player_board(player)))
        input_add(&player->input, COSMAC_RUN_SWITCH, 0);
}

Player *player_open(const OpenRequest *request, Notes *notes, Error *error) {
    Player *player = calloc(1, sizeof *player);
    if (!player) {
        (void)FAIL_NO_MEMORY(error);
        return NULL;
    }
    player->request = request_copy(request);
    LoadedProgram *start = &player->launch;
    if (!launch(&player->request, start, notes, error) ||
        !launch_hand_over(start, &request->keys, &player->timeline, error) ||
        !follow_machine(player, request->state.given ? NULL : start->program.image, error)) {
        player_close(player);
        return NULL;
    }
    player->from_request = true;
    player->joystick = joystick_start(player_machine(player));
    player->audio = audio_start();
    player->last_frame = UINT64_MAX;
    if (!request->is_scripted)
        hold_back(player);
    player_catch_up(player);
    player_set_paused(player, false);
    return player;
}

void player_close(Player *player) {
    if (!player)
        return;
    timeline_free(&player->timeline);
    launch_free(&player->launch);
    request_free(&player->request);
    input_free(&player->input);
    autotype_forget(&player->autotype);
    joystick_free(&player->joystick);
    buffer_free(&player->audio.samples);
    free(player->checker);
    free(player);
}

void player_prefer(Player *player, Preferences preferences) {
    player->preferences = preferences;
    phosphor_set_tint(&player->phosphor, preferences.tint);
    audio_set(&player->audio, preferences.volume, preferences.pitch);
}

void player_set_paused(Player *player, bool paused) {
    if (paused)
        debugger_halt(&player->debugger, STOP_ARRIVED);
    else
        debugger_start(&player->debugger, MOVE_CONTINUE, 1);
}

void player_set_rewinding(Player *player, bool rewinding) {
    if (player->rewinding && !rewinding) {
        const Tuning found = chip8_tuning(player_machine(player));
        const Tuning *chosen = &player->tuning_before_rewind;
        if (layout_is_tunable(&player->debugger.layout) &&
            (found.speed != chosen->speed || found.quirks != chosen->quirks))
            player_tune(player, *chosen);
        player_catch_up(player);
        player_set_paused(player, player_is_paused(player));
    } else if (!player->rewinding) {
        player->tuning_before_rewind = chip8_tuning(player_machine(player));
    }
    player->rewinding = rewinding;
    player->rewind_ticks = 0;
}

bool player_is_on(const Player *player, CosmacControl control) {
    const Controls controls = player_controls(player);
    switch (control) {
    case COSMAC_RUN_SWITCH:
        return controls.run;
    case COSMAC_LOAD_SWITCH:
        return controls.load;
    case COSMAC_PROTECT_SWITCH:
        return controls.protect;
    case COSMAC_TAPE_PLAY:
        return input_tape_is_playing(&player->input, player_machine(player)) &&
               player_machine(player)->deck.tape;
    default:
        return false;
    }
}

int player_pad_key(Player *player, bool is_second, JoyButton way) {
    const bool has_own_keypad = is_second && machine_has_second_keypad(player_machine(player));
    const int key = player_joystick_key(player, is_second && !has_own_keypad, way);
    return key != NO_KEY && has_own_keypad ? SECOND_KEYPAD + key : key;
}

void player_flip(Player *player, CosmacControl control) {
    input_add(&player->input, control, !player_is_on(player, control));
}

void player_tune(Player *player, Tuning tuning) {
    player->request.config.tuning_changes =
        tuning_difference(player->debugger.layout.variant->tuning, tuning);
    chip8_set_tuning(player_machine(player), tuning);
    timeline_note_edit(&player->timeline);
    player->from_request = false;
    player->is_late = false;
    player->late_frames = chip8_late_frames(player_machine(player));
}

void player_start_with_flags(Player *player, const FlagRegisters *flags) {
    if (memcmp(flags, &(FlagRegisters){0}, sizeof *flags) == 0)
        return;
    chip8_set_flags(player_machine(player), flags);
    timeline_note_edit(&player->timeline);
    player->from_request = false;
}

void player_forget_future(Player *player) {
    Script *script = &player->timeline.script;
    const Script *given = &player->request.keys;
    buffer_truncate(&script->items,
                    script_next(script, player_machine(player)) * sizeof(InputEvent));
    for (size_t i = script_next(given, player_machine(player)); i < script_count(given); i++)
        script_add(script, script_events(given)[i]);
    player->retracing = false;
}

void player_note_jump(Player *player) {
    checker_resume(player->checker, player_machine(player));
    input_forget(&player->input);
    autotype_forget(&player->autotype);
    player->retracing = true;
}

void player_catch_up(Player *player) {
    const CosmacMachine *machine = player_machine(player);
    input_reconcile(&player->input, machine);
    phosphor_add_frame(&player->phosphor, machine_picture(machine), 0);
    player->activity = activity_of(machine, &player->debugger.layout);
    player->fault_dismissed = false;
    player->late_frames = chip8_late_frames(machine);
}

bool player_rewind(Player *player, uint64_t frames) {
    const uint64_t before = player_machine(player)->cycle;
    const uint64_t frame = player_machine(player)->frame;
    timeline_seek_frame(&player->timeline, frame - MIN(frame, frames));
    player_note_jump(player);
    player_forget_future(player);
    return player_machine(player)->cycle < before;
}

/* A state saved earlier in this same play is only a rewind, which keeps a recording whole. */
static bool is_in_our_past(const Player *player, const CosmacMachine *state) {
    const Timeline *timeline = &player->timeline;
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

/* So that a reload stays on the machine that a saved state has brought. */
static void update_request(Player *player, const Variant *before) {
    const Layout *layout = &player->debugger.layout;
    if (layout->variant != before)
        request_change_variant(&player->request, before, layout->variant);
    if (layout_is_tunable(layout))
        player->request.config.tuning_changes =
            tuning_difference(layout->variant->tuning, chip8_tuning(player_machine(player)));
}

bool player_load_state(Player *player, CosmacMachine *state, Error *error) {
    const bool paused = player_is_paused(player);
    const Variant *before = player->debugger.layout.variant;
    if (layout_has_flag_registers(&player->debugger.layout) &&
        machine_board(state) == player_board(player)) {
        const FlagRegisters newest =
            chip8_flags(player_machine(player)); /* high scores outlast a state */
        chip8_set_flags(state, &newest);
    }
    if (is_in_our_past(player, state)) {
        timeline_seek_cycle(&player->timeline, state->cycle);
        cosmac_free(state);
        debugger_halt(&player->debugger, STOP_ARRIVED);
    } else {
        Timeline timeline;
        deck_insert(&state->deck, player_machine(player)->deck.tape);
        state->frame_inputs = 0;
        if (!timeline_start(&timeline, state, (Script){0})) {
            timeline_free(&timeline);
            return FAIL_NO_MEMORY(error);
        }
        timeline_free(&player->timeline);
        player->timeline = timeline;
        player->from_request = false;
        if (!follow_machine(player, NULL, error))
            return false;
    }
    update_request(player, before);
    player_note_jump(player);
    player_forget_future(player);
    player_catch_up(player);
    player_set_paused(player, paused);
    return true;
}

bool player_keep_memory(Player *player, const Player *old, Error *error) {
    extract_into(player_machine(old), player_machine(player));
    timeline_forget_past(&player->timeline);
    player->from_request = false;
    if (player_controls(old).run && !player_controls(player).run &&
        player_entry_mode(old) == ENTRY_NONE)
        input_forget(&player->input); /* it has a program now, so RUN can stay up */
    if (!follow_machine(player, NULL, error))
        return false;
    player_set_paused(player, false);
    return true;
}

void player_insert_tape(Player *player, Tape *tape, const char *name) {
    request_set_tape(&player->request, tape, name);
    machine_insert_tape(player_machine(player), &player->request.tape);
    timeline_forget_past(&player->timeline); /* which heard another tape */
    player->from_request = false;
}

void player_inherit_points(Player *player, const Player *old) {
    Debugger *debugger = &player->debugger;
    debugger->points_made = old->debugger.points_made;
    debugger->point_count = old->debugger.point_count;
    for (size_t i = 0; i < debugger->point_count; i++) {
        Point *point = &debugger->points[i];
        *point = old->debugger.points[i];
        point->address =
            source_follow_edit(&old->launch.program, &player->launch.program, point->address);
    }
    points_take_from_source(debugger);
    points_arm(debugger, player_machine(player));
}

const CosmacMachine *player_replay_start(const Player *player) {
    const Timeline *timeline = &player->timeline;
    size_t base = timeline->count - 1;
    while (base && !timeline->checkpoints[base].edited)
        base--;
    return base || !player->from_request ? timeline->checkpoints[base].machine : NULL;
}
