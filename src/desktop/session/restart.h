/* Starting the same program again, on the same machine or another. Undo brings the old one back. */
#ifndef DESKTOP_SESSION_RESTART_H
#define DESKTOP_SESSION_RESTART_H

#include "desktop/session/session.h"

/* Each starts from fresh memory. */
void restart_reload(Session *session);
void restart_on_variant(Session *session, const Variant *variant);
void restart_automatically(Session *session);

/* Each keeps what fits of the memory. */
void restart_with_ram(Session *session, bool more);
void restart_with_board(Session *session, Expansions board);

/* Reloads once the program's file has changed and settled. */
void restart_if_file_changed(Session *session);

/* Changing the turbo board's speed and quirks in mid-play. Each change is remembered. */

void tuning_change_speed(Session *session, bool faster);
void tuning_toggle_quirk(Session *session, Quirks bit);

/* Back to the variant's own. */
void tuning_restore_defaults(Session *session);

#endif
