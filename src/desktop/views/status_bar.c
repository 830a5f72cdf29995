#include "desktop/views/status_bar.h"

#include "player/pace.h"

static Phrase describe_speed(const Player *player, Load load) {
    Phrase phrase = {"Paused"};
    if (player->rewinding)
        FORMAT(phrase.text, "Rewinding");
    else if (load.is_busy)
        FORMAT(phrase.text, "Speed %.0f%%", 100 * pace_speed(player) * load.keeping_up);
    return phrase;
}

static Phrase describe_machine(const Layout *layout, Expansions fitted) {
    Phrase phrase;
    if (variant_is_turbo(layout->variant))
        FORMAT(phrase.text, "%s, not historical", layout->variant->name);
    else
        FORMAT(phrase.text, "%s, %s%s", layout->variant->name,
               describe_ram_size(layout->ram_size).text,
               layout->ram_size < KILOBYTE ? " bytes" : "");
    if (fitted)
        APPEND(phrase.text, ", with %s", refit_list((Refit){.added = fitted}).text);
    APPEND(phrase.text, "%s", layout->has_interpreter ? "" : ", no interpreter");
    return phrase;
}

void status_bar_draw(const Session *session, Ui *ui, Box box, Load load) {
    Canvas *canvas = &ui->canvas;
    const Captures *captures = &session->captures;
    canvas_fill(canvas, box, INK_BAR);
    Box rest = box_inset(box, 16, 0);
    if (session->view == VIEW_LIBRARY) {
        canvas_printf(canvas, rest, style_note,
                      "Arrows choose     Enter or a click opens     Tab changes list     Or drop a "
                      "file on this window%s",
                      session->player ? "     Esc goes back" : "");
        return;
    }
    const CosmacMachine *machine = player_machine(session->player);
    const Layout *layout = &session->player->debugger.layout;
    const bool usual =
        load.is_busy && !session->player->rewinding && pace_speed(session->player) == 1;
    canvas_text(canvas, box_take_right(&rest, 120),
                aligned(inked(style_note, usual ? INK_DIM : INK_AMBER), ALIGN_RIGHT),
                describe_speed(session->player, load).text);
    canvas_printf(canvas, box_take_right(&rest, 160), aligned(style_note, ALIGN_RIGHT),
                  "Slot %u     %s", session->slot,
                  clock_text(clock_time_of(cosmac_clock(machine), machine->frame, 1)).text);
    if (captures->gif.encoder || captures->sound.encoder || captures->tape.encoder ||
        session->record.text[0])
        canvas_printf(canvas, box_take_right(&rest, 280),
                      aligned(inked(style_note, INK_RED), ALIGN_RIGHT), "● Recording%s%s%s%s",
                      captures->gif.encoder ? " GIF" : "", captures->sound.encoder ? " sound" : "",
                      captures->tape.encoder ? " tape" : "",
                      session->record.text[0] ? " keys" : "");
    box_take_left(
        &rest, 24 + canvas_text(canvas, rest, inked(style_note, INK_CREAM), session->file.title));
    canvas_printf(canvas, rest, style_note, "%s     %s",
                  describe_machine(layout, machine->board.fitted).text,
                  load.has_sound ? "" : "No sound device");
}

void toast_draw(const Toast *toast, Ui *ui, Box area) {
    enum { WIDEST = 860, PADDING = 16 };
    Canvas *canvas = &ui->canvas;
    const char *words = buffer_text(&toast->text);
    const int width = MIN(canvas_text_width(canvas, style_body, words), WIDEST);
    const int height = canvas_paragraph(canvas, (Box){0, 0, width, 0}, style_body, words);
    const Box text = {area.x + 2 * PADDING, area.y + area.h - height - PADDING - 4, width, height};
    canvas_round(canvas, box_inset(text, -PADDING, -8), 10, toast->is_error ? INK_ALARM : INK_BLUE);
    canvas_paragraph(canvas, text, style_body, words);
}
