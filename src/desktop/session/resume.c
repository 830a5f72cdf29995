#include "desktop/session/resume.h"

#include "debug/debugger.h"
#include "desktop/session/programs.h"
#include "load/extract.h"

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

bool resume_autosave(Session *session, const Autosave *autosave, AutosaveReason reason) {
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

static void undo_or_redo(Session *session, bool redoing) {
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
        resumed = resume_previous(session, reason); /* It has no autosave file. */
    else if (at < BUFFER_COUNT(&list, Autosave))
        resumed = resume_autosave(session, &items[at], reason);
    else
        session_show_message(session, "There is nothing to %s", redoing ? "redo" : "undo");
    buffer_free(&list);
    if (!resumed)
        return;
    session_show_message(session, "Restored %s on the %s", session->file.title.name,
                         machine_caption(player_machine(session->player)).text);
    session_offer(session, redoing ? undo_offer : (Offer){"Redo", {.command = DO_REDO}});
}

void resume_undo(Session *session) {
    undo_or_redo(session, false);
}

void resume_redo(Session *session) {
    undo_or_redo(session, true);
}
