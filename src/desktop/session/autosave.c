#include "desktop/session/autosave.h"

#include "machine/state.h"

/* Milliseconds before the first autosave, and between autosaves while running and while paused. */
enum { FIRST_WAIT = 5000, RUNNING_WAIT = 30000, PAUSED_WAIT = 1000 };

static bool has_program(const Player *player) {
    return player_request(player)->program.given || player_request(player)->example;
}

/* An empty machine's only input event is its RUN switch going down. */
static bool is_untouched(const Player *player) {
    return !has_program(player) && !player_request(player)->state.given &&
           !player_replay_start(player) && !request_load_count(player_request(player)) &&
           script_count(player_script(player)) <= 1;
}

uint64_t autosave_machine(Session *session, const CosmacMachine *machine, AutosaveReason reason) {
    Autosave autosave = {.reason = reason, .has_program = has_program(session->player)};
    Error error;
    FORMAT(autosave.title, "%s", session->file.title.name);
    if (autosave_write(&autosave, player_request(session->player), machine, &error))
        return autosave.id;
    error_add_context(&error, "autosave failed");
    if (!session->autosaver.has_shown_error && system_user_folder(false).text[0])
        session_show_error(session, &error);
    session->autosaver.has_shown_error = true;
    return 0;
}

static uint64_t rewrite(Session *session, AutosaveReason reason) {
    Autosaver *autosaver = &session->autosaver;
    const uint64_t id = is_untouched(session->player)
                            ? 0
                            : autosave_machine(session, player_machine(session->player), reason);
    if (id) {
        autosave_remove(autosaver->id);
        autosaver->id = id;
    }
    autosaver->written = SDL_GetTicks64();
    return id;
}

static uint32_t checksum_of(const CosmacMachine *machine) {
    Buffer bytes = {0};
    uint32_t checksum = 0;
    state_append(machine, &bytes);
    if (!bytes.failed)
        memcpy(&checksum, bytes.data + bytes.size - sizeof checksum, sizeof checksum);
    buffer_free(&bytes);
    return checksum;
}

void autosave_if_due(Session *session) {
    Autosaver *autosaver = &session->autosaver;
    if (!session->player)
        return;
    const bool is_paused = session->view == VIEW_LIBRARY || player_is_paused(session->player);
    const uint64_t wait = is_paused ? PAUSED_WAIT : autosaver->id ? RUNNING_WAIT : FIRST_WAIT;
    if (SDL_GetTicks64() < autosaver->written + wait)
        return;
    const uint32_t checksum = checksum_of(player_machine(session->player));
    if (checksum != autosaver->checksum || !autosaver->id)
        rewrite(session, AUTOSAVE_RUNNING);
    autosaver->checksum = checksum;
    autosaver->written = SDL_GetTicks64();
}

uint64_t autosave_now(Session *session, AutosaveReason reason) {
    const uint64_t id = session->player ? rewrite(session, reason) : 0;
    session->autosaver.id = 0;
    session->autosaver.written = SDL_GetTicks64();
    return id;
}

void autosave_and_close(Session *session, AutosaveReason reason) {
    PreviousMachine *previous = &session->autosaver.previous;
    const uint64_t id = autosave_now(session, reason);
    if (!session->player)
        return;
    session_release_keys(session);
    player_close(previous->player);
    *previous = (PreviousMachine){session->player, session->file, reason == AUTOSAVE_AT_UNDO, id};
    session->player = NULL;
}
