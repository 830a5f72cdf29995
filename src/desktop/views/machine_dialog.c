/* The machine picker. Nothing changes until the user takes the selected machine. */
#include "desktop/session/menus.h"
#include "desktop/session/programs.h"
#include "desktop/session/restart.h"
#include "desktop/views/dialogs.h"
#include "load/extract.h"
#include "load/kits.h"

enum { ROW_HEIGHT = 44, HEADING_HEIGHT = 24, OPTION_HEIGHT = 28, LABEL_WIDTH = 64, GAP = 6 };
enum { MOST_CHOICES = 24, ROWS = VARIANT_COUNT + KIT_COUNT };

static bool has_program(const Session *session) {
    return session->player && session->view != VIEW_LIBRARY;
}

/* The list has the historical variants, then the kits, and then the other variants. */
typedef struct {
    const Variant *variant;
    const Kit *kit;
} Row;

static Row row_at(int index) {
    const int historical = VARIANT_COWGOD;
    if (index >= historical && index < historical + KIT_COUNT)
        return (Row){kit_config(&kits[index - historical]).variant, &kits[index - historical]};
    return (Row){&variants[index < historical ? index : index - KIT_COUNT], NULL};
}

static int index_of(const Variant *variant, const Kit *kit) {
    int index = 0;
    while (row_at(index).kit != kit || (!kit && row_at(index).variant != variant))
        index++;
    return index;
}

static int running_row(const Session *session) {
    const Layout *layout = player_layout(session->player);
    return index_of(layout->variant, kit_wired_as(&layout->wiring));
}

static MachineConfig config_of(Row row) {
    return row.kit ? kit_config(row.kit) : (MachineConfig){.variant = row.variant};
}

/* A machine has the Membership Card's terminal until a better one is known. */
static TerminalWiring usual_terminal(void) {
    return kit_config(kit_named(span_of("membership-card"))).wiring.terminal;
}

/* On a kit, a CHIP-8 program keeps an interpreter, and a program with a terminal keeps one. */
static void select_row(MachineDialog *dialog, int index) {
    const Session *session = dialog->session;
    const CosmacMachine *running = has_program(session) ? player_machine(session->player) : NULL;
    MachineConfig *picked = &dialog->picked;
    *picked = config_of(row_at(index));
    if (running && running_row(session) == index) {
        *picked = extract_config(running);
    } else if (running && row_at(index).kit) {
        picked->bare = !running->software.has_interpreter || picked->wiring.terminal.flag;
        picked->finds_terminal = picked->bare && machine_has_terminal(running);
        if (picked->finds_terminal && !picked->wiring.terminal.flag)
            picked->wiring.terminal = usual_terminal();
    }
    dialog->row = index;
    dialog->has_moved = true;
    dialog->focus = NO_FOCUS;
}

void machine_dialog_enter(MachineDialog *dialog) {
    select_row(dialog, has_program(dialog->session) ? running_row(dialog->session)
                                                    : index_of(variant_default(), NULL));
}

static bool has_terminal(const MachineConfig *config) {
    return config->wiring.terminal.flag;
}

static Expansions boards_of(const MachineConfig *config) {
    return bit_changes_apply(config->expansions, config->variant->fitted);
}

/* A button that changes the selected machine's RAM, boards or interpreter. */
typedef struct {
    Phrase label;
    bool is_for_ram, is_on;
    MachineConfig result;
} Choice;

static size_t list_choices(const MachineConfig *picked, Choice *choices) {
    static const uint32_t sizes[] = {ELF_SMALL_RAM, KILOBYTE,     ELF_MEDIUM_RAM, 2 * KILOBYTE,
                                     3 * KILOBYTE,  4 * KILOBYTE, 8 * KILOBYTE,   16 * KILOBYTE,
                                     32 * KILOBYTE, 64 * KILOBYTE};
    const Variant *variant = picked->variant;
    size_t count = 0;
    const bool has_ranges = !pages_are_empty(&picked->wiring.ram);
    if (has_ranges)
        choices[count++] = (Choice){describe_pages(&picked->wiring.ram), true, true, *picked};
    for (size_t i = 0; i < COUNT(sizes) && !has_ranges; i++) {
        Choice choice = {describe_ram_roughly(sizes[i]), true, sizes[i] == config_ram_size(picked),
                         *picked};
        choice.result.ram_size = sizes[i] == variant->ram_size ? 0 : sizes[i];
        if (config_check(&choice.result, &(Error){0}))
            choices[count++] = choice;
    }
    for (size_t i = 0; i < expansion_names.count; i++) {
        const NamedBit *board = &expansion_names.items[i];
        Choice choice = {.is_on = boards_of(picked) & board->bit, .result = *picked};
        FORMAT(choice.label.text, "%s", expansion_title(board->bit));
        choice.result.expansions =
            bit_changes_between(variant->fitted, expansions_toggle(boards_of(picked), board->bit));
        if (config_check(&choice.result, &(Error){0}))
            choices[count++] = choice;
    }
    Choice terminal = {{"Terminal"}, false, has_terminal(picked), *picked};
    terminal.result.finds_terminal = !terminal.is_on;
    terminal.result.wiring.terminal = terminal.is_on ? (TerminalWiring){0} : usual_terminal();
    if (variant->board->is_rewirable && picked->bare && config_check(&terminal.result, &(Error){0}))
        choices[count++] = terminal;
    Choice bare = {{"No interpreter"}, false, picked->bare, *picked};
    bare.result.bare = !picked->bare;
    if (!config_check(&bare.result, &(Error){0}))
        bare.result.ram_size = 0;
    if (board_can_seek(variant->board))
        choices[count++] = bare;
    return count;
}

/* Returns the height. With no room in `box`, it only measures. */
static int draw_choices(MachineDialog *dialog, Box box) {
    Choice choices[MOST_CHOICES];
    const size_t count = list_choices(&dialog->picked, choices);
    Canvas *canvas = &dialog->ui->canvas;
    Box row = {0};
    int height = 0;
    for (size_t i = 0; i < count; i++) {
        const int width = ui_row_button_width(dialog->ui, choices[i].label.text, "") - GAP;
        const bool has_label = !i || choices[i].is_for_ram != choices[i - 1].is_for_ram;
        if (has_label || row.w < width) {
            row = (Box){box.x, box.y + height, box.w, OPTION_HEIGHT};
            height += OPTION_HEIGHT + GAP;
            const Box label = box_take_left(&row, LABEL_WIDTH);
            if (has_label && box.h)
                canvas_text(canvas, label, style_note, choices[i].is_for_ram ? "RAM" : "Options");
        }
        const Box button = box_take_left(&row, width);
        box_take_left(&row, GAP);
        if (box.h && dialog->focus == (int)i)
            canvas_round(canvas, box_inset(button, -2, -2), 8, INK_CREAM);
        if (box.h && ui_button(dialog->ui, button, choices[i].label.text, choices[i].is_on))
            dialog->picked = choices[i].result;
    }
    return MAX(height, 2 * (OPTION_HEIGHT + GAP)) - GAP;
}

static Caption describe_equipment(const MachineConfig *config) {
    const BoardType *board = config->variant->board;
    Caption words;
    FORMAT(words.text, "%s", describe_ram_roughly(config_ram_size(config)).text);
    if (wiring_wire(&config->wiring, WIRE_SWITCHES))
        APPEND(words.text, "%s%s",
               board->has_front_panel ? ", switches and hex display" : ", keypad",
               board->cassette ? ", cassette" : "");
    APPEND(words.text, "%s", has_terminal(config) ? ", terminal" : "");
    for (size_t i = 0; i < expansion_names.count; i++)
        if (boards_of(config) & expansion_names.items[i].bit)
            APPEND(words.text, ", %s", expansion_names.items[i].description);
    return words;
}

static void take(MachineDialog *dialog, bool is_empty) {
    Session *session = dialog->session;
    if (!is_empty && has_program(session))
        restart_on_machine(session, &dialog->picked);
    else if (dialog->picked.variant->board->is_historical)
        programs_open_empty(session, &dialog->picked);
    else
        return;
    dialog_close(session);
}

static void draw_row(MachineDialog *dialog, Box row, int index) {
    Ui *ui = dialog->ui;
    const Variant *variant = row_at(index).variant;
    const Kit *kit = row_at(index).kit;
    const bool is_selected = index == dialog->row;
    const MachineConfig config = is_selected ? dialog->picked : config_of(row_at(index));
    const Ink resting = variant->board->is_historical ? INK_RAISED : INK_VIOLET_DARK;
    if (is_selected)
        canvas_round(&ui->canvas, row, 8, INK_AMBER);
    canvas_round(&ui->canvas, box_inset(row, 2, 2), 6, ui_hover(ui, row) ? INK_HOVER : resting);
    ui_name(ui, row, "machine %s%s", kit ? kit->name : variant->name,
            is_selected ? " selected" : "");
    Box rest = box_inset(row, 12, 4);
    Box head = box_take_top(&rest, 20);
    box_take_left(&head,
                  12 + canvas_text(&ui->canvas, head, (Style){FACE_BOLD, 15, INK_CREAM, ALIGN_LEFT},
                                   kit ? kit->title : variant->title));
    canvas_text(&ui->canvas, box_take_right(&head, 48),
                (Style){FACE_SANS, 12, INK_DIM, ALIGN_RIGHT},
                kit ? "" : menu_shortcut_of(dialog->session, action_change_variant(variant)).text);
    canvas_text(&ui->canvas, head, (Style){FACE_SANS, 13, INK_AMBER, ALIGN_LEFT},
                describe_equipment(&config).text);
    const char *description = config.bare
                                  ? "With no interpreter, this machine runs programs in 1802 code."
                                  : variant->description;
    canvas_text(&ui->canvas, rest, (Style){FACE_SANS, 13, INK_DIM, ALIGN_LEFT},
                kit ? kit->description : description);
    if (!ui_click(ui, row))
        return;
    if (!is_selected)
        select_row(dialog, index);
    else if (ui->doubled)
        take(dialog, false);
}

static bool is_historical(int index) {
    return row_at(index).variant->board->is_historical;
}

/* The machines that are not historical come under a heading. */
static int top_of(int index) {
    return index * ROW_HEIGHT + (is_historical(index) ? 0 : HEADING_HEIGHT);
}

static void draw_list(MachineDialog *dialog, Box box) {
    Ui *ui = dialog->ui;
    const int selected = top_of(dialog->row);
    if (dialog->has_moved)
        dialog->scroll = CLAMP(dialog->scroll, selected + ROW_HEIGHT - box.h, selected);
    dialog->has_moved = false;
    dialog->scroll += ui_wheel(ui, box) * ROW_HEIGHT;
    ui_scroll_bar(ui, box_take_right(&box, 14), top_of(ROWS - 1) + ROW_HEIGHT, box.h,
                  &dialog->scroll);
    ui_clip(ui, &box);
    for (int index = 0; index < ROWS; index++) {
        const Box row = {box.x, box.y + top_of(index) - dialog->scroll, box.w, ROW_HEIGHT};
        if (index && is_historical(index - 1) != is_historical(index))
            canvas_text(&ui->canvas,
                        (Box){row.x + 4, row.y - HEADING_HEIGHT, row.w, HEADING_HEIGHT}, style_note,
                        "Not historical: later CHIP-8, on a fast 1802 that never existed");
        if (row.y + row.h > box.y && row.y < box.y + box.h)
            draw_row(dialog, row, index);
    }
    ui_clip(ui, NULL);
}

static void detect(Session *session) {
    dialog_close(session);
    session_do(session, DO_DETECT_MACHINE, 0);
}

static bool can_detect(const Session *session) {
    return has_program(session) && player_request(session->player)->program.given;
}

static void draw_buttons(MachineDialog *dialog, Box row) {
    Session *session = dialog->session;
    const bool moves = has_program(session);
    if (moves && ui_row_button(dialog->ui, &row, "Use for this program", "Enter", true))
        take(dialog, false);
    if (!dialog->picked.variant->board->is_historical && !moves)
        canvas_text(&dialog->ui->canvas, row, style_note,
                    "Nothing can be keyed in here. Open a program first.");
    if (dialog->picked.variant->board->is_historical &&
        ui_row_button(dialog->ui, &row, "Start empty", moves ? "Shift+Enter" : "Enter", !moves))
        take(dialog, true);
    if (can_detect(session) && ui_row_button(dialog->ui, &row, "Detect", "Alt+0", false))
        detect(session);
    canvas_text(&dialog->ui->canvas, row, (Style){FACE_SANS, 12, INK_FAINT, ALIGN_RIGHT},
                "Arrows and Space choose");
}

void machine_dialog_draw(MachineDialog *dialog) {
    const int height = CLAMP(dialog->ui->canvas.bounds.h - 16, DIALOG_HEIGHT, 730);
    Box rest = dialog_frame(dialog->session, dialog->ui, DIALOG_WIDTH, height, "Choose a machine",
                            "Cancel");
    const Box buttons = box_take_bottom(&rest, 32);
    box_take_bottom(&rest, GAP + 4);
    const Box choices = box_take_bottom(&rest, draw_choices(dialog, (Box){rest.x, 0, rest.w, 0}));
    box_take_bottom(&rest, GAP + 2);
    draw_list(dialog, rest);
    draw_choices(dialog, choices);
    draw_buttons(dialog, buttons);
}

void machine_dialog_on_key(MachineDialog *dialog, const SDL_KeyboardEvent *event) {
    Choice choices[MOST_CHOICES];
    const int count = (int)list_choices(&dialog->picked, choices);
    const SDL_Keycode key = keymap_shortcut_key(&event->keysym);
    for (const Variant *variant = variants; variant < variants + VARIANT_COUNT; variant++)
        if (key == variant->shortcut)
            select_row(dialog, index_of(variant, NULL));
    if (key == SDLK_ESCAPE) {
        dialog_close(dialog->session);
    } else if (key == SDLK_UP || key == SDLK_DOWN) {
        select_row(dialog, (dialog->row + (key == SDLK_UP ? ROWS - 1 : 1)) % ROWS);
    } else if (key == SDLK_LEFT) {
        dialog->focus = dialog->focus > 0 ? dialog->focus - 1 : count - 1;
    } else if (key == SDLK_RIGHT || key == SDLK_TAB) {
        dialog->focus = (dialog->focus + 1) % count;
    } else if (key == SDLK_SPACE && dialog->focus != NO_FOCUS && dialog->focus < count) {
        dialog->picked = choices[dialog->focus].result;
        /* A machine with no interpreter has more sizes of RAM, which come before the focus. */
        dialog->focus += (int)list_choices(&dialog->picked, choices) - count;
    } else if (key == SDLK_0 && can_detect(dialog->session)) {
        detect(dialog->session);
    } else if ((key == SDLK_RETURN || key == SDLK_KP_ENTER) && !event->repeat) {
        take(dialog, event->keysym.mod & KMOD_SHIFT);
    }
}
