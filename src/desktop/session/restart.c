#include "desktop/session/restart.h"

#include "desktop/session/autosave.h"
#include "desktop/session/game_settings.h"
#include "desktop/session/programs.h"
#include "desktop/stored/moved_source.h"
#include "host/request_options.h"
#include "load/extract.h"

#include <stdlib.h>

typedef enum {
    RESTART_SAME_MACHINE,
    RESTART_PICKED_VARIANT,
    RESTART_DETECTING,   /* The file may now be a program for another machine. */
    RESTART_WITH_MEMORY, /* The file is not read again. */
} RestartKind;

static Player *open_again(const Session *session, OpenRequest *request, RestartKind kind,
                          Notes *notes, Error *error) {
    if (kind != RESTART_WITH_MEMORY && !request_read_again(request, notes, error))
        return NULL;
    moved_source_follow(request);
    if (kind == RESTART_DETECTING)
        request_clear_machine(request);
    if (kind == RESTART_DETECTING || kind == RESTART_PICKED_VARIANT)
        game_settings_choose_machine(request, notes);
    request->is_detected = kind == RESTART_DETECTING;
    Player *player = programs_start(request, notes, error);
    if (!player || kind != RESTART_WITH_MEMORY ||
        player_keep_memory(player, session->player, error))
        return player;
    player_close(player);
    return NULL;
}

static bool has_patched_interpreter(const CosmacMachine *machine) {
    Image *image = image_new();
    const bool is_patched = image && extract_program(machine, image, &(Error){0}) && image->count &&
                            image->start < layout_of(machine).program;
    free(image);
    return is_patched;
}

/* Returns what `player` lacks of the running machine's memory, or an empty string. */
static const char *memory_left_behind(const Session *session, const Player *player) {
    const Layout *old = player_layout(session->player);
    if (player_is_damaged(session->player))
        return "any changes to the interpreter";
    if (old->has_interpreter && old->variant != player_layout(player)->variant)
        return has_patched_interpreter(player_machine(session->player))
                   ? "your changes to the interpreter"
                   : "";
    return player_layout(player)->ram_size < old->ram_size ? "what does not fit" : "";
}

/* The new machine has the old one's memory, so it continues the same work. If any of that is left
 * behind, the old machine's autosave stays pinned. */
static void continue_on(Session *session, Player *player) {
    autosave_now(session, AUTOSAVE_AT_CHANGE);
    ProgramFile file = session->file;
    if (*memory_left_behind(session, player))
        autosave_keep_pinned(&file.work);
    programs_switch_to(session, player, &file, AUTOSAVE_AT_CHANGE);
}

/* Each build of a binary is a new program to the store. A build that replaced one and is replaced
 * in turn leaves no autosave, or an afternoon's builds would use up the limit on programs. */
static void restart_as(Session *session, Player *player, AutosaveReason reason) {
    autosave_program_id(session);
    const ProgramFile old = session->file;
    programs_switch_to(session, player, NULL, reason);
    const bool is_same = program_id_equal(&old.work.program, &session->file.work.program);
    const UndoStep *step = undo_last_step(session);
    session->file.work.restarted_from =
        old.work.program.text[0] ? old.work.program : old.work.restarted_from;
    session->file.is_rebuilt = old.is_rebuilt || !is_same;
    if (old.is_rebuilt && !is_same && step && !step->file.work.copy.is_pinned)
        store_delete(&step->file.work.copy, &(Error){0});
}

static void switch_to(Session *session, Player *player, RestartKind kind, AutosaveReason reason) {
    const Keymap keymap = session->keymap; /* An edited program keeps its keys. */
    const char *left = kind == RESTART_WITH_MEMORY ? memory_left_behind(session, player) : "";
    const bool is_repair = kind == RESTART_WITH_MEMORY && player_is_damaged(session->player);
    player_inherit_points(player, session->player);

    if (kind == RESTART_WITH_MEMORY)
        continue_on(session, player);
    else
        restart_as(session, player, reason);
    session->keymap = keymap;
    session_update_player(session);
    const Phrase machine = machine_caption(player_machine(player));
    if (reason == AUTOSAVE_AT_RELOAD)
        session_show_message(session, "Reloaded %s",
                             player_program(player) ? session->file.name : "the empty machine");
    else if (is_repair)
        session_show_message(session,
                             "The interpreter was loaded again, and the program was kept.");
    else if (kind == RESTART_WITH_MEMORY && (player_program(player) || player_edit_count(player)))
        session_show_message(session, "%s. The program is still in memory%s%s.", machine.text,
                             *left ? ", except for " : "", left);
    else
        session_show_message(session, "%s%s", machine.text,
                             player_program(player) ? "" : ", with fresh memory");
    session_offer(session, undo_offer);
}

/* Frees the request. */
static bool reopen(Session *session, OpenRequest *request, RestartKind kind,
                   AutosaveReason reason) {
    Notes notes = {0};
    Error error;
    Player *player = open_again(session, request, kind, &notes, &error);
    if (!player) {
        notes_free(&notes);
        return programs_report_failure(session, request, &error);
    }
    request_free(request);
    switch_to(session, player, kind, reason);
    session_show_notes(session, &notes);
    return true;
}

bool restart_reload(Session *session) {
    OpenRequest request = request_copy(player_request(session->player));
    const bool chooses =
        request.is_detected && !request.config.force &&
        tuning_changes_equal(request.config.tuning_changes, request.detection.tuning_changes);
    return reopen(session, &request, chooses ? RESTART_DETECTING : RESTART_SAME_MACHINE,
                  AUTOSAVE_AT_RELOAD);
}

/* Returns false, with a message, if the session has only a saved state and no program. */
static bool can_change_machine(Session *session) {
    const Player *player = session->player;
    const bool is_only_a_state = player_request(player)->state.given && !player_program(player);
    if (is_only_a_state)
        session_show_message(session,
                             "A saved state cannot change its machine. Open the program instead.");
    return !is_only_a_state;
}

static bool change_machine(Session *session, OpenRequest *request, RestartKind kind) {
    const bool has_changed = reopen(session, request, kind, AUTOSAVE_AT_CHANGE);
    if (has_changed)
        game_settings_save_machine(session);
    return has_changed;
}

/* Returns false, and says why in `error`, if the user's edits cannot go to the request's machine.
 */
static bool move_edits(Session *session, OpenRequest *request, Error *error) {
    Notes ignored = {0};
    if (request->config.bare == player_layout(session->player)->has_interpreter)
        return FAIL(error, "only one of the two machines has an interpreter");
    Player *player = open_again(session, request, RESTART_WITH_MEMORY, &ignored, error);
    notes_free(&ignored);
    if (player) {
        switch_to(session, player, RESTART_WITH_MEMORY, AUTOSAVE_AT_CHANGE);
        game_settings_save_machine(session);
    }
    return player;
}

/* A trial finds no terminal for a program that prints nothing at first, so the running terminal
 * stays unless a trial finds another. A program counts cycles, so its rate follows the crystal. */
static void keep_terminal(MachineConfig *config, const CosmacMachine *running) {
    const uint32_t hertz = wiring_hertz(&config->wiring);
    MachineConfig kept = *config;
    TerminalWiring *terminal = &kept.wiring.terminal;
    *terminal = running->board.wiring.terminal;
    const uint64_t baud = (uint64_t)terminal->baud * hertz / cosmac_clock(running).hertz;
    terminal->baud = (uint32_t)CLAMP(baud, (uint64_t)LOWEST_BAUD, (uint64_t)HIGHEST_BAUD);
    if (terminal->flag && config_check(&kept, &(Error){0}))
        *config = kept;
}

static void change_interpreter(Session *session, const MachineConfig *machine) {
    if (!can_change_machine(session))
        return;
    OpenRequest request = request_copy(player_request(session->player));
    request_change_variant(&request, player_layout(session->player)->variant, machine->variant);
    request.config.bare = machine->bare;
    request.config.ram_size = machine->ram_size;
    request.config.expansions = machine->expansions;
    request.config.wiring = machine->wiring;
    request.config.start_kind = machine->start_kind;
    request.config.finds_terminal = request.may_lack_terminal = machine->finds_terminal;
    if (machine->finds_terminal)
        keep_terminal(&request.config, player_machine(session->player));
    const bool has_edits = player_edit_count(session->player);
    Error error;
    if (has_edits && move_edits(session, &request, &error)) {
        request_free(&request);
    } else if (change_machine(session, &request, RESTART_PICKED_VARIANT) && has_edits) {
        session_show_message(session, "What you keyed in stays in Autosaves, as %s.",
                             error.message);
        session_offer(session, undo_offer);
    }
}

void restart_on_variant(Session *session, const Variant *variant) {
    const MachineConfig *running = &player_request(session->player)->config;
    MachineConfig machine = {.variant = variant, .bare = running->bare};
    if (variant == player_layout(session->player)->variant) {
        machine.expansions = running->expansions;
        machine.wiring = running->wiring;
        machine.start_kind = running->start_kind;
    }
    change_interpreter(session, &machine);
}

void restart_automatically(Session *session) {
    if (!can_change_machine(session))
        return;
    OpenRequest request = request_copy(player_request(session->player));
    input_file_free(&request.state);
    if (reopen(session, &request, RESTART_DETECTING, AUTOSAVE_AT_CHANGE))
        game_settings_clear_machine(session);
}

/* Returns a request for the running machine, which may have come from a saved state. */
static OpenRequest request_as_running(const Session *session) {
    OpenRequest request = request_copy(player_request(session->player));
    input_file_free(&request.state);
    request.config = extract_config_as_asked(player_machine(session->player), &request.config);
    return request;
}

void restart_on_machine(Session *session, const MachineConfig *machine) {
    OpenRequest request = request_as_running(session);
    MachineConfig *config = &request.config;
    const bool has_same_interpreter = machine->variant == config->variant &&
                                      machine->bare == config->bare &&
                                      wiring_equal(&machine->wiring, &config->wiring);
    const bool has_same_parts = machine->ram_size == config->ram_size &&
                                bit_changes_apply(machine->expansions, machine->variant->fitted) ==
                                    machine_expansions(player_machine(session->player));
    config->ram_size = machine->ram_size;
    config->expansions = machine->expansions;
    if (!has_same_interpreter)
        change_interpreter(session, machine);
    else if (!has_same_parts)
        change_machine(session, &request, RESTART_WITH_MEMORY);
    request_free(&request);
}

void restart_with_new_interpreter(Session *session) {
    OpenRequest request = request_as_running(session);
    reopen(session, &request, RESTART_WITH_MEMORY, AUTOSAVE_AT_CHANGE);
}

void restart_with_ram(Session *session, bool more) {
    const uint32_t now = cosmac_ram_size(player_machine(session->player));
    const bool is_wired = !pages_are_empty(&player_layout(session->player)->wiring.ram);
    uint32_t chosen = 0;
    for (uint32_t size = KILOBYTE; size <= ADDRESS_SPACE; size *= 2)
        if (player_board(session->player)->takes_ram(size) && !is_wired &&
            (more ? size > now && !chosen : size < now))
            chosen = size;
    if (!chosen) {
        session_show_message(session, "This machine cannot have %s RAM", more ? "more" : "less");
        return;
    }
    OpenRequest request = request_as_running(session);
    request.config.ram_size = chosen;
    change_machine(session, &request, RESTART_WITH_MEMORY);
}

void restart_with_board(Session *session, Expansions board) {
    const Variant *variant = player_layout(session->player)->variant;
    const Expansions wanted =
        expansions_toggle(machine_expansions(player_machine(session->player)), board);
    OpenRequest request = request_as_running(session);
    request.config.expansions = bit_changes_between(variant->fitted, wanted);
    change_machine(session, &request, RESTART_WITH_MEMORY);
}

void restart_if_file_changed(Session *session) {
    if (!session->player || session->view == VIEW_LIBRARY)
        return;
    ProgramFile *file = &session->file;
    const uint64_t stamp = programs_stamp(session);
    const bool settled =
        system_file_info(programs_path(session)).kind == FILE_REGULAR && stamp == file->seen_stamp;
    file->seen_stamp = stamp;
    if (!settled || stamp == file->stamp)
        return;
    file->stamp = stamp;
    if (restart_reload(session))
        return;
    file->is_stale = true;
    FORMAT(file->stale_notice, "The old code is still running. %s",
           buffer_text(&session->toast.text));
    session->toast.until = session->view == VIEW_PLAY ? 0 : session->toast.until;
    if (session->view == VIEW_DEBUGGER && failure_error_count(&session->failure))
        session_do(session, DO_SHOW_DIALOG, DIALOG_ERRORS);
}

static void tune(Session *session, Tuning tuning) {
    player_tune(session->player, tuning);
    game_settings_save_machine(session);
}

void tuning_change_speed(Session *session, bool faster) {
    static const uint32_t speeds[] = {1,   2,   3,   5,    7,    10,   12,           15,
                                      20,  25,  30,  40,   50,   70,   100,          150,
                                      200, 300, 500, 1000, 2000, 5000, FASTEST_SPEED};
    const Tuning old = chip8_tuning(player_machine(session->player));
    Tuning tuning = old;
    for (size_t i = 0; i < COUNT(speeds); i++)
        if (faster ? speeds[i] > old.speed && tuning.speed == old.speed : speeds[i] < old.speed)
            tuning.speed = speeds[i];
    session_show_message(session, "%u instruction%s a frame", tuning.speed, plural(tuning.speed));
    tune(session, tuning);
}

void tuning_toggle_quirk(Session *session, Quirks bit) {
    const Tuning old = chip8_tuning(player_machine(session->player));
    TuningChanges change = {0};
    bit_changes_set(&change.quirks, &quirk_names, bit, !(old.quirks & bit));
    tune(session, tuning_changed(old, change));
}

void tuning_restore_defaults(Session *session) {
    tune(session, player_layout(session->player)->variant->tuning);
}
