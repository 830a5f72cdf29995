#include "web/page.h"

#include "machine/state.h"
#include "player/choice.h"
#include "player/pace.h"
#include "player/player.h"
#include "recognise/title.h"

static void put(const char *name, const char *value, Buffer *out) {
    buffer_printf(out, "%s\t", name);
    text_escape(span_of(value), false, out);
    buffer_append_byte(out, '\n');
}

static void facts_of_catalogue(Buffer *out) {
    for (const Example *each = examples; each < examples + example_count; each++)
        if (each->input != EXAMPLE_NEEDS_TAPE)
            buffer_printf(out, "example\t%s\t%s\n", each->name, each->title);
    for (const Variant *each = variants; each < variants + VARIANT_COUNT; each++)
        buffer_printf(out, "variant\t%s\t%s%s\n", each->name, each->title,
                      each->board->is_historical ? "" : " (not historical)");
}

static void put_names(const Player *player, Buffer *out) {
    const OpenRequest *request = &player->request;
    const Variant *variant = player->debugger.layout.variant;
    const Title title =
        title_of(input_file_name(request->state.given ? &request->state : &request->program), NULL);
    put("title", request->example ? request->example->title : title.name, out);
    put("credit", request->example ? request->example->credit : title.credit, out);
    put("instructions",
        request->example && request->example->input == EXAMPLE_TAKES_KEYS ? request->example->keys
                                                                          : "",
        out);
    put("machine", variant->title, out);
    buffer_printf(out, "historical\t%d\n", variant->board->is_historical);
}

/* With the variant that its button would change to. */
static void put_notice(const Player *player, const Detection *detection, Buffer *out) {
    const Variant *running = player->debugger.layout.variant;
    const Variant *vip = variant_default();
    const Finding *fault = &player->checker->fault;
    char words[sizeof detection->why + sizeof(Phrase)] = "";
    const Variant *offer = NULL;
    if (player_shows_fault(player) && (!detection->variant || running == detection->variant)) {
        FORMAT(words, "%s.", fault->cause);
        offer = fault->problem == PROBLEM_NEEDS_VARIANT ? variant_find(fault->value) : NULL;
    } else if (!detection->why[0] || player->request.example) {
        return;
    } else if (running != detection->variant) {
        FORMAT(words, "%s %s.",
               detection->variant ? "This machine is your choice."
                                  : "No machine here can run this.",
               detection->why);
        offer = detection->variant;
    } else if (running != vip) {
        FORMAT(words, "Running as %s%s. %s.", running->title,
               !running->board->is_historical ? ", not on a real machine" : "", detection->why);
        offer = vip;
    } else if (detection->wanted_speed) {
        FORMAT(words, "%s.", detection->why);
        offer = &variants[VARIANT_OCTO];
    }
    put("notice", words, out);
    if (offer)
        buffer_printf(out, "offer\t%s\t%s\n", offer->name, offer->title);
}

static void put_keys(const Player *player, Buffer *out) {
    const Joystick *joystick = &player->joystick;
    const Board *board = &player_machine(player)->board;
    const bool wants_any =
        activity_of(player_machine(player), &player->debugger.layout).kind == ACTIVITY_KEY_WAIT;
    buffer_printf(out, "held\t%u\npolled\t%u\nways", board->controls.keys,
                  wants_any ? UINT16_MAX : player_polled_keys(player));
    for (JoyButton way = 0; way < JOY_BUTTONS; way++)
        buffer_printf(out, "\t%d", joystick_is_sure(joystick, way) ? joystick->keys[way] : NO_KEY);
    buffer_printf(out, "\nsecond");
    for (JoyButton way = 0; way < JOY_BUTTONS; way++)
        buffer_printf(out, "\t%d", joystick->known.of[1][way]);
    buffer_append_byte(out, '\n');
    put("button", player_board(player)->in_button ? player_board(player)->in_button : "", out);
}

static void facts_of_game(const Player *player, const Choice *choice, Buffer *out) {
    const CosmacMachine *machine = player_machine(player);
    const CosmacScreen screen = player->phosphor.bitmap.screen;
    put_names(player, out);
    put_notice(player, &choice->detection, out);
    put_keys(player, out);
    buffer_printf(out, "screen\t%u\t%u\t%u\n", screen.width, screen.lines, screen.rows);
    buffer_printf(out, "q\t%d\npaused\t%d\n", machine->board.cpu.q, player_is_paused(player));
    put("time",
        clock_text((uint64_t)((double)machine->frame * clock_frame_seconds(cosmac_clock(machine))))
            .text,
        out);
    if (player_board(player)->has_front_panel)
        buffer_printf(out, "digits\t%02X\t%02X\n", machine->board.output,
                      player_controls(player).switches);
}

enum { PERSISTENCE = 40, VOLUME = 50, TEXTS_ROOM = 4096 };

static const HintText hint_text = {
    .hints = {[PROBLEM_NEEDS_VARIANT] = "; choose another machine",
              [PROBLEM_NEEDS_BARE] = "; let the machine be chosen for you",
              [PROBLEM_NEEDS_AUTO] = "; let the machine be chosen for you",
              [PROBLEM_NEEDS_RAM] = "; let the machine be chosen for you",
              [PROBLEM_IS_RECORDING] =
                  "; the desktop app reads tapes, and can save what is on them"}};

static struct {
    Player *player;
    Choice choice;
    Preferences preferences;
    Buffer room, answer, message;
} page;

uint8_t *page_room(uint32_t size) {
    buffer_free(&page.room);
    return size <= PROGRAM_FILE_LIMIT + TEXTS_ROOM ? buffer_extend(&page.room, size) : NULL;
}

uint32_t page_answer_size(void) {
    return (uint32_t)page.answer.size;
}

static Buffer *fresh_answer(void) {
    buffer_truncate(&page.answer, 0);
    return &page.answer;
}

/* Frees the notes. */
static bool conclude(bool succeeded, Notes *notes, const Error *error) {
    buffer_free(&page.message);
    if (succeeded || error->kind == PROBLEM_IN_SOURCE)
        notes_append(&hint_text, notes, &page.message);
    else
        error_append(&hint_text, error, &page.message);
    notes_free(notes);
    return succeeded;
}

static const char *take_text(Span *rest) {
    const char *text = rest->start;
    *rest = span_tail(*rest, strlen(text) + 1);
    return text;
}

static bool fill_request(OpenRequest *request, Choice *choice, Error *error) {
    Span rest = buffer_span(&page.room);
    const char *variant = take_text(&rest);
    const char *example = take_text(&rest);
    const char *name = take_text(&rest);
    if (!request_name_variant(request, variant, error))
        return false;
    request->example = *example ? example_named(example, error) : NULL;
    if (*example)
        return request->example;
    input_file_set(&request->program, name, (const uint8_t *)rest.start, rest.length);
    request_notice_state(request);
    if (!request->program.given)
        request->config.variant = NULL;
    if (!request->program.given || !choice_make(request, choice, error))
        return true; /* the launch will say why */
    if (request->config.variant)
        choice_insist(request, &choice->detection, request->config.variant);
    else if (choice->detection.variant)
        detection_apply(&choice->detection, &request->config);
    else
        return detection_to_error(&choice->detection, error) || error_add_context(error, name);
    return true;
}

bool page_open(void) {
    OpenRequest request = {0};
    Choice choice = {0};
    Notes notes = {0};
    Error error;
    Player *player =
        fill_request(&request, &choice, &error) ? player_open(&request, &notes, &error) : NULL;
    request_free(&request);
    if (player) {
        player_close(page.player);
        page.player = player;
        page.choice = choice;
        player_prefer(player, page.preferences);
    }
    return conclude(player, &notes, &error);
}

bool page_restore(void) {
    Error error;
    CosmacMachine *state = state_read(page.room.data, page.room.size, &error);
    const bool restored = state && player_load_state(page.player, state, &error);
    if (restored)
        player_catch_up(page.player);
    return conclude(restored, &(Notes){0}, &error);
}

const uint8_t *page_message(void) {
    text_escape(buffer_span(&page.message), true, fresh_answer());
    return page.answer.data;
}

const uint8_t *page_catalogue(void) {
    facts_of_catalogue(fresh_answer());
    return page.answer.data;
}

const uint8_t *page_facts(void) {
    facts_of_game(page.player, &page.choice, fresh_answer());
    return page.answer.data;
}

const uint8_t *page_state(void) {
    state_append(player_machine(page.player), fresh_answer());
    return page.answer.data;
}

const uint8_t *page_picture(void) {
    const Bitmap *bitmap = &page.player->phosphor.bitmap;
    uint8_t *pixels = buffer_extend(fresh_answer(), 4 * bitmap_size(bitmap));
    for (size_t i = 0; pixels && i < bitmap_size(bitmap); i++) {
        const Colour colour = bitmap->palette[bitmap->levels[i]];
        memcpy(&pixels[4 * i], (uint8_t[]){colour.red, colour.green, colour.blue, UINT8_MAX}, 4);
    }
    return pixels;
}

const uint8_t *page_tick(int32_t queued) {
    Buffer *samples = &page.player->audio.samples;
    pace_tick(page.player, queued, NULL);
    if (player_is_paused(page.player)) /* so that the caption is there before play goes on */
        joystick_follow(&page.player->joystick, player_machine(page.player), page.player->checker);
    const size_t count = BUFFER_COUNT(samples, int16_t);
    float *levels = buffer_extend(fresh_answer(), count * sizeof *levels);
    for (size_t i = 0; levels && i < count; i++)
        levels[i] = (float)BUFFER_ITEMS(samples, int16_t)[i] / -(float)INT16_MIN;
    buffer_truncate(samples, 0);
    return page.answer.data;
}

double page_tick_seconds(void) {
    return pace_tick_seconds(page.player);
}

void page_hold_key(uint32_t finger, int32_t key) {
    if (key == NO_KEY)
        input_hold(&page.player->input, finger % FINGERS, NO_KEY);
    else if (key >= 0 && key <= IN_BUTTON)
        input_press(&page.player->input, player_machine(page.player), finger % FINGERS, key, false);
}

void page_hold_way(uint32_t finger, uint32_t who, uint32_t way) {
    input_hold(&page.player->input, finger % FINGERS,
               player_pad_key(page.player, who, (JoyButton)(way % JOY_BUTTONS)));
}

void page_let_go(void) {
    input_release_all(&page.player->input);
}

void page_pause(bool is_paused) {
    player_set_paused(page.player, is_paused);
}

void page_rewind(bool is_rewinding) {
    player_set_rewinding(page.player, is_rewinding);
}

void page_reset(void) {
    input_reset(&page.player->input, player_machine(page.player), false);
    player_set_paused(page.player, false);
}

void page_prefer(uint32_t tint, bool has_sound) {
    page.preferences = (Preferences){.tint = (Tint)(tint % TINT_COUNT),
                                     .persistence = PERSISTENCE,
                                     .volume = has_sound ? VOLUME : 0,
                                     .pitch = SOUND_USUAL_PITCH};
    if (page.player)
        player_prefer(page.player, page.preferences);
}
