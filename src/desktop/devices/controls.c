#include "desktop/devices/controls.h"

enum { AXIS_PRESS = 16000, AXIS_RELEASE = 12000 };

static bool is_held(const Hands *hands, int key) {
    return memchr(hands->holding, key + 1, sizeof hands->holding) != NULL;
}

static void send(Game *game, int key, bool down) {
    if (game && key == IN_BUTTON)
        game_input(game, COSMAC_IN_BUTTON, down);
    else if (game)
        game_input(game, down ? COSMAC_KEY_DOWN : COSMAC_KEY_UP, (uint8_t)key);
}

void hands_hold(Hands *hands, Game *game, size_t finger, int key) {
    const int old = hands->holding[finger] - 1;
    if (old == key)
        return;
    if (key != NO_KEY && !is_held(hands, key))
        send(game, key, true);
    hands->holding[finger] = (uint8_t)(key + 1);
    if (old != NO_KEY && !is_held(hands, old))
        send(game, old, false);
}

void hands_press(Hands *hands, Game *game, size_t finger, int key, bool shifted) {
    const Controls controls = game_controls(game);
    /* A byte has two digits, and in LOAD every press of IN stores one. */
    if (!game_wiring(game)->has_keypad && key < HEX_KEYS &&
        (shifted || (controls.load && !controls.run)))
        game_input(game, COSMAC_SWITCH_BYTE, (uint8_t)(controls.switches << 4 | key));
    else
        hands_hold(hands, game, finger, key);
}

void hands_let_go(Hands *hands, Game *game) {
    for (size_t finger = 0; finger < FINGER_COUNT; finger++)
        hands_hold(hands, game, finger, NO_KEY);
}

void hands_reconcile(const Hands *hands, Game *game) {
    const Controls controls = game_controls(game);
    for (int key = 0; key < HEX_KEYS; key++)
        if (is_held(hands, key) != (controls.keys >> key & 1))
            send(game, key, is_held(hands, key));
    if (controls.in && !controls.keys && !is_held(hands, IN_BUTTON))
        send(game, IN_BUTTON, false);
}

void hands_aim(Hands *hands, uint16_t polled) {
    hands->aimed_for = polled ? polled : hands->aimed_for;
    keymap_aim_stick(&hands->keymap, hands->aimed_for, hands->stick);
}

bool hands_on_key(Hands *hands, Game *game, const SDL_KeyboardEvent *event) {
    static const SDL_Scancode arrows[STICK_COUNT] = {SDL_SCANCODE_UP, SDL_SCANCODE_DOWN,
                                                     SDL_SCANCODE_LEFT, SDL_SCANCODE_RIGHT,
                                                     SDL_SCANCODE_SPACE};
    const SDL_Scancode scancode = event->keysym.scancode;
    int key = keymap_hex_key(&hands->keymap, scancode);
    for (size_t way = 0; way < STICK_COUNT && key == NO_KEY; way++)
        key = scancode == arrows[way] ? hands->stick[way] : NO_KEY;
    if (key == NO_KEY && scancode == SDL_SCANCODE_RETURN && !game_wiring(game)->has_keypad)
        key = IN_BUTTON;
    if (key == NO_KEY || event->keysym.mod & (KMOD_CTRL | KMOD_ALT | KMOD_GUI))
        return false;
    if (!event->repeat)
        hands_press(hands, game, scancode, key, event->keysym.mod & KMOD_SHIFT);
    return true;
}

static Stick stick_of_button(uint8_t button) {
    if (button >= SDL_CONTROLLER_BUTTON_DPAD_UP && button <= SDL_CONTROLLER_BUTTON_DPAD_RIGHT)
        return (Stick)(button - SDL_CONTROLLER_BUTTON_DPAD_UP);
    return button <= SDL_CONTROLLER_BUTTON_Y ? STICK_FIRE : STICK_COUNT;
}

static void lean(Hands *hands, Game *game, Stick way, int amount) {
    const size_t finger = FINGER_AXIS + (size_t)way;
    if (amount > AXIS_PRESS && !hands->holding[finger])
        hands_hold(hands, game, finger, hands->stick[way]);
    else if (amount < AXIS_RELEASE)
        hands_hold(hands, game, finger, NO_KEY);
}

bool hands_on_gamepad(Hands *hands, Game *game, const SDL_Event *event) {
    if (event->type == SDL_CONTROLLERAXISMOTION && event->caxis.axis <= SDL_CONTROLLER_AXIS_LEFTY) {
        const bool upright = event->caxis.axis == SDL_CONTROLLER_AXIS_LEFTY;
        lean(hands, game, upright ? STICK_UP : STICK_LEFT, -event->caxis.value);
        lean(hands, game, upright ? STICK_DOWN : STICK_RIGHT, event->caxis.value);
        return true;
    }
    const bool pressed = event->type == SDL_CONTROLLERBUTTONDOWN;
    const Stick way = pressed || event->type == SDL_CONTROLLERBUTTONUP
                          ? stick_of_button(event->cbutton.button)
                          : STICK_COUNT;
    if (way != STICK_COUNT)
        hands_hold(hands, game, FINGER_PAD + (size_t)way, pressed ? hands->stick[way] : NO_KEY);
    return way != STICK_COUNT;
}
