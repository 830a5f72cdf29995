#include "host/state_file.h"

#include "base/span.h"
#include "formats/key_script.h"
#include "host/files.h"
#include "machine/state.h"

#include <inttypes.h>

bool state_file_read(const char *path, CosmacMachine **machine, CosmacError *error) {
    Buffer bytes = {0};
    *machine = NULL;
    if (file_read(path, &bytes, error)) {
        *machine = cosmac_restore(bytes.data, bytes.size, error);
        if (!*machine)
            blame(error, file_display_name(path));
    }
    buffer_free(&bytes);
    return *machine != NULL;
}

bool state_file_write(const char *path, const CosmacMachine *machine, CosmacError *error) {
    Buffer bytes = {0};
    state_append(machine, &bytes);
    const bool written = file_write(path, &bytes, error);
    buffer_free(&bytes);
    return written;
}

/* Quoted for a shell, if it needs to be. */
static void append_argument(const char *prefix, const char *text, Buffer *out) {
    bool plain = true;
    for (const char *c = text; *c; c++)
        plain &= is_letter(*c) || is_digit(*c) || strchr("./-_+@", *c);
    buffer_printf(out, " %s%s", prefix, plain ? "" : "'");
    for (const char *c = text; *c; c++)
        buffer_printf(out, *c == '\'' ? "%c\\''" : "%c", *c);
    buffer_printf(out, "%s", plain ? "" : "'");
}

static void append_option(Option option, const char *value, Buffer *out) {
    append_argument("--", option_table[option].name, out);
    if (option_table[option].value)
        append_argument("", value, out);
}

bool record_file_write(const char *path, const Script *script, const CosmacMachine *machine,
                       const Options *options, CosmacError *error) {
    static const Option kept[] = {OPTION_EXAMPLE, OPTION_VARIANT,     OPTION_RAM,
                                  OPTION_ORIGIN,  OPTION_INTERPRETER, OPTION_MONITOR,
                                  OPTION_FORMAT,  OPTION_FORCE,       OPTION_NOISE,
                                  OPTION_TAPE_IN, OPTION_RECORDING,   OPTION_LOAD_STATE};
    Buffer replay = {0};
    buffer_printf(&replay, "To replay: cosmac run --frames %" PRIu64 " --keys", machine->frame);
    append_argument("@", path, &replay);
    for (size_t i = 0; i < COUNT(kept); i++)
        if (options->values[kept[i]])
            append_option(kept[i], options->values[kept[i]], &replay);
    for (size_t i = 0; i < options->load_count; i++)
        append_option(OPTION_LOAD, options->loads[i], &replay);
    if (options->file_count)
        append_argument("", options->files[0], &replay);

    Buffer text = {0};
    key_script_write(script_cues(script), script_next(script, machine), buffer_text(&replay),
                     &text);
    const bool written = file_write(path, &text, error);
    buffer_free(&text);
    buffer_free(&replay);
    return written;
}
