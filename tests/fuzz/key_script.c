/* Any script that can be read must be written back with the same meaning. */
#include "formats/key_script.h"
#include "fuzz.h"

static Buffer script_text(const Script *script) {
    Buffer text = {0};
    key_script_write(script_events(script), script_count(script), "", &text);
    return text;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Script first = {0};
    Script second = {0};
    Error error;
    if (key_script_read(data, size, &first, &error)) {
        Buffer text = script_text(&first);
        require(key_script_read(text.data, text.size, &second, &error));
        Buffer again = script_text(&second);
        require(same_bytes(&text, &again));
    }
    script_free(&first);
    script_free(&second);
    return 0;
}
