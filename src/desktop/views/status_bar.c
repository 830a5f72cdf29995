#include "desktop/views/bars.h"
#include "player/player.h"

static Phrase describe_speed(const Player *player, HostStatus host) {
    Phrase phrase = {"Paused"};
    if (player_status(player).is_rewinding)
        FORMAT(phrase.text, "Rewinding");
    else if (host.is_busy)
        FORMAT(phrase.text, "Speed %.0f%%", 100 * player_speed(player) * host.on_time_share);
    return phrase;
}

static void draw_for_library(const Session *session, Canvas *canvas, Box rest) {
    Phrase keypad = {"Keypad:"};
    for (size_t i = 0; i < HEX_KEYS; i++)
        APPEND(keypad.text, "%s%s", i % 4 ? "" : " ",
               keymap_label(&session->settings.keymap, keypad_order[i]));
    box_take_right(&rest,
                   16 + canvas_text(canvas, rest, aligned(style_note, ALIGN_RIGHT), keypad.text));
    canvas_printf(canvas, rest, style_note,
                  "Enter or a double click opens     Tab switches lists%s",
                  rest.w > 700 ? "     Or drop a file or a folder here" : "");
}

static void write_right(Canvas *canvas, Box *rest, Ink ink, const char *text) {
    if (*text)
        box_take_right(rest, 20 + canvas_text(canvas, *rest,
                                              aligned(inked(style_note, ink), ALIGN_RIGHT), text));
}

static Phrase describe_recordings(const Session *session) {
    const Captures *captures = &session->captures;
    Phrase what;
    Phrase words = {""};
    FORMAT(what.text, "%s%s%s%s", captures->gif.encoder ? " GIF" : "",
           captures->sound.encoder ? " sound" : "", captures->tape.encoder ? " tape" : "",
           session->record.text[0] ? " keys" : "");
    if (what.text[0])
        FORMAT(words.text, "● Recording%s", what.text);
    return words;
}

void status_bar_draw(const Session *session, Ui *ui, Box box, HostStatus host) {
    Canvas *canvas = &ui->canvas;
    canvas_fill(canvas, box, INK_BAR);
    Box rest = box_inset(box, 16, 0);
    if (session->view == VIEW_LIBRARY) {
        draw_for_library(session, canvas, rest);
        return;
    }
    const CosmacMachine *machine = player_machine(session->player);
    const bool usual = host.is_busy && !player_status(session->player).is_rewinding &&
                       player_speed(session->player) == 1;
    const char *silence = session_setting(session, SETTING_MUTE) ? "Muted" : "";
    canvas_text(canvas, box_take_right(&rest, 110),
                aligned(inked(style_note, usual ? INK_DIM : INK_AMBER), ALIGN_RIGHT),
                describe_speed(session->player, host).text);
    canvas_printf(canvas, box_take_right(&rest, 120), aligned(style_note, ALIGN_RIGHT),
                  "Slot %u     %s", session->slot, machine_time_text(machine).text);
    write_right(canvas, &rest, INK_AMBER, host.has_sound ? silence : "No sound device");
    write_right(canvas, &rest, INK_RED, describe_recordings(session).text);
    write_right(canvas, &rest, INK_RED, session->file.is_stale ? "Old code" : "");
    const Box name = {rest.x, rest.y, rest.w / 2, rest.h};
    box_take_left(&rest, 20 + canvas_text(canvas, name, inked(style_note, INK_CREAM),
                                          session->file.title.name));
    canvas_text(canvas, rest, style_note, machine_caption(machine).text);
}
