#include "player/player.h"

#include "load/extract.h"
#include "machine/state.h"
#include "player/internal.h"

#include <stdlib.h>

/* `loaded` is NULL when the machine comes from a saved state. */
static bool attach_machine(Player *player, const Image *loaded, Error *error) {
    Checker *checker = checker_new(player->timeline.machine, loaded);
    if (!checker)
        return FAIL_NO_MEMORY(error);
    if (player->loaded.interpreter.image)
        checker_note_interpreter(checker, player->loaded.interpreter.image);
    free(player->checker);
    player->checker = checker;
    player->is_damaged = false;
    memset(player->entry.wait_signatures, 0, sizeof player->entry.wait_signatures);
    player->debugger.live_input = true;
    debugger_attach(&player->debugger, &player->timeline, &player->loaded.program);
    return true;
}

/* Without a script, a tape waits for Play. An empty machine waits for RUN, since running blank
 * memory would corrupt an interpreter in RAM. */
static void wait_for_user(Player *player) {
    const OpenRequest *request = &player->loaded.request;
    if (request->tape_source.given)
        input_add(&player->input, COSMAC_TAPE_PLAY, 0);
    if (!player->loaded.program.image && !request->state.given && !request_load_count(request) &&
        !request->interpreter.given && !board_has_interpreter_in_rom(player_board(player)))
        input_add(&player->input, COSMAC_RUN_SWITCH, 0);
}

/* On the wrong machine, the detection explains more than the loader's errors and notes do. */
static bool start(Player *player, const OpenRequest *request, Notes *notes, Error *error) {
    const Detection *detection = &request->detection;
    const size_t first_note = notes_count(notes);
    LoadedProgram *loaded = &player->loaded;
    const bool started =
        open_load(request, loaded, notes, error) &&
        loaded_start_timeline(loaded, &request->keys, &player->timeline, error) &&
        attach_machine(player, request->state.given ? NULL : loaded->program.image, error);
    if (!detection->why[0])
        return started;
    if (!started && !detection->variant) {
        const bool is_forcible = error->forcible;
        detection_to_error(detection, error);
        error_add_context(error, input_file_name(&request->program));
        error->forcible = is_forcible;
    }
    if ((!detection->variant || request->config.force) &&
        detection->variant != request->config.variant)
        buffer_truncate(&notes->items, first_note * sizeof(Note));
    return started;
}

Player *player_open(const OpenRequest *request, Notes *notes, Error *error) {
    Player *player = calloc(1, sizeof *player);
    if (!(player || FAIL_NO_MEMORY(error)) || !start(player, request, notes, error)) {
        player_close(player);
        return NULL;
    }
    player->from_request = true;
    player->joystick = joystick_start(player->timeline.machine);
    if (request->detection.record)
        game_keys_fill(&player->joystick.known, &request->detection.record->keys);
    player->sound = sound_start(SOUND_TONE, SOUND_USUAL_PITCH, SOUND_RATE);
    player->last_frame = UINT64_MAX;
    if (!request->is_scripted)
        wait_for_user(player);
    player_catch_up(player);
    player_set_paused(player, false);
    return player;
}

void player_close(Player *player) {
    if (!player)
        return;
    timeline_free(&player->timeline);
    loaded_free(&player->loaded);
    buffer_free(&player->input.waiting);
    autotype_clear(player);
    entry_clear(player);
    joystick_free(&player->joystick);
    buffer_free(&player->samples);
    cosmac_free(player->as_edited);
    cosmac_free(player->undone_edit);
    free(player->checker);
    free(player);
}

void player_set_preferences(Player *player, Preferences preferences) {
    const double volume = preferences.volume / 100.0;
    player->fast_load = preferences.fast_load;
    player->types_numbers = preferences.types_numbers;
    player->persistence = preferences.persistence;
    phosphor_set_look(&player->phosphor, preferences.look);
    player->sound.volume = 0.7 * volume * volume; /* This curve makes the steps sound even. */
    player->sound.pitch = preferences.pitch;
}

void player_set_last_frame(Player *player, uint64_t frame) {
    player->last_frame = frame;
}

void player_take_over(Player *player, const Player *old) {
    player->sound = old->sound;
    player->slow = old->slow;
}

const CosmacMachine *player_machine(const Player *player) {
    return player->timeline.machine;
}

const Layout *player_layout(const Player *player) {
    return &player->debugger.layout;
}

const OpenRequest *player_request(const Player *player) {
    return &player->loaded.request;
}

const Program *player_program(const Player *player) {
    return player->loaded.program.image ? &player->loaded.program : NULL;
}

PlayerStatus player_status(const Player *player) {
    const Joystick *joystick = &player->joystick;
    PlayerStatus status = {
        .is_fast = player->fast,
        .is_slow = player->slow,
        .is_rewinding = player->rewinding,
        .is_late = player->is_late,
        .has_started = player->checker->started,
        .activity = player->activity,
        .is_writing_tape = player_is_writing_tape(player),
        .queued_input = input_waiting(&player->input) + autotype_waiting(player) +
                        player_entry_queue(player).is_busy,
        .untyped = loaded_untyped(&player->loaded, player_machine(player)),
        .polled_keys = checker_polled_keys(player->checker, player->timeline.machine->frame),
        .polled_second_keys = player->checker->second_keys_polled,
        .known_keys = joystick->known,
    };
    for (JoyButton button = 0; button < JOY_BUTTONS; button++)
        status.joystick[button] =
            (int8_t)(joystick_is_sure(joystick, button) ? joystick->keys[button] : NO_KEY);
    return status;
}

void player_tune(Player *player, Tuning tuning) {
    player->loaded.request.config.tuning_changes =
        tuning_difference(player->debugger.layout.variant->tuning, tuning);
    chip8_set_tuning(player->timeline.machine, tuning);
    timeline_note_edit(&player->timeline);
    player->loaded.request.is_detected = player->from_request = false;
    player->is_late = false;
    player->late_frames = chip8_late_frames(player->timeline.machine);
}

void player_drop_future(Player *player) {
    Script *script = &player->timeline.script;
    const Script *given = &player->loaded.request.keys;
    buffer_truncate(&script->items,
                    script_next(script, player->timeline.machine) * sizeof(InputEvent));
    for (size_t i = script_next(given, player->timeline.machine); i < script_count(given); i++)
        script_add(script, script_events(given)[i]);
    text_queue_drop_future(&player->loaded.text, player->timeline.machine);
    player->has_future = false;
}

/* Call this after the machine has been moved in time, or edited. */
static void after_seek(Player *player) {
    player_check_for_undone_edit(player);
    checker_resume(player->checker, player->timeline.machine);
    input_clear(&player->input);
    autotype_clear(player);
    entry_clear(player);
    player->has_future = true;
}

/* Programs patch the interpreter on purpose, so only a change during a crash is damage. */
void player_check_for_damage(Player *player) {
    const Layout *layout = player_layout(player);
    uint64_t hash = HASH_START;
    for (const Region *region = layout->regions; region < layout->regions + layout->region_count;
         region++)
        if (region->kind == REGION_INTERPRETER && region->end <= layout->ram_end)
            hash = hash_bytes(hash,
                              &player_machine(player)->board.bus.cells[CELLS_RAM + region->start],
                              region->end - region->start);
    if (player->checker->crashed || player->is_damaged)
        player->is_damaged = hash != player->intact_hash;
    else
        player->intact_hash = hash;
}

bool player_is_damaged(const Player *player) {
    return player->is_damaged;
}

void player_catch_up(Player *player) {
    const CosmacMachine *machine = player->timeline.machine;
    input_reconcile(&player->input, machine);
    phosphor_add_frame(&player->phosphor, machine_picture(machine), 0);
    player->activity = activity_of(machine, &player->debugger.layout);
    entry_update(player);
    player_check_for_damage(player);
    player->fault_closed = false;
    player->late_frames = chip8_late_frames(machine);
}

bool player_rewind(Player *player, uint64_t frames) {
    const uint64_t before = player->timeline.machine->cycle;
    const uint64_t frame = player->timeline.machine->frame;
    timeline_seek_frame(&player->timeline, frame - MIN(frame, frames));
    after_seek(player);
    player_drop_future(player);
    return player->timeline.machine->cycle < before;
}

/* A state from this timeline's history is loaded as a rewind, which keeps a recording whole. */
static bool is_in_history(const Player *player, const CosmacMachine *state) {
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

/* Makes a restart stay on the machine of the loaded state. */
static void update_request(Player *player, const Variant *before) {
    const Layout *layout = &player->debugger.layout;
    if (layout->variant != before)
        request_change_variant(&player->loaded.request, before, layout->variant);
    if (layout_is_tunable(layout))
        player->loaded.request.config.tuning_changes =
            tuning_difference(layout->variant->tuning, chip8_tuning(player->timeline.machine));
    if (layout->variant != before && !wiring_is_usual(&layout->wiring))
        player->loaded.request.config =
            extract_config_as_asked(player->timeline.machine, &player->loaded.request.config);
}

bool player_load_state(Player *player, CosmacMachine *state, Error *error) {
    const bool paused = player_is_paused(player);
    const Variant *before = player->debugger.layout.variant;
    cosmac_free(player->as_edited);
    player->as_edited = NULL;
    const FlagRegisters newest = chip8_flags(player->timeline.machine);
    if (layout_has_flag_registers(&player->debugger.layout) &&
        !machine_board(state)->is_historical && !flags_are_blank(&newest))
        chip8_set_flags(state, &newest);
    if (!machine_picture(state)->palette.is_set) /* An older state has no colours. */
        load_set_palette(state, machine_picture(player->timeline.machine)->palette);
    if (is_in_history(player, state)) {
        timeline_seek_cycle(&player->timeline, state->cycle);
        cosmac_free(state);
        debugger_halt(&player->debugger, STOP_ARRIVED);
    } else {
        Timeline timeline;
        deck_insert(&state->deck, player->timeline.machine->deck.tape);
        state->frame_inputs = 0;
        if (!timeline_start(&timeline, state, (Script){0})) {
            timeline_free(&timeline);
            return FAIL_NO_MEMORY(error);
        }
        timeline_free(&player->timeline);
        text_queue_free(&player->loaded.text);
        player->timeline = timeline;
        player->from_request = false;
        if (!attach_machine(player, NULL, error))
            return false;
    }
    update_request(player, before);
    after_seek(player);
    player_drop_future(player);
    player_catch_up(player);
    player_set_paused(player, paused);
    return true;
}

void player_forget_history(Player *player) {
    timeline_forget_past(&player->timeline);
    player->from_request = false;
}

/* Takes entry on a new machine to the digit that it had reached on the old one. */
static void continue_entry(Player *player, EntryCursor cursor) {
    if (cursor.step != STEP_WRITE || !board_can_seek(player_board(player)))
        return;
    player_type(player, STROKE_WRITE_AT, cursor.address);
    if (cursor.digits)
        player_type(player, STROKE_DIGIT, cursor.typed);
}

bool player_keep_memory(Player *player, const Player *old, Error *error) {
    if ((player_layout(old)->variant == player_layout(player)->variant && !old->is_damaged) ||
        !player_layout(old)->has_interpreter)
        extract_into(old->timeline.machine, player->timeline.machine);
    else if (!extract_program_into(old->timeline.machine, player->timeline.machine, error))
        return false;
    player_forget_history(player);
    player->edit_count = old->edit_count;
    if (old->is_damaged) /* The same program would only crash again. */
        controls_stop(player);
    else if (player_controls(old).run && !player_controls(player).run &&
             player_entry_mode(old) == ENTRY_NONE)
        input_clear(&player->input); /* There is a program now, so RUN can stay up. */
    if (!attach_machine(player, NULL, error))
        return false;
    player_check_for_damage(player);
    continue_entry(player, player_entry_cursor(old));
    player_set_paused(player, false);
    return true;
}

void player_insert_tape(Player *player, Tape *tape, const char *name) {
    request_set_tape(&player->loaded.request, tape, name);
    machine_insert_tape(player->timeline.machine, &player->loaded.request.tape);
    player_forget_history(player); /* The history used another tape. */
}

void player_inherit_points(Player *player, const Player *old) {
    Debugger *debugger = &player->debugger;
    debugger->points_added = old->debugger.points_added;
    debugger->point_count = old->debugger.point_count;
    for (size_t i = 0; i < debugger->point_count; i++) {
        Point *point = &debugger->points[i];
        *point = old->debugger.points[i];
        if (point->address < SECOND_BANK)
            point->address = source_follow_edit(&old->loaded.program, &player->loaded.program,
                                                (uint16_t)point->address);
        else if (!player_board(player)->has_second_bank)
            point->address -= SECOND_BANK;
    }
    points_take_from_source(debugger);
    points_reset(debugger, player->timeline.machine);
}

const CosmacMachine *player_replay_start(const Player *player) {
    const Timeline *timeline = &player->timeline;
    size_t base = timeline->count - 1;
    while (base && !timeline->checkpoints[base].edited)
        base--;
    return base || !player->from_request ? timeline->checkpoints[base].machine : NULL;
}

const Script *player_script(const Player *player) {
    return &player->timeline.script;
}

Debugger *player_debugger(Player *player) {
    return &player->debugger;
}

CommandResult player_run_command(Player *player, Span line, Buffer *out, Error *error) {
    if (!player_is_paused(player))
        player_set_paused(player, true);
    Buffer ram = extract_ram(player->timeline.machine);
    const CommandResult result = command_run(&player->debugger, line, out, error);
    if (result == COMMAND_EDITED)
        player_check_for_edit(player, &ram);
    buffer_free(&ram);
    if (result == COMMAND_MOVED || result == COMMAND_EDITED)
        after_seek(player);
    if (result == COMMAND_EDITED) /* An edit at the very start replaces the first checkpoint. */
        player->from_request &= player->timeline.count > 1;
    return result;
}

Finding player_go_to_fault(Player *player) {
    const Finding fault = player->checker->fault;
    timeline_seek_cycle(&player->timeline, fault.cycle);
    after_seek(player);
    player_set_paused(player, true);
    return fault;
}
