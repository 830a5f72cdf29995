/* What the machines' front panels share. Every control on one can be clicked. */
#ifndef DESKTOP_VIEWS_PANEL_H
#define DESKTOP_VIEWS_PANEL_H

#include "desktop/session/session.h"
#include "desktop/widgets/panel_parts.h"

enum { PANEL_WIDTH = 320, PANEL_HEIGHT = 630, PANEL_TOP_HEIGHT = 462 };

/* As it is now. It borrows `sure`, which it fills with the stick's keys that are no guess. */
KeypadLook panel_keypad_look(const Session *session, int8_t *sure);

/* The keypad, wired to the machine. */
void panel_draw_keypad(Session *session, Ui *ui, Box box);

/* POWER, Q and a third lamp, and the RUN switch. */
void panel_draw_lamps_and_switch(Session *session, Ui *ui, int y, const char *third, bool is_lit);

/* The turbo board's instructions a frame, between its two buttons. */
void panel_draw_speed(Session *session, Ui *ui, Box row);

/* The cassette deck that stands below a machine. */

void panel_draw_deck(Session *session, Ui *ui, Box box);

/* The VIP's blue cover, with a cassette deck below it. */

/* Draws from 0,0. */
void panel_draw_vip(Session *session, Ui *ui, bool is_whole);

/* The Elf as Popular Electronics showed it: perforated board on two strips of pine, with a row of
 * toggles on an aluminium plate. */

enum { ELF_BOARD_HEIGHT = 420 };

/* Each draws from 0,0: the board alone, or with a keypad below it. */
void panel_draw_elf_board(Session *session, Ui *ui);
void panel_draw_elf(Session *session, Ui *ui, bool is_whole);

/* The ETI 660's two rows of keys, RESET and STEP, with a cassette deck below. */

void panel_draw_eti(Session *session, Ui *ui, bool is_whole);

/* The turbo board's panel, which says that there never was one. */

void panel_draw_turbo(Session *session, Ui *ui, bool is_whole);

#endif
