#include "desktop/session/autosave.h"

#include "machine/state.h"

/* Milliseconds between writings: before the first, while it runs, and while it stands. */
enum { FIRST_WAIT = 5000, RUNNING_WAIT = 30000, STANDING_WAIT = 1000 };

static bool has_program(const Player *player) {
    return player->recipe.program.given || player->recipe.example;
}

/* An empty machine has had only its RUN switch put down. */
static bool is_untouched(const Player *player) {
    return !has_program(player) && !player->recipe.state.given && !player_replay_start(player) &&
           !recipe_piece_count(&player->recipe) && script_count(&player->timeline.script) <= 1;
}

static uint64_t write_file(Session *session, const CosmacMachine *machine, KeptReason reason) {
    Kept kept = {.reason = reason, .has_program = has_program(session->player)};
    Error error;
    FORMAT(kept.title, "%s", session->file.title.name);
    if (kept_write(&kept, &session->player->recipe, machine, &error))
        return kept.id;
    blame(&error, "the machine cannot be kept for later");
    if (!session->keeping.has_complained && system_user_folder(false).text[0])
        session_complain(session, &error);
    session->keeping.has_complained = true;
    return 0;
}

static uint64_t rewrite(Session *session, KeptReason reason) {
    Keeping *keeping = &session->keeping;
    const uint64_t id = is_untouched(session->player)
                            ? 0
                            : write_file(session, player_machine(session->player), reason);
    if (id) {
        kept_remove(keeping->id);
        keeping->id = id;
    }
    keeping->written = SDL_GetTicks64();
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

void keeping_watch(Session *session) {
    Keeping *keeping = &session->keeping;
    if (!session->player)
        return;
    const bool stands = session->view == VIEW_LIBRARY || player_is_paused(session->player);
    const uint64_t wait = stands ? STANDING_WAIT : keeping->id ? RUNNING_WAIT : FIRST_WAIT;
    if (SDL_GetTicks64() < keeping->written + wait)
        return;
    const uint32_t checksum = checksum_of(player_machine(session->player));
    if (checksum != keeping->checksum || !keeping->id)
        rewrite(session, KEPT_RUNNING);
    keeping->checksum = checksum;
    keeping->written = SDL_GetTicks64();
}

uint64_t keeping_put_away(Session *session, KeptReason reason) {
    const uint64_t id = session->player ? rewrite(session, reason) : 0;
    session->keeping.id = 0;
    session->keeping.written = SDL_GetTicks64();
    return id;
}

void keeping_set_aside(Session *session, KeptReason reason) {
    Previous *previous = &session->keeping.previous;
    const uint64_t id = keeping_put_away(session, reason);
    if (!session->player)
        return;
    session_let_go(session);
    player_close(previous->player);
    *previous = (Previous){session->player,       session->file,          session->choice,
                           session->is_automatic, reason == KEPT_AT_UNDO, id};
    session->player = NULL;
}

void keeping_save_other(Session *session, const CosmacMachine *machine, KeptReason reason) {
    write_file(session, machine, reason);
}
