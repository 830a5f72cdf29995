/* Any text gives usable settings, and a setting put into it reads back. */
#include "desktop/stored/settings.h"
#include "base/encoding.h"
#include "desktop/stored/ini_file.h"
#include "desktop/stored/program_settings.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Buffer text = {0};
    Notes problems = {0};
    Settings settings;
    if (text_decode(data, size, &text, &(Error){0})) {
        settings_parse(&settings, buffer_span(&text), &problems);
        require(settings.values[SETTING_TINT] < 3 && settings.values[SETTING_VOLUME] <= 100);
        program_settings_parse(buffer_span(&text), "program", &problems);
        ini_put(&text, "sound", "volume", "73");
        require(ini_has(buffer_span(&text), "sound", "volume"));
    }
    buffer_free(&text);
    notes_free(&problems);
    return 0;
}
