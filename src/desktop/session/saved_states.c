#include "desktop/session/saved_states.h"

#include "desktop/session/programs.h"
#include "host/state_file.h"

static bool save(Session *session, const char *path) {
    Error error;
    return (file_check_distinct(path, programs_path(session), &error) &&
            state_file_write(path, player_machine(session->player), &error)) ||
           session_complain(session, &error);
}

bool states_save_as(Session *session, const char *path) {
    const bool saved = save(session, path);
    if (saved)
        session_tell(session, "Saved the state in %s", path);
    return saved;
}

static Path slot_path(const Session *session) {
    const Path home = system_user_folder(false);
    return path_format("%s/states/%s-%08X-%u.state", home.text[0] ? home.text : ".",
                       session->file.title, session->file.fingerprint, session->slot);
}

void states_save_slot(Session *session) {
    const Path path = slot_path(session);
    Error error;
    if (!file_make_folder(path_folder(path.text).text, FOLDER_PRIVATE, &error))
        session_complain(session, &error);
    else if (save(session, path.text))
        session_tell(session, "Saved in slot %u", session->slot);
}

void states_load_slot(Session *session) {
    const Path path = slot_path(session);
    CosmacMachine *state = NULL;
    Error error;
    if (system_file_info(path.text).kind == FILE_MISSING)
        session_tell(session, "Slot %u is empty. Ctrl+S saves in it.", session->slot);
    else if (state_file_read(path.text, &state, &error) &&
             player_load_state(session->player, state, &error))
        session_tell(session, "Loaded slot %u", session->slot);
    else
        session_complain(session, &error);
}
