#include "desktop/session/undo.h"

#include "desktop/session/autosave.h"

const Offer undo_offer = {"Undo", {.command = DO_UNDO}};

static UndoStep *steps_of(const Session *session) {
    return BUFFER_ITEMS(&session->steps, UndoStep);
}

static size_t step_count(const Session *session) {
    return BUFFER_COUNT(&session->steps, UndoStep);
}

/* Makes room for a step. Redo's steps go, and so do the oldest steps and empty machines. A step
 * with unsaved edits always stays. */
static void drop_steps(Session *session) {
    UndoStep *steps = steps_of(session);
    size_t kept = 0;
    for (size_t i = 0; i < step_count(session); i++) {
        const bool is_recent = i < session->undo_count && i + MAX_UNDO_STEPS > session->undo_count;
        if ((is_recent && steps[i].file.work.program.text[0]) ||
            step_has_unsaved_edits(&steps[i])) {
            player_forget_history(steps[i].player); /* Only the newest step can be rewound. */
            steps[kept++] = steps[i];
        } else {
            player_close(steps[i].player);
        }
    }
    buffer_truncate(&session->steps, kept * sizeof *steps);
}

static void push(Session *session, Player *player, AutosaveReason reason) {
    drop_steps(session);
    UndoStep *step = buffer_extend(&session->steps, sizeof *step);
    if (step)
        *step = (UndoStep){player, session->file, reason};
    else
        player_close(player);
    session->undo_count = step_count(session);
}

void undo_push_running(Session *session, AutosaveReason reason) {
    autosave_now(session, reason);
    session_release_keys(session);
    if (session->player)
        push(session, session->player, reason);
    session->player = NULL;
}

void undo_push_copy(Session *session, AutosaveReason reason) {
    autosave_now(session, reason);
    CosmacMachine *machine = cosmac_clone(player_machine(session->player));
    Player *copy = machine ? player_resume(player_request(session->player), machine,
                                           player_edit_count(session->player), &(Error){0})
                           : NULL;
    if (copy)
        push(session, copy, reason);
}

bool undo_can_exchange(const Session *session, bool redoing) {
    return session->undo_count != (redoing ? step_count(session) : 0);
}

void undo_exchange(Session *session, bool redoing) {
    const AutosaveReason reason = redoing ? AUTOSAVE_AT_OPENING : AUTOSAVE_AT_UNDO;
    autosave_now(session, reason);
    session_release_keys(session);
    UndoStep *step = &steps_of(session)[redoing ? session->undo_count++ : --session->undo_count];
    const UndoStep restored = *step;
    *step = (UndoStep){session->player, session->file, reason};
    session->player = restored.player;
    session->file = restored.file;
    session->file.work.checksum = 0; /* The restored machine must become the newest autosave. */
    /* A slot that was loaded and not edited is still in its slot, and needs no pinned copy. */
    if (autosave_now(session, AUTOSAVE_RUNNING) && restored.reason == AUTOSAVE_AT_LOADING &&
        player_edit_count(step->player) == player_edit_count(restored.player))
        store_unpin(&step->file.work.copy);
}

const UndoStep *undo_last_step(const Session *session) {
    return session->undo_count ? &steps_of(session)[session->undo_count - 1] : NULL;
}
