#include "host/program_file.h"

#include "base/text.h"
#include "chip8/roms.h"
#include "formats/sound_signature.h"
#include "host/tape_file.h"

void notes_attribute(Buffer *lines, const char *name, Buffer *notes) {
    Lines reader = {buffer_span(lines), 0};
    for (Span line; lines_next(&reader, &line);) {
        text_escape(span_of(name), false, notes);
        buffer_printf(notes, ": %.*s\n", (int)line.length, line.start);
    }
    buffer_free(lines);
}

Recording *choose_recording(const Buffer *recordings, uint64_t number, Buffer *notes,
                            CosmacError *error) {
    const size_t count = BUFFER_COUNT(recordings, Recording);
    if (!count || number > count) {
        if (count)
            FORMAT(error->message, "there are only %zu recording%s on this tape; lower --recording",
                   count, plural(count));
        else
            FORMAT(
                error->message,
                "no VIP recording was found; one starts with some seconds of a steady 2 kHz tone");
        return NULL;
    }
    Recording *chosen =
        number ? &BUFFER_ITEMS(recordings, Recording)[number - 1] : recordings_best(recordings);
    if (count > 1 && !number)
        buffer_printf(notes, "took recording %td of %zu; --recording picks another\n",
                      chosen - BUFFER_ITEMS(recordings, Recording) + 1, count);
    const size_t mended = recording_mend(chosen, recordings);
    if (mended)
        buffer_printf(notes, "mended %zu byte%s from another copy on the tape\n", mended,
                      plural(mended));
    if (chosen->bytes.size % PAGE_SIZE)
        buffer_printf(notes,
                      "warning: %zu bytes is not a whole number of pages, so the recording may be "
                      "cut short\n",
                      chosen->bytes.size);
    return chosen;
}

static bool read_recording(const Tape *tape, const ReadOptions *options, uint64_t number,
                           Program *program, Buffer *notes, CosmacError *error) {
    Buffer recordings = {0};
    cassette_decode(tape, &recordings);
    const Recording *chosen = choose_recording(&recordings, number, notes, error);
    bool read = chosen != NULL;
    const size_t errors = chosen ? recording_error_count(chosen) : 0;
    if (errors && !options->force)
        read = FAIL(error,
                    "the recording has %zu parity error%s; `cosmac tape decode` lists them, and "
                    "--force loads it anyway",
                    errors, plural(errors));
    else if (errors)
        buffer_printf(notes, "warning: %zu parity error%s\n", errors, plural(errors));
    read = read && program_read(chosen->bytes.data, chosen->bytes.size,
                                &(ReadOptions){.form = FORM_RAW}, program, notes, error);
    recordings_free(&recordings);
    return read;
}

bool program_file_read(const char *path, const ReadOptions *options, uint64_t recording,
                       Program *program, Buffer *notes, CosmacError *error) {
    *program = (Program){0};
    FILE *file = file_open(path, error);
    if (!file)
        return false;
    const char *name = file_display_name(path);
    uint8_t head[SOUND_SIGNATURE_SIZE];
    Buffer bytes = {0};
    Buffer lines = {0};
    Tape tape = {0};
    buffer_append(&bytes, head, fread(head, 1, sizeof head, file));
    bool read = false;
    if (options->form == FORM_GUESS && has_sound_signature(bytes.data, bytes.size))
        read = tape_file_read_open(file, &bytes, path, &tape, notes, error) &&
               (read_recording(&tape, options, recording, program, &lines, error) ||
                blame(error, name));
    else
        read = file_read_rest(file, path, &bytes, error) &&
               (program_read(bytes.data, bytes.size, options, program, &lines, error) ||
                blame(error, name));
    notes_attribute(&lines, name, notes);
    tape_free(&tape);
    buffer_free(&bytes);
    file_close(file);
    return read;
}

bool program_example_read(const Example *example, Program *program, CosmacError *error) {
    const Rom *rom = rom_named(example->name);
    const ReadOptions options = {.variant = variant_named(span_of(example->variant), error),
                                 .bare = example->bare};
    Buffer notes = {0};
    const bool read = program_read(rom->text, rom->text_size, &options, program, &notes, error);
    buffer_free(&notes);
    return read;
}

bool program_file_is_likely(const char *name) {
    static const char *const endings[] = {".ch8", ".c8",  ".chip8", ".sc8", ".xo8",
                                          ".c8x", ".rom", ".bin",   ".ram", ".hex",
                                          ".ihx", ".asm", ".lst",   ".wav", ".flac"};
    for (size_t i = 0; i < COUNT(endings); i++) {
        Span stem = span_of(name);
        if (span_skip_suffix(&stem, endings[i]))
            return true;
    }
    return false;
}
