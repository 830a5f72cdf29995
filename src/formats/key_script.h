/* Reads and writes key scripts, such as "10:+5,25:-5". docs/formats.md has the language. */
#ifndef FORMATS_KEY_SCRIPT_H
#define FORMATS_KEY_SCRIPT_H

#include "base/span.h"
#include "machine/script.h"

/* Adds the events to `script`. */
bool key_script_read(const uint8_t *bytes, size_t size, Script *script, Error *error);

/* Reads what follows the colon of an event, such as "+5" or "=C8". */
bool key_script_read_action(Span action, InputEvent *event, Error *error);

void key_script_write_events(const InputEvent *events, size_t count, const char *separator,
                             Buffer *out);

/* Writes a whole file, with its version and a one-line comment. */
void key_script_write(const InputEvent *events, size_t count, const char *comment, Buffer *out);

#endif
