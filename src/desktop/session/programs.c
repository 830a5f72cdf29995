#include "desktop/session/programs.h"

#include "debug/debugger.h"
#include "desktop/session/game_settings.h"
#include "desktop/session/notices.h"
#include "desktop/session/recordings.h"
#include "desktop/stored/lists.h"
#include "formats/cassette.h"
#include "host/program_file.h"
#include "host/request_options.h"
#include "host/tape_file.h"
#include "load/extract.h"

const Offer offer_of_undo = {"Undo", {.command = DO_UNDO}};

const char *programs_path(const Session *session) {
    const Source *program = &session->player->recipe.program;
    return program->is_once ? "" : source_name(program);
}

uint64_t programs_stamp(const Session *session) {
    return system_file_info(programs_path(session)).stamp +
           source_files_stamp(&session->player->launch.program.source);
}

/* The monitor must be told how many pages to read. */
static size_t count_pages(const Tape *tape) {
    Buffer recordings = {0};
    cassette_decode(tape, &recordings);
    const size_t size = recordings.size ? BUFFER_ITEMS(&recordings, Recording)->bytes.size : 0;
    recordings_free(&recordings);
    return (size + PAGE_SIZE - 1) / PAGE_SIZE;
}

static ProgramFile describe_file(const Session *session) {
    const Player *player = session->player;
    const Recipe *recipe = &player->recipe;
    const bool has_program = player->launch.program.image;
    const char *path = has_program ? player->launch.name : source_name(&recipe->state);
    ProgramFile file = {.stamp = programs_stamp(session), .tape_pages = count_pages(&recipe->tape)};
    file.seen_stamp = file.stamp;
    FORMAT(file.name, "%s", has_program || recipe->state.given ? path_name(path) : "no program");
    file.title = title_of(path_name(path), session->choice.record);
    if (recipe->example) {
        FORMAT(file.title.name, "%s", recipe->example->title);
        FORMAT(file.title.credit, "%s", recipe->example->credit);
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
static void keep_only_hardware(Recipe *recipe) {
    const Recipe kept = {.setup = {.noisy = recipe->setup.noisy, .seed = recipe->setup.seed},
                         .database = recipe->database,
                         .monitor = source_copy(&recipe->monitor)};
    recipe_free(recipe);
    *recipe = kept;
}

void programs_adopt(Session *session, const Opening *opening, KeptReason reason) {
    Player *player = opening->player;
    if (session->player) {
        player->voice.sound = session->player->voice.sound; /* so that a tone dies away */
        player->slow = session->player->slow;
    }
    if (session->player && reason != KEPT_AT_RELOAD && reason != KEPT_AT_CHANGE)
        key_log_finish(session);
    session->toast.until = 0;
    remember_flags(session);
    recall_flags(player);
    keeping_set_aside(session, reason);
    session->player = player;
    session->choice = opening->choice;
    session->is_automatic = opening->is_automatic;
    player->last_frame = session->last_frame;
    player->debugger.shows_source = true;
    session->file = describe_file(session);
    session->told_of_lateness = session->waits_for_player = false;
    session->notice = notice_of_machine(session);
    if (session->choice.record)
        game_keys_fill(&player->stick.known, &session->choice.record->keys);
    session->keymap = recall_keys(session);
    session_update_player(session);
    keep_only_hardware(&session->usual);
    session_ask(session, (Request){.command = DO_SHOW_PROGRAM});
}

bool programs_start(const Recipe *recipe, Opening *opening, Notes *notes, Error *error) {
    const Identity *identity = &opening->choice.identity;
    const size_t first = notes_count(notes);
    opening->player = player_open(recipe, notes, error);
    if (opening->player)
        points_take_from_source(&opening->player->debugger);
    const bool is_astray = identity->why[0] && (!identity->variant || recipe->setup.force);
    if (!opening->player && identity->why[0] && !identity->variant) {
        const bool is_forcible = error->forcible;
        identity_complain(identity, error);
        blame(error, source_name(&recipe->program));
        error->forcible = is_forcible;
    }
    if (is_astray && identity->variant != recipe->setup.variant) /* the notice says it better */
        buffer_truncate(&notes->items, first * sizeof(Note));
    return opening->player;
}

bool programs_refuse(Session *session, Recipe *recipe, const Error *error) {
    recipe_free(&session->refused);
    session->refused = *recipe;
    *recipe = (Recipe){0};
    session_complain(session, error);
    if (error->kind == PROBLEM_MAYBE_RAW)
        session_offer(session,
                      (Offer){"Open it as raw bytes", {DO_RETRY, .argument = RETRY_AS_RAW}});
    else if (error->forcible && session->refused.program.given)
        session_offer(session, (Offer){"Open it anyway", {DO_RETRY, .argument = RETRY_BY_FORCE}});
    return false;
}

/* Frees the recipe and the notes. */
static bool open_new(Session *session, Recipe *recipe, Notes *notes) {
    Opening opening = {0};
    Error error;
    opening.is_automatic = recall_machine(recipe, &opening.choice, notes);
    if (!programs_start(recipe, &opening, notes, &error)) {
        notes_free(notes);
        return programs_refuse(session, recipe, &error);
    }
    recipe_free(recipe);
    programs_adopt(session, &opening, KEPT_AT_OPENING);
    session_show_notes(session, notes);
    return true;
}

bool programs_open_file(Session *session, const char *path) {
    Recipe recipe = recipe_copy(&session->usual);
    Notes notes = {0};
    Error error;
    const bool opened = recipe_open_file(&recipe, path, &notes, &error)
                            ? open_new(session, &recipe, &notes)
                            : programs_refuse(session, &recipe, &error);
    if (opened)
        recent_add(path);
    notes_free(&notes);
    return opened;
}

void programs_open_example(Session *session, const Example *example) {
    Recipe recipe = recipe_copy(&session->usual);
    recipe.example = example;
    open_new(session, &recipe, &(Notes){0});
}

void programs_retry(Session *session, Retry how) {
    Recipe recipe = session->refused;
    session->refused = (Recipe){0};
    recipe.setup.force |= how == RETRY_BY_FORCE;
    recipe.form = how == RETRY_AS_RAW ? FORM_RAW : recipe.form;
    open_new(session, &recipe, &(Notes){0});
}

void programs_open_empty(Session *session) {
    Recipe recipe = recipe_copy(&session->usual);
    const bool had_one = session->player;
    if (had_one && player_machine(session->player)->board.kind != BOARD_TURBO)
        recipe.setup = extract_setup(player_machine(session->player));
    if (open_new(session, &recipe, &(Notes){0}) && had_one) {
        session_tell(session, "An empty %s",
                     session_machine_words(player_machine(session->player)).text);
        session_offer(session, offer_of_undo);
    }
}

void programs_insert_tape(Session *session, const char *path) {
    Tape tape = {0};
    Notes notes = {0};
    Error error;
    if (tape_file_read(path, &tape, &notes, &error)) {
        const size_t pages = session->file.tape_pages = count_pages(&tape);
        Phrase length = {""};
        if (pages)
            FORMAT(length.text, ", %zu page%s", pages, plural(pages));
        player_insert_tape(session->player, &tape, path);
        session_tell(session,
                     "Inserted %s%s. It plays when the machine starts to read, or press Play.",
                     path_name(path), length.text);
        if (session->view == VIEW_LIBRARY)
            session_ask(session, (Request){.command = DO_SHOW_VIEW, .argument = VIEW_PLAY});
        session_show_notes(session, &notes);
    } else {
        session_complain(session, &error);
    }
    notes_free(&notes);
    tape_free(&tape);
}
