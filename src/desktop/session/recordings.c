#include "desktop/session/recordings.h"

#include "desktop/session/programs.h"
#include "host/state_file.h"

static Sound tone_of(const App *app) {
    return sound_start(SOUND_TONE, app_pitch(app));
}

bool capture_start(App *app, CosmacError *error) {
    const char *const *values = app->options.values;
    Captures *captures = &app->captures;
    static const Option written_last[] = {OPTION_RECORD, OPTION_SAVE_STATE};
    for (size_t i = 0; i < COUNT(written_last); i++) { /* better to fail now than after the play */
        Output trial = {0};
        if (values[written_last[i]] && !output_open(&trial, values[written_last[i]], error))
            return false;
        output_discard(&trial);
    }
    captures->record = path_format("%s", values[OPTION_RECORD] ? values[OPTION_RECORD] : "");
    return (!values[OPTION_GIF] || gif_file_open(&captures->gif, values[OPTION_GIF], error)) &&
           (!values[OPTION_AUDIO] ||
            sound_file_open(&captures->wav, values[OPTION_AUDIO], tone_of(app), error)) &&
           (!values[OPTION_TAPE_OUT] || sound_file_open(&captures->tape, values[OPTION_TAPE_OUT],
                                                        sound_start(SOUND_WIRE, 0), error));
}

static Path make_capture_folder(void) {
    const Path pictures = system_pictures_folder();
    const Path data = system_user_folder(false);
    Path folder = {"."};
    if (pictures.text[0])
        folder = path_format("%s/cosmac", pictures.text);
    else if (data.text[0])
        folder = path_format("%s/captures", data.text);
    system_make_folders(folder.text, pictures.text[0] ? FOLDER_SHARED : FOLDER_PRIVATE);
    return folder;
}

Path capture_path(const App *app, const char *ending) {
    const Path folder = make_capture_folder();
    const char *title = app->game->title;
    const char *dot = strrchr(title, '.');
    for (uint32_t number = 1;; number++) {
        const Path path =
            path_format("%s/%.*s-%03u%s", folder.text,
                        (int)(dot && dot > title ? dot - title : (ptrdiff_t)strlen(title)), title,
                        number, ending);
        if (system_file_info(path.text).kind == FILE_MISSING)
            return path;
    }
}

static bool report(App *app, bool saved, const char *path, const CosmacError *error) {
    if (saved)
        app_tell(app, "Saved %s", path);
    app->failed |= !saved && app->quitting;
    return saved || app_complain(app, error);
}

static void report_start(App *app, bool started, const char *what, const CosmacError *error) {
    if (started)
        app_tell(app, "Recording %s. Choose it again to stop and save.", what);
    else
        app_complain(app, error);
}

void capture_screenshot(App *app) {
    const Path path = capture_path(app, ".png");
    Output output;
    CosmacError error;
    report(app,
           output_open(&output, path.text, &error) &&
               png_file_write(&output, &app->phosphor.shades, &error),
           path.text, &error);
}

void capture_toggle_gif(App *app) {
    GifFile *gif = &app->captures.gif;
    CosmacError error;
    if (gif->encoder)
        report(app, gif_file_finish(gif, &error), gif->output.path.text, &error);
    else
        report_start(app, gif_file_open(gif, capture_path(app, ".gif").text, &error), "a GIF",
                     &error);
}

void capture_toggle_sound(App *app) {
    SoundFile *wav = &app->captures.wav;
    CosmacError error;
    if (wav->encoder)
        report(app, sound_file_finish(wav, &error), wav->output.path.text, &error);
    else
        report_start(app,
                     sound_file_open(wav, capture_path(app, ".wav").text, tone_of(app), &error),
                     "the sound", &error);
}

void capture_toggle_tape(App *app) {
    SoundFile *tape = &app->captures.tape;
    CosmacError error;
    if (!tape->encoder) {
        report_start(app,
                     sound_file_open(tape, capture_path(app, "-tape.wav").text,
                                     sound_start(SOUND_WIRE, 0), &error),
                     "to a new tape", &error);
    } else if (report(app, sound_file_finish(tape, &error), tape->output.path.text, &error) &&
               !app->quitting && tape->written && tape->output.temporary.text[0] &&
               game_wiring(app->game)->has_cassette) {
        programs_insert_tape(app, tape->output.path.text);
        app_tell(app, "Saved %s, and rewound it", tape->output.path.text);
    }
}

void capture_finish_record(App *app) {
    Path *path = &app->captures.record;
    Buffer notes = {0};
    CosmacError error;
    if (path->text[0] && app->game)
        report(app, game_write_record(app->game, path->text, &notes, &error), path->text, &error);
    app_show_notes(app, &notes);
    path->text[0] = '\0';
}

/* The timeline keeps all input anyway, so this can be had at any moment. */
void capture_keys(App *app) {
    const Path recording = app->captures.record;
    if (!recording.text[0])
        app->captures.record = capture_path(app, ".keys");
    capture_finish_record(app);
    app->captures.record = recording;
}

void capture_finish_all(App *app) {
    const char *state = app->options.values[OPTION_SAVE_STATE];
    CosmacError error;
    if (app->captures.gif.encoder)
        capture_toggle_gif(app);
    if (app->captures.wav.encoder)
        capture_toggle_sound(app);
    if (app->captures.tape.encoder)
        capture_toggle_tape(app);
    capture_finish_record(app);
    if (state && app->game)
        report(app, state_file_write(state, game_machine(app->game), &error), state, &error);
}
