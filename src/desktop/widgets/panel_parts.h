/* The parts that the front panels are built from. */
#ifndef DESKTOP_WIDGETS_PANEL_PARTS_H
#define DESKTOP_WIDGETS_PANEL_PARTS_H

#include "desktop/devices/keymap.h"
#include "desktop/widgets/ui.h"

typedef struct {
    const Keymap *keymap;   /* NULL while hex digits are typed literally */
    const int8_t *joystick; /* may be NULL */
    uint16_t down, marked;
    const char *name; /* replaces "key" in the window's description */
    bool in_two_rows; /* 0 to 7 over 8 to F, as on the ETI 660 */
} KeypadLook;

/* Returns the key that was clicked, or NO_KEY. */
int part_keypad(Ui *ui, Box box, KeypadLook look);

/* Each is centred on x, y and returns true if it was clicked. */
bool part_toggle(Ui *ui, const char *name, int x, int y, bool up);
bool part_push_button(Ui *ui, const char *name, int x, int y, bool down);

void part_lamp(Ui *ui, const char *name, int x, int y, bool lit);

/* Draws two TIL311 digits, 108 by 72 units. */
void part_hex_display(Canvas *canvas, int x, int y, uint8_t value);

/* `wound` is the tape's position, from 0 to 100. */
void part_cassette(Canvas *canvas, Box box, const char *label, int wound);

#endif
