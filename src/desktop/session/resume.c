#include "desktop/session/resume.h"

#include "debug/debugger.h"
#include "desktop/session/programs.h"
#include "load/extract.h"

static void hand_over(Session *session, Opening opening, KeptReason reason, uint64_t id) {
    programs_adopt(session, &opening, reason);
    session->keeping.id = id; /* it is the running machine's file again */
    player_catch_up(session->player);
    player_set_paused(session->player, false);
    if (session->player->launch.program.image && session->view != VIEW_DEBUGGER)
        session_wait_for_player(session);
}

/* The program only lends its labels and lets it be reloaded, so one that fails is done without. */
static Player *open_like(Recipe *recipe, const CosmacMachine *machine, Error *error) {
    Notes ignored = {0};
    recipe->setup = extract_setup(machine);
    Player *player = player_open(recipe, &ignored, error);
    recipe->setup.force = true;
    player = player ? player : player_open(recipe, &ignored, error);
    source_free(&recipe->program);
    player = player ? player : player_open(recipe, &ignored, error);
    notes_free(&ignored);
    return player;
}

static bool resume_previous(Session *session, KeptReason reason) {
    const Previous previous = session->keeping.previous;
    session->keeping.previous = (Previous){0};
    hand_over(session, (Opening){previous.player, previous.choice, previous.is_automatic}, reason,
              previous.id);
    session->file = previous.file;
    session->file.stamp = programs_stamp(session); /* or it would reload */
    return true;
}

bool resume_kept(Session *session, const Kept *kept, KeptReason reason) {
    if (session->keeping.previous.player && session->keeping.previous.id == kept->id)
        return resume_previous(session, reason);
    Recipe recipe = {.database = &session->database};
    Opening opening = {0};
    Error error;
    CosmacMachine *machine = kept_read(kept->id, &recipe, &error);
    if (!machine || !recipe.program.given || !choice_make(&recipe, &opening.choice, &error))
        opening.choice = (Choice){0};
    opening.player = machine ? open_like(&recipe, machine, &error) : NULL;
    recipe_free(&recipe);
    if (!opening.player)
        cosmac_free(machine);
    if (!opening.player || !player_load_state(opening.player, machine, &error)) {
        player_close(opening.player);
        return session_complain(session, &error);
    }
    points_take_from_source(&opening.player->debugger);
    opening.is_automatic =
        opening.choice.identity.variant == opening.player->debugger.layout.variant;
    hand_over(session, opening, reason, kept->id);
    FORMAT(session->file.title.name, "%s", kept->title);
    return true;
}

static bool is_next(const Session *session, const Kept *kept, bool redoing) {
    return kept->id != session->keeping.id && kept->reason != KEPT_FROM_SLOT &&
           (kept->reason == KEPT_AT_UNDO) == redoing;
}

static void step(Session *session, bool redoing) {
    const Previous *previous = &session->keeping.previous;
    const KeptReason reason = redoing ? KEPT_AT_OPENING : KEPT_AT_UNDO;
    Buffer list = {0};
    kept_list(&list);
    const Kept *items = BUFFER_ITEMS(&list, const Kept);
    size_t at = 0;
    while (at < BUFFER_COUNT(&list, Kept) && !is_next(session, &items[at], redoing))
        at++;
    bool resumed = false;
    if (previous->player && !previous->id && previous->was_undone == redoing)
        resumed = resume_previous(session, reason); /* it is only in memory */
    else if (at < BUFFER_COUNT(&list, Kept))
        resumed = resume_kept(session, &items[at], reason);
    else
        session_tell(session, "There is nothing to %s", redoing ? "redo" : "undo");
    buffer_free(&list);
    if (!resumed)
        return;
    session_tell(session, "Back to %s, on the %s", session->file.title.name,
                 session_machine_words(player_machine(session->player)).text);
    session_offer(session, redoing ? offer_of_undo : (Offer){"Redo", {.command = DO_REDO}});
}

void resume_undo(Session *session) {
    step(session, false);
}

void resume_redo(Session *session) {
    step(session, true);
}
