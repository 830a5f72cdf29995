#include "desktop/devices/controls.h"

enum { AXIS_PRESS = 16000, AXIS_RELEASE = 12000 };

bool controls_on_key(Player *player, const Keymap *keymap, const SDL_KeyboardEvent *event) {
    static const SDL_Scancode arrows[STICK_WAYS] = {[STICK_UP] = SDL_SCANCODE_UP,
                                                    [STICK_DOWN] = SDL_SCANCODE_DOWN,
                                                    [STICK_LEFT] = SDL_SCANCODE_LEFT,
                                                    [STICK_RIGHT] = SDL_SCANCODE_RIGHT,
                                                    [STICK_FIRE] = SDL_SCANCODE_SPACE};
    const SDL_Scancode scancode = event->keysym.scancode;
    int key = keymap_hex_key(keymap, scancode);
    for (size_t way = 0; way < STICK_WAYS && key == NO_KEY; way++)
        key = scancode == arrows[way] ? player->stick.keys[way] : NO_KEY;
    if (key == NO_KEY && scancode == SDL_SCANCODE_RETURN && player_wiring(player)->has_front_panel)
        key = IN_BUTTON;
    if (key == NO_KEY || event->keysym.mod & (KMOD_CTRL | KMOD_ALT | KMOD_GUI))
        return false;
    if (!event->repeat)
        input_press(&player->input, player_machine(player), scancode, key,
                    event->keysym.mod & KMOD_SHIFT);
    return true;
}

static Way way_of_button(uint8_t button) {
    static const uint8_t pad[STICK_FIRE] = {[STICK_UP] = SDL_CONTROLLER_BUTTON_DPAD_UP,
                                            [STICK_DOWN] = SDL_CONTROLLER_BUTTON_DPAD_DOWN,
                                            [STICK_LEFT] = SDL_CONTROLLER_BUTTON_DPAD_LEFT,
                                            [STICK_RIGHT] = SDL_CONTROLLER_BUTTON_DPAD_RIGHT};
    for (Way way = 0; way < STICK_FIRE; way++)
        if (button == pad[way])
            return way;
    return button <= SDL_CONTROLLER_BUTTON_Y ? STICK_FIRE : STICK_WAYS;
}

static void lean(Player *player, Way way, int amount) {
    const size_t finger = FINGER_AXIS + (size_t)way;
    if (amount > AXIS_PRESS && !player->input.holding[finger])
        input_hold(&player->input, finger, player->stick.keys[way]);
    else if (amount < AXIS_RELEASE)
        input_hold(&player->input, finger, NO_KEY);
}

bool controls_on_gamepad(Player *player, const SDL_Event *event) {
    if (event->type == SDL_CONTROLLERAXISMOTION && event->caxis.axis <= SDL_CONTROLLER_AXIS_LEFTY) {
        const bool upright = event->caxis.axis == SDL_CONTROLLER_AXIS_LEFTY;
        lean(player, upright ? STICK_UP : STICK_LEFT, -event->caxis.value);
        lean(player, upright ? STICK_DOWN : STICK_RIGHT, event->caxis.value);
        return true;
    }
    const bool pressed = event->type == SDL_CONTROLLERBUTTONDOWN;
    const Way way = pressed || event->type == SDL_CONTROLLERBUTTONUP
                        ? way_of_button(event->cbutton.button)
                        : STICK_WAYS;
    if (way != STICK_WAYS)
        input_hold(&player->input, FINGER_PAD + (size_t)way,
                   pressed ? player->stick.keys[way] : NO_KEY);
    return way != STICK_WAYS;
}
