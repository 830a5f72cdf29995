#include "desktop/session/saved_states.h"

#include "desktop/session/programs.h"
#include "host/captures.h"
#include "player/open.h"

static bool save(Session *session, const char *path) {
    Error error;
    return (file_check_distinct(path, programs_path(session), &error) &&
            state_file_write(path, player_machine(session->player), &error)) ||
           session_show_error(session, &error);
}

bool states_save_as(Session *session, const char *path) {
    const bool saved = save(session, path);
    if (saved)
        session_show_message(session, "Saved the state in %s", path);
    return saved;
}

static uint32_t fingerprint_of(const Image *image) {
    uint32_t fingerprint = 0;
    for (uint32_t address = image ? image->start : 0; image && address < image->end; address++)
        fingerprint = (fingerprint ^ image->bytes[address]) * 16777619U;
    return fingerprint;
}

/* Hashes the program as it was read, since loading may trim it differently on each machine. */
static uint32_t whole_fingerprint(const Player *player) {
    LoadedProgram reading;
    Notes ignored = {0};
    Error error;
    const bool read = open_read(player_request(player), &reading, &ignored, &error);
    const uint32_t fingerprint = fingerprint_of(read ? reading.program.image : NULL);
    notes_free(&ignored);
    loaded_free(&reading);
    return fingerprint;
}

/* A slot's file is matched by fingerprint and number, so renaming the program keeps its slots. */
Path states_slot_path(const Session *session, uint32_t slot) {
    const Path home = system_user_folder(false);
    const Path folder = path_format("%s/states", home.text[0] ? home.text : ".");
    const Program *program = player_program(session->player);
    const Image *loaded = program ? program->image : NULL;
    Phrase endings[2];
    FORMAT(endings[0].text, "-%08X-%u.state", fingerprint_of(loaded), slot);
    FORMAT(endings[1].text, "-%08X-%u.state", whole_fingerprint(session->player), slot);
    Path path = path_format("%s/%s%s", folder.text, session->file.name, endings[0].text);
    Buffer names = {0};
    if (loaded && system_file_info(path.text).kind == FILE_MISSING)
        system_list_folder(folder.text, &names);
    for (const char *name = buffer_text(&names); *name; name += strlen(name) + 1)
        if (file_has_ending(name, endings[0].text) || file_has_ending(name, endings[1].text))
            path = path_format("%s/%s", folder.text, name);
    buffer_free(&names);
    return path;
}

void states_save_slot(Session *session) {
    const Path path = states_slot_path(session, session->slot);
    CosmacMachine *old = NULL;
    Error error;
    if (state_file_read(path.text, &old, &error))
        autosave_machine(session, old, AUTOSAVE_FROM_SLOT);
    cosmac_free(old);
    if (!file_make_folder(path_folder(path.text).text, FOLDER_PRIVATE, &error))
        session_show_error(session, &error);
    else if (save(session, path.text))
        session_show_message(session, "Saved in slot %u", session->slot);
}

void states_load_slot(Session *session) {
    const Path path = states_slot_path(session, session->slot);
    CosmacMachine *state = NULL;
    Error error;
    if (system_file_info(path.text).kind == FILE_MISSING) {
        session_show_message(session, "Slot %u is empty", session->slot);
        session_offer(session, (Offer){"Save state", {.command = DO_SAVE_SLOT}});
        return;
    }
    if (state_file_read(path.text, &state, &error))
        autosave_now(session, AUTOSAVE_AT_LOADING);
    if (!state || !player_load_state(session->player, state, &error)) {
        session_show_error(session, &error);
        return;
    }
    player_close_notice(session->player, NOTICE_MACHINE);
    session->file.stale_notice[0] = '\0';
    session_show_message(session, "Loaded slot %u", session->slot);
    session_offer(session, undo_offer);
}
