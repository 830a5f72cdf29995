#include "desktop/session/resume.h"

#include "debug/debugger.h"
#include "desktop/session/programs.h"
#include "load/extract.h"

static void hand_over(Session *session, Opening opening, AutosaveReason reason, uint64_t id) {
    programs_adopt(session, &opening, reason);
    session->autosaver.id = id; /* it is the running machine's file again */
    player_catch_up(session->player);
    player_set_paused(session->player, false);
    if (session->player->launch.program.image && session->view != VIEW_DEBUGGER)
        session_wait_for_player(session);
}

/* The program only lends its labels and lets it be reloaded, so one that fails is done without. */
static Player *open_like(OpenRequest *request, const CosmacMachine *machine, Error *error) {
    Notes ignored = {0};
    request->config = extract_config(machine);
    Player *player = player_open(request, &ignored, error);
    request->config.force = true;
    player = player ? player : player_open(request, &ignored, error);
    input_file_free(&request->program);
    player = player ? player : player_open(request, &ignored, error);
    notes_free(&ignored);
    return player;
}

static bool resume_previous(Session *session, AutosaveReason reason) {
    const Previous previous = session->autosaver.previous;
    session->autosaver.previous = (Previous){0};
    hand_over(session, (Opening){previous.player, previous.choice, previous.is_automatic}, reason,
              previous.id);
    session->file = previous.file;
    session->file.stamp = programs_stamp(session); /* or it would reload */
    return true;
}

bool resume_autosave(Session *session, const Autosave *autosave, AutosaveReason reason) {
    if (session->autosaver.previous.player && session->autosaver.previous.id == autosave->id)
        return resume_previous(session, reason);
    OpenRequest request = {.database = &session->database};
    Opening opening = {0};
    Error error;
    CosmacMachine *machine = autosave_read(autosave->id, &request, &error);
    if (!machine || !request.program.given || !choice_make(&request, &opening.choice, &error))
        opening.choice = (Choice){0};
    opening.player = machine ? open_like(&request, machine, &error) : NULL;
    request_free(&request);
    if (!opening.player)
        cosmac_free(machine);
    if (!opening.player || !player_load_state(opening.player, machine, &error)) {
        player_close(opening.player);
        return session_show_error(session, &error);
    }
    points_take_from_source(&opening.player->debugger);
    opening.is_automatic =
        opening.choice.detection.variant == opening.player->debugger.layout.variant;
    hand_over(session, opening, reason, autosave->id);
    FORMAT(session->file.title.name, "%s", autosave->title);
    return true;
}

static bool is_next(const Session *session, const Autosave *autosave, bool redoing) {
    return autosave->id != session->autosaver.id && autosave->reason != AUTOSAVE_FROM_SLOT &&
           (autosave->reason == AUTOSAVE_AT_UNDO) == redoing;
}

static void step(Session *session, bool redoing) {
    const Previous *previous = &session->autosaver.previous;
    const AutosaveReason reason = redoing ? AUTOSAVE_AT_OPENING : AUTOSAVE_AT_UNDO;
    Buffer list = {0};
    autosave_list(&list);
    const Autosave *items = BUFFER_ITEMS(&list, const Autosave);
    size_t at = 0;
    while (at < BUFFER_COUNT(&list, Autosave) && !is_next(session, &items[at], redoing))
        at++;
    bool resumed = false;
    if (previous->player && !previous->id && previous->was_undone == redoing)
        resumed = resume_previous(session, reason); /* it is only in memory */
    else if (at < BUFFER_COUNT(&list, Autosave))
        resumed = resume_autosave(session, &items[at], reason);
    else
        session_show_message(session, "There is nothing to %s", redoing ? "redo" : "undo");
    buffer_free(&list);
    if (!resumed)
        return;
    session_show_message(session, "Back to %s, on the %s", session->file.title.name,
                         session_machine_words(player_machine(session->player)).text);
    session_offer(session, redoing ? offer_of_undo : (Offer){"Redo", {.command = DO_REDO}});
}

void resume_undo(Session *session) {
    step(session, false);
}

void resume_redo(Session *session) {
    step(session, true);
}
