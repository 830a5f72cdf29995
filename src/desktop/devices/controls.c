#include "desktop/devices/controls.h"

enum { AXIS_PRESS = 16000, AXIS_RELEASE = 12000 };

static bool has_second_keypad(const Player *player) {
    return player_machine(player)->board.fitted & FIT_KEYPAD;
}

/* P and L stay shortcuts until the program asks about their keys. */
static int second_key(const Player *player, SDL_Scancode scancode) {
    const int key = keymap_hex_key(&keymap_second, scancode);
    const bool is_shortcut = scancode == SDL_SCANCODE_P || scancode == SDL_SCANCODE_L;
    if (key == NO_KEY || !has_second_keypad(player) ||
        (is_shortcut && !(player->watch->second_keys_polled >> key & 1)))
        return NO_KEY;
    return SECOND_KEYPAD + key;
}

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
    if (key == NO_KEY && scancode == SDL_SCANCODE_RETURN &&
        (player_wiring(player)->has_front_panel || player_wiring(player)->has_step_key))
        key = IN_BUTTON;
    if (key == NO_KEY)
        key = second_key(player, scancode);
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

/* A gamepad, and the keypad that it works. */
typedef struct {
    Player *player;
    bool is_second;
} Pad;

/* Any that was plugged in after another is the second, if there is a keypad for it. */
static Pad pad_of(Player *player, SDL_JoystickID id) {
    Pad pad = {player, false};
    for (int i = 0; i < SDL_NumJoysticks() && has_second_keypad(player); i++)
        pad.is_second |= SDL_IsGameController(i) && SDL_JoystickGetDeviceInstanceID(i) < id;
    return pad;
}

static size_t finger_of(Pad pad, size_t first, Way way) {
    return first + (size_t)way + (pad.is_second ? FINGERS_OF_A_PAD : 0U);
}

static int key_of(Pad pad, Way way) {
    const int8_t key = pad.player->stick.keys[way];
    return key != NO_KEY && pad.is_second ? SECOND_KEYPAD + key : key;
}

static void lean(Pad pad, Way way, int amount) {
    Input *input = &pad.player->input;
    const size_t finger = finger_of(pad, FINGER_AXIS, way);
    if (amount > AXIS_PRESS && !input->holding[finger])
        input_hold(input, finger, key_of(pad, way));
    else if (amount < AXIS_RELEASE)
        input_hold(input, finger, NO_KEY);
}

bool controls_on_gamepad(Player *player, const SDL_Event *event) {
    const Pad pad = pad_of(player, event->cbutton.which);
    if (event->type == SDL_CONTROLLERAXISMOTION && event->caxis.axis <= SDL_CONTROLLER_AXIS_LEFTY) {
        const bool upright = event->caxis.axis == SDL_CONTROLLER_AXIS_LEFTY;
        lean(pad, upright ? STICK_UP : STICK_LEFT, -event->caxis.value);
        lean(pad, upright ? STICK_DOWN : STICK_RIGHT, event->caxis.value);
        return true;
    }
    const bool pressed = event->type == SDL_CONTROLLERBUTTONDOWN;
    const Way way = pressed || event->type == SDL_CONTROLLERBUTTONUP
                        ? way_of_button(event->cbutton.button)
                        : STICK_WAYS;
    if (way != STICK_WAYS)
        input_hold(&player->input, finger_of(pad, FINGER_PAD, way),
                   pressed ? key_of(pad, way) : NO_KEY);
    return way != STICK_WAYS;
}
