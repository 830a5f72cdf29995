#include "desktop/widgets/panel_parts.h"

enum {
    STEEL_DARK = 0x555A62,
    STEEL = 0xA9AFB8,
    STEEL_LIGHT = 0xECEFF3,
    CAP_SIDE = 0xB3AB96,
    CAP_LEGEND = 0x6B6554,
    LED_OFF = 0x4A1512,
    LED_GLASS = 0x2A0806,
};

static const char *joystick_mark(const int8_t *joystick, uint8_t key) {
    static const char *const marks[JOY_BUTTONS] = {
        [JOY_UP] = "↑", [JOY_DOWN] = "↓", [JOY_LEFT] = "←", [JOY_RIGHT] = "→", [JOY_FIRE] = "␣"};
    for (size_t direction = 0; joystick && direction < JOY_BUTTONS; direction++)
        if (joystick[direction] == (int8_t)key)
            return marks[direction];
    return "";
}

static void draw_key(Ui *ui, Box cell, uint8_t key, KeypadLook look) {
    Canvas *canvas = &ui->canvas;
    const char *label = look.keymap ? keymap_label(look.keymap, key) : "";
    const bool down = look.down >> key & 1;
    const bool marked = look.marked >> key & 1;
    const Box body = box_inset(cell, 4, 4);
    const Box cap = {body.x, body.y + (down ? 3 : 0), body.w, body.h - 4};
    const Ink resting = ui_hover(ui, cell) ? 0xFFFDF5 : INK_CREAM;
    if (marked)
        canvas_round(canvas, box_inset(cell, 1, 1), 10, INK_AMBER);
    canvas_round(canvas, body, 7, CAP_SIDE);
    canvas_round(canvas, cap, 7, down ? INK_AMBER : resting);
    Box face = box_inset(cap, 6, 2);
    if (cell.h < 56) { /* A short key has its two labels side by side. */
        canvas_printf(canvas, face, (Style){FACE_BOLD, 19, INK_BLACK, ALIGN_LEFT}, "%X", key);
        box_take_left(&face, 16);
        canvas_printf(canvas, face, (Style){FACE_SANS, 13, CAP_LEGEND, ALIGN_RIGHT}, "%s%s",
                      marked ? joystick_mark(look.joystick, key) : "", label);
        return;
    }
    const Box foot = box_take_bottom(&face, 18);
    if (look.in_two_rows) { /* A narrow key has its labels stacked. */
        const Style small = {FACE_SANS, 13, CAP_LEGEND, ALIGN_CENTRE};
        canvas_text(canvas, box_inset(foot, -6, 0), small, label);
        canvas_text(canvas, box_inset(box_take_bottom(&face, 14), -6, 0), inked(small, INK_BLUE),
                    marked ? joystick_mark(look.joystick, key) : "");
        canvas_printf(canvas, box_inset(face, -6, 0),
                      (Style){FACE_BOLD, 19, INK_BLACK, ALIGN_CENTRE}, "%X", key);
        return;
    }
    canvas_printf(canvas, face, (Style){FACE_BOLD, 24, INK_BLACK, ALIGN_CENTRE}, "%X", key);
    canvas_text(canvas, foot, (Style){FACE_SANS, 14, CAP_LEGEND, ALIGN_RIGHT}, label);
    if (marked)
        canvas_text(canvas, foot, (Style){FACE_BOLD, 16, INK_BLUE, ALIGN_LEFT},
                    joystick_mark(look.joystick, key));
}

int part_keypad(Ui *ui, Box box, KeypadLook look) {
    canvas_round(&ui->canvas, box, 10, 0x101318);
    const Box keys = box_inset(box, 6, 6);
    const int across = look.in_two_rows ? 8 : 4;
    const int down = HEX_KEYS / across;
    int clicked = NO_KEY;
    for (int i = 0; i < HEX_KEYS; i++) {
        const uint8_t key = look.in_two_rows ? (uint8_t)i : keypad_order[i];
        const Box cell = {keys.x + i % across * keys.w / across,
                          keys.y + i / across * keys.h / down, keys.w / across, keys.h / down};
        draw_key(ui, cell, key, look);
        ui_name(ui, cell, "%s %X", look.name ? look.name : "key", key);
        clicked = ui_click(ui, cell) ? key : clicked;
    }
    return clicked;
}

static bool draw_bushing(Ui *ui, const char *name, int x, int y, int radius) {
    const Box reach = {x - 17, y - 28, 34, 56};
    ui_name(ui, reach, "%s", name);
    canvas_disc(&ui->canvas, x, y + 2, radius + 1, ink_faded(0, 30));
    canvas_disc(&ui->canvas, x, y, radius + 1, STEEL_DARK);
    canvas_disc(&ui->canvas, x, y, radius, ui_hover(ui, reach) ? STEEL_LIGHT : STEEL);
    return ui_click(ui, reach);
}

bool part_toggle(Ui *ui, const char *name, int x, int y, bool up) {
    Canvas *canvas = &ui->canvas;
    const bool clicked = draw_bushing(ui, name, x, y, 11);
    const int tip = y + (up ? -18 : 18);
    const Box lever = {x - 4, MIN(y, tip) - 3, 8, 24};
    canvas_disc(canvas, x, y, 7, 0x2B2E33);
    canvas_round(canvas, (Box){lever.x + 2, lever.y + 3, lever.w + 2, lever.h + 3}, 5,
                 ink_faded(0, 25));
    canvas_round(canvas, box_inset(lever, -1, 0), 5, STEEL_DARK);
    canvas_disc(canvas, x, tip, 7, STEEL_DARK);
    canvas_round(canvas, box_inset(lever, 0, 1), 4, 0xCDD2D9);
    canvas_disc(canvas, x, tip, 6, STEEL_LIGHT);
    canvas_disc(canvas, x - 2, tip - 2, 2, 0xFFFFFF);
    return clicked;
}

bool part_push_button(Ui *ui, const char *name, int x, int y, bool down) {
    const bool clicked = draw_bushing(ui, name, x, y, 16);
    canvas_disc(&ui->canvas, x, y, 13, 0x3A0D0A);
    canvas_disc(&ui->canvas, x, y - !down * 2, 11 + !down, down ? 0x9C2118 : 0xD8352A);
    if (!down)
        canvas_disc(&ui->canvas, x - 4, y - 7, 3, ink_faded(0xFFFFFF, 45));
    return clicked;
}

void part_lamp(Ui *ui, const char *name, int x, int y, bool lit) {
    Canvas *canvas = &ui->canvas;
    ui_name(ui, (Box){x + 2, y + 2, 2, 2}, "%s lamp", name); /* This spot avoids the highlight. */
    for (int radius = 11; lit && radius < 20; radius += 2)
        canvas_disc(canvas, x, y, radius, ink_faded(INK_RED, 10));
    canvas_disc(canvas, x, y, 9, lit ? 0xB3261B : INK_BLACK);
    canvas_disc(canvas, x, y, 7, lit ? INK_RED : LED_OFF);
    canvas_disc(canvas, x - 2, y - 2, 2 + lit, ink_faded(0xFFFFFF, lit ? 75 : 25));
}

/* The TIL311 has LEDs only round the edge and across the middle of a 4 by 7 grid. */
static void draw_digit(Canvas *canvas, int x, int y, uint32_t digit) {
    static const uint32_t fitted = 0xF99F99F;
    static const uint32_t shapes[16] = {
        0x6999996, 0x1111111, 0xE11688F, 0xE11611E, 0x899F111, 0xF88E11E, 0x688E996, 0xF111111,
        0x6996996, 0x6997116, 0x699F999, 0xE99E99E, 0x7888887, 0xE99999E, 0xF88E88F, 0xF88E888};
    canvas_round(canvas, (Box){x, y, 52, 72}, 4, 0x4D0F0B);
    canvas_round(canvas, (Box){x + 2, y + 2, 48, 68}, 3, LED_GLASS);
    for (int dot = 0; dot < 28; dot++) {
        const uint32_t bit = 1U << (27 - dot);
        const int across = x + 14 + dot % 4 * 8;
        const int down = y + 12 + dot / 4 * 8;
        if (shapes[digit] & bit)
            canvas_disc(canvas, across, down, 6, ink_faded(INK_RED, 22));
        if (fitted & bit)
            canvas_disc(canvas, across, down, 3, shapes[digit] & bit ? 0xFF6B55 : 0x3D0E0B);
    }
}

void part_hex_display(Canvas *canvas, int x, int y, uint8_t value) {
    draw_digit(canvas, x, y, value >> 4);
    draw_digit(canvas, x + 56, y, value & 15);
}

void part_cassette(Canvas *canvas, Box box, const char *label, int wound) {
    canvas_round(canvas, box, 7, 0x30343B);
    Box paper = box_inset(box, 7, 7);
    canvas_round(canvas, paper, 4, INK_CREAM);
    canvas_text(canvas, box_inset(box_take_top(&paper, 22), 4, 0),
                (Style){FACE_SANS, 13, INK_BLACK, ALIGN_CENTRE}, label);
    canvas_fill(canvas, box_inset(paper, 0, paper.h / 4), 0xD9622B);
    const Box window = box_centred(paper, paper.w * 2 / 3, 32);
    canvas_round(canvas, window, 16, 0x15171B);
    for (int reel = 0; reel < 2; reel++) {
        const int x = reel ? window.x + window.w - 17 : window.x + 17;
        const int y = window.y + window.h / 2;
        canvas_disc(canvas, x, y, 9 + (reel ? wound : 100 - wound) * 6 / 100, 0x6A4527);
        canvas_disc(canvas, x, y, 8, INK_CREAM);
        canvas_disc(canvas, x, y, 4, 0x15171B);
    }
}
