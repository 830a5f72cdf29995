#include "host/state_file.h"

#include "formats/key_script.h"
#include "host/files.h"
#include "host/recipe_options.h"
#include "machine/state.h"

#include <inttypes.h>

bool state_file_read(const char *path, CosmacMachine **machine, Error *error) {
    Buffer bytes = {0};
    *machine = NULL;
    if (file_read(path, &bytes, error)) {
        *machine = state_read(bytes.data, bytes.size, error);
        if (!*machine)
            blame(error, file_display_name(path));
    }
    buffer_free(&bytes);
    return *machine != NULL;
}

bool state_file_write(const char *path, const CosmacMachine *machine, Error *error) {
    Buffer bytes = {0};
    state_append(machine, &bytes);
    const bool written = file_write(path, &bytes, error);
    buffer_free(&bytes);
    return written;
}

bool record_file_write(const char *path, const Script *script, const CosmacMachine *machine,
                       const Recipe *recipe, Error *error) {
    Buffer replay = {0};
    buffer_printf(&replay, "To replay: cosmac run --frames %" PRIu64 " --keys", machine->frame);
    append_argument("@", path, &replay);
    recipe_append_arguments(recipe, &replay);

    Buffer text = {0};
    key_script_write(script_cues(script), script_next(script, machine), buffer_text(&replay),
                     &text);
    const bool written = file_write(path, &text, error);
    buffer_free(&text);
    buffer_free(&replay);
    return written;
}
