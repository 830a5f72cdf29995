#include "desktop/session/programs.h"

#include "debug/debugger.h"
#include "desktop/session/game_settings.h"
#include "desktop/session/notices.h"
#include "desktop/session/recordings.h"
#include "desktop/stored/lists.h"
#include "host/program_file.h"
#include "host/request_options.h"
#include "load/extract.h"

const Offer offer_of_undo = {"Undo", {.command = DO_UNDO}};

const char *programs_path(const Session *session) {
    const InputFile *program = &session->player->request.program;
    return program->is_once ? "" : input_file_name(program);
}

uint64_t programs_stamp(const Session *session) {
    return system_file_info(programs_path(session)).stamp +
           source_files_stamp(&session->player->launch.program.source);
}

static ProgramFile describe_file(const Session *session) {
    const Player *player = session->player;
    const OpenRequest *request = &player->request;
    const bool has_program = player->launch.program.image;
    const char *path = has_program ? player->launch.name : input_file_name(&request->state);
    ProgramFile file = {.stamp = programs_stamp(session),
                        .tape_pages = recordings_tape_pages(&request->tape)};
    file.seen_stamp = file.stamp;
    FORMAT(file.name, "%s", has_program || request->state.given ? path_name(path) : "no program");
    file.title = title_of(path_name(path), session->choice.record);
    if (request->example) {
        FORMAT(file.title.name, "%s", request->example->title);
        FORMAT(file.title.credit, "%s", request->example->credit);
    } else if (!*path) {
        FORMAT(file.title.name, "Your own program");
    }
    Buffer manual = {0};
    manual_read(programs_path(session), session->choice.record, &manual);
    file.has_manual = manual.size;
    buffer_free(&manual);
    return file;
}

/* Of the command line, only what describes the player's own hardware outlasts the first program. */
static void keep_only_hardware(OpenRequest *request) {
    const OpenRequest kept = {
        .config = {.noisy = request->config.noisy, .seed = request->config.seed},
        .database = request->database,
        .monitor = input_file_copy(&request->monitor)};
    request_free(request);
    *request = kept;
}

void programs_adopt(Session *session, const Opening *opening, AutosaveReason reason) {
    Player *player = opening->player;
    if (session->player) {
        player->audio.sound = session->player->audio.sound; /* so that a tone dies away */
        player->slow = session->player->slow;
    }
    if (session->player && reason != AUTOSAVE_AT_RELOAD && reason != AUTOSAVE_AT_CHANGE)
        key_log_finish(session);
    session->toast.until = 0;
    remember_flags(session);
    recall_flags(player);
    autosave_and_close(session, reason);
    session->player = player;
    session->choice = opening->choice;
    session->is_automatic = opening->is_automatic;
    player->last_frame = session->last_frame;
    player->debugger.shows_source = true;
    session->file = describe_file(session);
    session->told_of_lateness = session->waits_for_player = false;
    session->notice = notice_of_machine(session);
    if (session->choice.record)
        game_keys_fill(&player->joystick.known, &session->choice.record->keys);
    session->keymap = recall_keys(session);
    session_update_player(session);
    keep_only_hardware(&session->usual);
    session_queue(session, (Action){.command = DO_SHOW_PROGRAM});
}

bool programs_start(const OpenRequest *request, Opening *opening, Notes *notes, Error *error) {
    const Detection *detection = &opening->choice.detection;
    const size_t first = notes_count(notes);
    opening->player = player_open(request, notes, error);
    if (opening->player)
        points_take_from_source(&opening->player->debugger);
    const bool is_astray = detection->why[0] && (!detection->variant || request->config.force);
    if (!opening->player && detection->why[0] && !detection->variant) {
        const bool is_forcible = error->forcible;
        detection_to_error(detection, error);
        error_add_context(error, input_file_name(&request->program));
        error->forcible = is_forcible;
    }
    if (is_astray && detection->variant != request->config.variant) /* the notice says it better */
        buffer_truncate(&notes->items, first * sizeof(Note));
    return opening->player;
}

bool programs_refuse(Session *session, OpenRequest *request, const Error *error) {
    request_free(&session->refused);
    session->refused = *request;
    *request = (OpenRequest){0};
    session_show_error(session, error);
    if (error->kind == PROBLEM_MAYBE_RAW)
        session_offer(session,
                      (Offer){"Open it as raw bytes", {DO_RETRY, .argument = RETRY_AS_RAW}});
    else if (error->forcible && session->refused.program.given)
        session_offer(session, (Offer){"Open it anyway", {DO_RETRY, .argument = RETRY_BY_FORCE}});
    return false;
}

/* Frees the recipe and the notes. */
static bool open_new(Session *session, OpenRequest *request, Notes *notes) {
    Opening opening = {0};
    Error error;
    opening.is_automatic = recall_machine(request, &opening.choice, notes);
    if (!programs_start(request, &opening, notes, &error)) {
        notes_free(notes);
        return programs_refuse(session, request, &error);
    }
    request_free(request);
    programs_adopt(session, &opening, AUTOSAVE_AT_OPENING);
    session_show_notes(session, notes);
    return true;
}

bool programs_open_file(Session *session, const char *path) {
    OpenRequest request = request_copy(&session->usual);
    Notes notes = {0};
    Error error;
    const bool opened = request_open_file(&request, path, &notes, &error)
                            ? open_new(session, &request, &notes)
                            : programs_refuse(session, &request, &error);
    if (opened)
        recent_add(path);
    notes_free(&notes);
    return opened;
}

void programs_open_example(Session *session, const Example *example) {
    OpenRequest request = request_copy(&session->usual);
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
    OpenRequest request = request_copy(&session->usual);
    const bool had_one = session->player;
    if (had_one && player_board(session->player)->is_historical)
        request.config = extract_config(player_machine(session->player));
    if (open_new(session, &request, &(Notes){0}) && had_one) {
        session_show_message(session, "An empty %s",
                             session_machine_words(player_machine(session->player)).text);
        session_offer(session, offer_of_undo);
    }
}
