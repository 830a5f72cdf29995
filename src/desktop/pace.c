#include "desktop/pace.h"

#include "desktop/views/debugger.h"

enum {
    FAST_FORWARD = 8,
    SLOW_MOTION = 4, /* ticks to a frame */
    FAST_LOAD = 30,
    LOOK_EVERY = 16,     /* frames, at what the machine is doing */
    REWIND_DOUBLES = 90, /* ticks: the longer it is held, the faster it goes */
    FASTEST_REWIND = 5,  /* doublings */
};

static bool is_loading(const App *app) {
    const CosmacMachine *machine = game_machine(app->game);
    return app->activity.kind == ACTIVITY_TAPE_WAIT &&
           deck_is_rolling(&machine->deck, machine->cycle);
}

double pace_speed(const App *app) {
    if (is_loading(app) && app_setting(app, SETTING_FAST_LOAD))
        return FAST_LOAD;
    if (app->fast)
        return FAST_FORWARD;
    return app->slow ? 1.0 / SLOW_MOTION : 1;
}

bool pace_is_busy(const App *app) {
    if (app->dialog != DIALOG_NONE || app->menu != NO_MENU)
        return false;
    return app->view == VIEW_LIBRARY || app->rewinding || !app_is_paused(app);
}

static void show_frame(App *app, const CosmacMachine *machine) {
    app->dirty |= phosphor_add_frame(&app->phosphor, cosmac_picture(machine),
                                     app_setting(app, SETTING_PERSISTENCE));
}

static void hear(void *context, uint64_t cycles, bool q) {
    App *app = context;
    speaker_play(&app->speaker, cycles, q);
    sound_file_run(&app->captures.wav, cycles, q);
    sound_file_run(&app->captures.tape, cycles, q);
}

/* As its owner would, press Play when the VIP starts to listen, and Stop when it has finished. */
static void mind_the_tape(App *app) {
    Game *game = app->game;
    const CosmacMachine *machine = game_machine(game);
    const bool was_reading = app->activity.kind == ACTIVITY_TAPE_WAIT;
    app->activity = activity_of(machine, &game->debugger.layout);
    const bool reading = app->activity.kind == ACTIVITY_TAPE_WAIT;
    if (reading && !was_reading && !machine->deck.tape)
        app_tell(app, "The VIP is reading a tape, but no tape is in. Ctrl+T inserts one.");
    if (machine->deck.tape && game_controls(game).playing != reading && reading != was_reading &&
        !script_count(&game->launch.script))
        game_input(game, COSMAC_TAPE_PLAY, reading);
}

static void run_frame(App *app) {
    Game *game = app->game;
    const CosmacMachine *machine = game_machine(game);
    const uint64_t frame = machine->frame;
    game_run_frame(game, hear, app);
    if (machine->frame != frame) {
        show_frame(app, machine);
        gif_file_add(&app->captures.gif, &app->phosphor.shades);
        if (frame % LOOK_EVERY == 0) {
            mind_the_tape(app);
            app->dirty = true;
        }
    }
    app->quitting |= machine->frame >= app->last_frame;
    if (!game->debugger.moving)
        inspector_on_stop(app);
}

static uint32_t lamps_of(const Board *board) {
    return (uint32_t)board->keys << 16 | (uint32_t)board->output << 8 | board->cpu.q;
}

static void play(App *app) {
    const CosmacMachine *machine = game_machine(app->game);
    const Board *board = &machine->board;
    const uint32_t lamps = lamps_of(board);
    const double speed = pace_speed(app);
    if (speed < 1 && app->ticks % SLOW_MOTION) {
        /* Between the frames of slow motion, the tone holds. */
        speaker_begin(&app->speaker, 1, app_setting(app, SETTING_VOLUME),
                      (uint32_t)app->speaker.sound.pitch);
        speaker_play(&app->speaker, COSMAC_CYCLES_PER_FRAME, board->cpu.q);
    } else {
        const uint32_t frames = (uint32_t)MAX(speed, 1);
        speaker_begin(&app->speaker, frames, app_setting(app, SETTING_VOLUME), app_pitch(app));
        for (uint32_t i = 0; i < frames && !app_is_paused(app) && !app->quitting; i++)
            run_frame(app);
    }
    speaker_end(&app->speaker);
    hands_aim(&app->hands, watch_polled_keys(app->game->watch, machine->frame));
    app->dirty |= app->view == VIEW_DEBUGGER || lamps != lamps_of(board);
}

void pace_set_rewinding(App *app, bool rewinding) {
    if (app->rewinding && !rewinding) {
        const bool paused = app_is_paused(app);
        app_after_jump(app);
        app_set_paused(app, paused);
    }
    app->rewinding = rewinding;
    app->rewind_ticks = 0;
    app->dirty = true;
}

static void rewind_tick(App *app) {
    const uint32_t doublings = app->rewind_ticks++ / REWIND_DOUBLES;
    if (!game_rewind(app->game, 1U << MIN(doublings, FASTEST_REWIND)))
        app_tell(app, "This is as far back as it goes");
    show_frame(app, game_machine(app->game));
    app->dirty = true;
}

void pace_tick(App *app) {
    app->ticks++;
    if (app->view != VIEW_LIBRARY && !app->rewinding) {
        play(app);
        return;
    }
    speaker_hush(&app->speaker);
    if (app->view == VIEW_LIBRARY) {
        script_run_to_frame(&(Script){0}, app->library.welcome, app->library.welcome->frame + 1);
        show_frame(app, app->library.welcome);
    } else {
        rewind_tick(app);
    }
}
