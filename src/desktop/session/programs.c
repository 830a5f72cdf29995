#include "desktop/session/programs.h"

#include "debug/debugger.h"
#include "desktop/session/game_settings.h"
#include "desktop/session/recordings.h"
#include "desktop/stored/lists.h"
#include "host/program_file.h"
#include "host/request_options.h"
#include "load/extract.h"

const Offer undo_offer = {"Undo", {.command = DO_UNDO}};

const char *programs_path(const Session *session) {
    const InputFile *program = &player_request(session->player)->program;
    return program->is_pipe ? "" : input_file_name(program);
}

uint64_t programs_stamp(const Session *session) {
    const Program *program = player_program(session->player);
    return system_file_info(programs_path(session)).stamp +
           source_files_stamp(program ? &program->source : NULL);
}

static ProgramFile describe_file(const Session *session) {
    const Player *player = session->player;
    const OpenRequest *request = player_request(player);
    const char *path = request->example ? request->example->name
                                        : input_file_name(request->program.given ? &request->program
                                                                                 : &request->state);
    ProgramFile file = {.stamp = programs_stamp(session),
                        .tape_pages = recordings_tape_pages(&request->tape)};
    file.seen_stamp = file.stamp;
    FORMAT(file.name, "%s", *path ? path_name(path) : "no program");
    file.title = player_title(player, path_name(path));
    Buffer manual = {0};
    manual_read(programs_path(session), request->detection.record, &manual);
    file.has_manual = manual.size;
    buffer_free(&manual);
    return file;
}

/* Only the options for power-on noise, the monitor and the database apply to later programs. */
static void keep_persistent_options(OpenRequest *request) {
    const OpenRequest result = {
        .config = {.noisy = request->config.noisy, .seed = request->config.seed},
        .database = request->database,
        .monitor = input_file_copy(&request->monitor)};
    request_free(request);
    *request = result;
}

void programs_switch_to(Session *session, Player *player, AutosaveReason reason) {
    if (session->player)
        player_take_over(player, session->player);
    if (session->player && reason != AUTOSAVE_AT_RELOAD && reason != AUTOSAVE_AT_CHANGE)
        key_log_finish(session);
    session->toast.until = 0;
    game_settings_save_flags(session);
    game_settings_load_flags(player);
    autosave_and_close(session, reason);
    session->player = player;
    player_set_last_frame(player, session->last_frame);
    session->file = describe_file(session);
    session->has_warned_late = session->is_auto_paused = false;
    session->keymap = game_settings_load_keys(session);
    session_update_player(session);
    keep_persistent_options(&session->base_request);
    session_do(session, DO_SHOW_PROGRAM, 0);
}

Player *programs_start(const OpenRequest *request, Notes *notes, Error *error) {
    Player *player = player_open(request, notes, error);
    if (player) {
        player_debugger(player)->shows_source = true;
        points_take_from_source(player_debugger(player));
    }
    return player;
}

bool programs_report_failure(Session *session, OpenRequest *request, const Error *error) {
    request_free(&session->refused);
    session->refused = *request;
    *request = (OpenRequest){0};
    session_show_error(session, error);
    if (error->kind == PROBLEM_MAYBE_RAW)
        session_offer(session, (Offer){"Open as raw bytes", {DO_RETRY, .argument = RETRY_AS_RAW}});
    else if (error->forcible && session->refused.program.given)
        session_offer(session, (Offer){"Open anyway", {DO_RETRY, .argument = RETRY_BY_FORCE}});
    return false;
}

/* Frees the request and the notes. */
static bool open_new(Session *session, OpenRequest *request, Notes *notes) {
    Error error;
    game_settings_choose_machine(request, notes);
    Player *player = programs_start(request, notes, &error);
    if (!player) {
        notes_free(notes);
        return programs_report_failure(session, request, &error);
    }
    request_free(request);
    programs_switch_to(session, player, AUTOSAVE_AT_OPENING);
    session_show_notes(session, notes);
    return true;
}

bool programs_open_file(Session *session, const char *path) {
    OpenRequest request = request_copy(&session->base_request);
    Notes notes = {0};
    Error error;
    const bool opened = request_open_file(&request, path, &notes, &error)
                            ? open_new(session, &request, &notes)
                            : programs_report_failure(session, &request, &error);
    if (opened)
        recent_add(path);
    notes_free(&notes);
    return opened;
}

void programs_open_example(Session *session, const Example *example) {
    OpenRequest request = request_copy(&session->base_request);
    request.example = example;
    open_new(session, &request, &(Notes){0});
}

void programs_retry(Session *session, Retry how) {
    OpenRequest request = session->refused;
    session->refused = (OpenRequest){0};
    request.config.force |= how == RETRY_BY_FORCE;
    request.form = how == RETRY_AS_RAW ? FORM_RAW : request.form;
    open_new(session, &request, &(Notes){0});
}

void programs_open_empty(Session *session) {
    OpenRequest request = request_copy(&session->base_request);
    const bool had_one = session->player;
    if (had_one && player_board(session->player)->is_historical)
        request.config = extract_config(player_machine(session->player));
    if (open_new(session, &request, &(Notes){0}) && had_one) {
        session_show_message(session, "Started an empty %s",
                             machine_caption(player_machine(session->player)).text);
        session_offer(session, undo_offer);
    }
}

static void resume_player(Session *session, Player *player, AutosaveReason reason, uint64_t id) {
    programs_switch_to(session, player, reason);
    session->autosaver.id = id; /* The file belongs to the running machine again. */
    player_catch_up(session->player);
    player_set_paused(session->player, false);
    if (player_program(session->player) && session->view != VIEW_DEBUGGER)
        session_auto_pause(session);
}

/* The program is needed only for labels and reloading, so it is dropped if it does not load. */
static Player *open_for_state(OpenRequest *request, const CosmacMachine *machine, Error *error) {
    Notes ignored = {0};
    request->config = extract_config(machine);
    request->is_detected = request->detection.variant == request->config.variant;
    Player *player = programs_start(request, &ignored, error);
    request->config.force = true;
    player = player ? player : programs_start(request, &ignored, error);
    input_file_free(&request->program);
    player = player ? player : programs_start(request, &ignored, error);
    notes_free(&ignored);
    return player;
}

static bool resume_previous(Session *session, AutosaveReason reason) {
    const PreviousMachine previous = session->autosaver.previous;
    session->autosaver.previous = (PreviousMachine){0};
    resume_player(session, previous.player, reason, previous.id);
    session->file = previous.file;
    session->file.stamp = programs_stamp(session); /* This prevents an automatic reload. */
    return true;
}

bool programs_resume(Session *session, const Autosave *autosave, AutosaveReason reason) {
    if (session->autosaver.previous.player && session->autosaver.previous.id == autosave->id)
        return resume_previous(session, reason);
    OpenRequest request = {.database = &session->database};
    Error error;
    CosmacMachine *machine = autosave_read(autosave->id, &request, &error);
    if (machine && request.program.given)
        open_detect(&request, &request.detection, &error);
    Player *player = machine ? open_for_state(&request, machine, &error) : NULL;
    request_free(&request);
    if (!player)
        cosmac_free(machine);
    if (!player || !player_load_state(player, machine, &error)) {
        player_close(player);
        return session_show_error(session, &error);
    }
    resume_player(session, player, reason, autosave->id);
    FORMAT(session->file.title.name, "%s", autosave->title);
    return true;
}

static bool is_next(const Session *session, const Autosave *autosave, bool redoing) {
    return autosave->id != session->autosaver.id && autosave->reason != AUTOSAVE_FROM_SLOT &&
           (autosave->reason == AUTOSAVE_AT_UNDO) == redoing;
}

void programs_undo(Session *session, bool redoing) {
    const PreviousMachine *previous = &session->autosaver.previous;
    const AutosaveReason reason = redoing ? AUTOSAVE_AT_OPENING : AUTOSAVE_AT_UNDO;
    Buffer list = {0};
    autosave_list(&list);
    const Autosave *items = BUFFER_ITEMS(&list, const Autosave);
    size_t at = 0;
    while (at < BUFFER_COUNT(&list, Autosave) && !is_next(session, &items[at], redoing))
        at++;
    bool resumed = false;
    if (previous->player && !previous->id && previous->was_undone == redoing)
        resumed = resume_previous(session, reason); /* That machine has no autosave. */
    else if (at < BUFFER_COUNT(&list, Autosave))
        resumed = programs_resume(session, &items[at], reason);
    else
        session_show_message(session, "There is nothing to %s", redoing ? "redo" : "undo");
    buffer_free(&list);
    if (!resumed)
        return;
    session_show_message(session, "Restored %s on the %s", session->file.title.name,
                         machine_caption(player_machine(session->player)).text);
    session_offer(session, redoing ? undo_offer : (Offer){"Redo", {.command = DO_REDO}});
}
