#include "desktop/views/panel.h"

#include "desktop/devices/controls.h"

void panel_draw_keypad(Session *session, Ui *ui, Box box) {
    Player *player = session->player;
    const CosmacMachine *machine = player_machine(player);
    const KeypadLook look = {&session->keymap, player->stick.keys,
                             player_controls(player).keys | machine->board.keys,
                             player_polled_keys(player)};
    const int key = part_keypad(ui, box, look);
    if (key != NO_KEY)
        input_press(&player->input, machine, FINGER_MOUSE, key, SDL_GetModState() & KMOD_SHIFT);
}
