/* Helpers for the tests of saved work, which drive a Session with no window. */
#ifndef TESTS_DESKTOP_STORE_SUPPORT_H
#define TESTS_DESKTOP_STORE_SUPPORT_H

#include "support.h"

#include "desktop/session/autosave.h"
#include "desktop/session/programs.h"
#include "desktop/session/restart.h"
#include "desktop/session/saved_states.h"
#include "desktop/stored/ini_file.h"
#include "host/files.h"

/* These two make a temporary folder the home and working folder, and remove it again. */
int home_enter(void **state);
int home_leave(void **state);
#define IN_NEW_HOME(name) cmocka_unit_test_setup_teardown(name, home_enter, home_leave)

void write_text(const char *path, const char *text);

/* Copies a data folder from tests/stored to the home folder. */
void install_data_folder(const char *name);

Session *window_start(void);
void window_quit(Session *session);
void window_kill(Session *session);
void window_tick(Session *session, int ticks);

void open_file(Session *session, const char *path, OpenMode mode);
void open_empty_elf(Session *session);
void debug(Session *session, const char *command);

/* Keys two bytes in, through the front panel or the monitor. */
void key_in_word(Session *session, uint16_t address, uint16_t word);

#endif
